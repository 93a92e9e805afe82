"""How many of the scripts in Adafruit's Learn guides light an LED under `sk6812 run`."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import Row

GROUPS = {
    "import `neopixel`": r"(?m)^\s*(import neopixel\b|from neopixel )",
    "use a Circuit Playground's `pixels`": r"(?s)adafruit_circuitplayground.*\bcp[xb]?\.pixels\b",
}
_KNOWN_GOOD = Path(__file__).parent.parent / "examples" / "sk6812_rgb_simpletest.py"
_NOBODY = "65534"
_TIME_LIMIT_S = 60


def _without_network_or_privileges() -> list[str]:
    """These are other people's scripts."""
    if not shutil.which("unshare"):
        sys.exit("The scripts are run without a network, which takes Linux's unshare.")
    if os.geteuid():
        return ["unshare", "--user", "--net"]
    user = ["--reuid", _NOBODY, "--regid", _NOBODY, "--clear-groups", "--no-new-privs"]
    return ["unshare", "--net", "setpriv", *user]


def run(script: Path, *options: str) -> str:
    """All that the command prints, for a copy of the script's folder."""
    with tempfile.TemporaryDirectory() as name:
        os.chmod(name, 0o755)
        copy = Path(shutil.copytree(script.parent, Path(name, "drive"), symlinks=True))
        command = [sys.executable, "-m", "sk6812_tools", "run", script.name, "--seconds", "20"]
        return subprocess.run(
            ["timeout", "-sKILL", str(_TIME_LIMIT_S), *_without_network_or_privileges()]
            + [*command, *options],
            cwd=copy,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
        ).stdout


def lights(script: Path, *options: str) -> bool:
    said = run(script, *options)
    if re.search(r"(?m)^strip \d+ frame \d+: .*[1-9a-f]", said):
        return True
    # Only some frames are printed. If none at all was lit, or the script failed, that is said.
    return " frame " in said and not re.search("Nothing lit|Traceback|sk6812: ", said)


def rows(clone: Path) -> Iterator[Row]:
    texts = {path: path.read_text("utf-8", "replace") for path in sorted(clone.rglob("*.py"))}
    if not texts:
        sys.exit(f"{clone} is not a clone of adafruit/Adafruit_Learning_System_Guides.")
    if not lights(_KNOWN_GOOD):
        sys.exit(f"Without a network or privileges, not even an example runs:\n{run(_KNOWN_GOOD)}")
    yield "scripts that", "in all", "light by themselves", "or with `--press`"
    for name, pattern in GROUPS.items():
        scripts = [path for path, text in texts.items() if re.search(pattern, text)]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            dark = [path for path, is_lit in zip(scripts, pool.map(lights, scripts)) if not is_lit]
            pressed = sum(pool.map(lambda path: lights(path, "--press"), dark))
        alone = len(scripts) - len(dark)
        yield name, str(len(scripts)), str(alone), str(alone + pressed)
