"""CircuitPython's mpy-cross, which turns source into the smaller .mpy files."""

from __future__ import annotations

import re
import shutil
import subprocess
from pathlib import Path

_MPY_OF_MAJOR = {"9": 6, "10": 6}  # The second byte of an .mpy file.


def named_compiler(typed: str) -> Path:
    found = shutil.which(Path(typed).expanduser())
    if not found:
        raise ValueError(f"--mpy-cross {typed} is no program: check the path, and chmod +x it")
    return Path(found).absolute()


def fetch_compiler(version: str) -> Path | None:
    """The one for this firmware, which circuitpython-build-tools downloads once and keeps."""
    tag = re.sub(r"-\d+-g[0-9a-f]+.*", "", version)  # A build between releases uses the last one.
    if not re.fullmatch(r"[\w.-]+", tag):
        return None
    try:
        from circuitpython_build_tools.build import mpy_cross

        return Path(mpy_cross({"tag": tag, "name": tag}, quiet=True))
    except (ImportError, OSError, subprocess.SubprocessError):
        return None


def compile_to(compiler: Path, source: Path, target: Path, version: str) -> None:
    command = [compiler, "-s", source.name, "-o", target, source]
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True)
    if result.returncode or not target.exists():
        raise RuntimeError(f"{compiler} could not compile {source.name}: {result.stderr.strip()}")
    header = target.read_bytes()[:2]
    wanted = _MPY_OF_MAJOR.get(version.split(".")[0])
    if header[:1] != b"C" or wanted and header[1] != wanted:
        whose = "for another version" if header[:1] == b"C" else "MicroPython's, like PyPI's"
        raise ValueError(
            f"{compiler} is {whose}, and this board could not load its files: leave --mpy-cross "
            f"out, or name the one for CircuitPython {version}"
        )
