"""The scripts that the README, the manual and examples/ print."""

import re

from . import ROOT

PAGES = {
    path: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}
EXAMPLES = {path: path.read_text("utf-8") for path in sorted(ROOT.glob("examples/*.py"))}


def blocks(language):
    return [
        (f"{path.stem}-{number}", block)
        for path, text in PAGES.items()
        for number, block in enumerate(re.findall(f"(?ms)^```{language}\n(.*?)^```", text), 1)
    ]


SCRIPTS = {path.stem: text for path, text in EXAMPLES.items()} | dict(blocks("python"))
FOR_A_PICO = {name: code for name, code in SCRIPTS.items() if "This is for a " not in code}


def libraries_for(script):
    """What its page, or its docstring, tells the reader to install."""
    texts = {path.stem: text for path, text in (PAGES | EXAMPLES).items()}
    text = texts.get(script) or texts[script.rpartition("-")[0]]
    return set(re.findall(r"circup install (\w+)", text))
