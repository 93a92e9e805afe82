"""Makes the manual's pictures with `sk6812 run`. `make pictures` runs it.

A recipe is a block of Python that is followed by its picture. A comment after the picture gives
the command's options: <!-- --ring --seconds 3 -->
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).resolve().parent.parent
RECIPE = (
    r"(?s)```python\n((?:(?!```).)*)```\n\n!\[[^]]*\]\((pictures/[\w-]+\.gif)\)(?:\n<!--(.*?)-->)?"
)


def record(script: Path, picture: str, options: list[str]) -> None:
    command = [sys.executable, "-m", "sk6812_tools", "run", str(script)]
    subprocess.run([*command, "--gif", str(DOCS / picture), *options], check=True)


def main() -> None:
    record(DOCS / "_scripts" / "demo.py", "pictures/demo.gif", ["--diffuser"])
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "code.py")
        for page in sorted(DOCS.glob("*.md")):
            for code, picture, options in re.findall(RECIPE, page.read_text("utf-8")):
                script.write_text(code, "utf-8")
                record(script, picture, options.split())


if __name__ == "__main__":
    main()
