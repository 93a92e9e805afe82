"""CircuitPython's mpy-cross, which turns source into the smaller .mpy files."""

from __future__ import annotations

import os
import platform
import re
import shutil
import subprocess
import time
from pathlib import Path

from .parts import PACKAGE

DOWNLOADS = "https://adafruit-circuit-python.s3.amazonaws.com/bin/mpy-cross"
# Every kind of computer has this one, and its files load on all of CircuitPython 9.2 to 10.
USUAL_VERSION = "10.0.3"

_MPY_OF_MAJOR = {"9": 6, "10": 6}  # The second byte of an .mpy file.
_BASIC_STRIP = ("__init__", "_basic", "_small_pixelbuf")
_SILENCE_S = 15
_DOWNLOAD_S = 120
_MOST_BYTES = 30_000_000
_MACHINES = {"amd64": "x86_64", "aarch64": "arm64", "armv8l": "armv7l"}
# The files that CircuitPython uploads, by system and processor. Windows on ARM runs x86 programs.
_UPLOADS = {
    ("Linux", "x86_64"): ["linux-amd64/mpy-cross-linux-amd64-{}.static"],
    ("Linux", "arm64"): ["linux-aarch64/mpy-cross-linux-aarch64-{}.static-aarch64"],
    ("Linux", "armv7l"): ["linux-raspbian/mpy-cross-linux-raspbian-{}.static-raspbian"],
    ("Darwin", "arm64"): ["macos/mpy-cross-macos-{}-arm64", "macos/mpy-cross-macos-{}-universal"],
    ("Darwin", "x86_64"): ["macos/mpy-cross-macos-{}-universal", "macos/mpy-cross-macos-{}-x64"],
    ("Windows", "x86_64"): ["windows/mpy-cross-windows-{}.static.exe"],
    ("Windows", "arm64"): ["windows/mpy-cross-windows-{}.static.exe"],
}


class NoCompiler(Exception):
    """Says why none could be had."""


def named_compiler(typed: str) -> Path:
    # As text: a Path would drop the "./" that tells a file here from a name on the PATH.
    found = shutil.which(os.path.expanduser(typed)) or shutil.which(os.path.abspath(typed))
    if not found:
        raise ValueError(f"--mpy-cross {typed} is no program: check the path, and chmod +x it")
    return Path(found).absolute()


def fetch_compiler(version: str) -> Path:
    """One whose files load on this firmware. It is downloaded once, and kept."""
    from platformdirs import user_cache_path

    system, machine = platform.system(), platform.machine().lower()
    uploads = _UPLOADS.get((system, _MACHINES.get(machine, machine)))
    if not uploads:
        raise NoCompiler(f"CircuitPython offers none for {system} on {machine}")
    tag = re.sub(r"-\d+-g[0-9a-f]+.*", "", version)  # A build between releases uses the last one.
    tags = [tag] * bool(re.fullmatch(r"[\w.-]+", tag))
    tags += [USUAL_VERSION] * (version.split(".")[0] in _MPY_OF_MAJOR)
    cache = user_cache_path("sk6812_circuitpython")
    files = {
        name.format(tag): cache / Path(name.format(tag)).name for tag in tags for name in uploads
    }
    for path in files.values():
        if path.exists():
            return path
    for name, path in files.items():
        try:
            _download(f"{DOWNLOADS}/{name}", path)
            return path
        except (OSError, subprocess.SubprocessError) as error:
            status = getattr(getattr(error, "response", None), "status_code", None)
            if status not in (403, 404):  # Those mean that this one was not uploaded.
                raise NoCompiler(f"the download failed: {error}") from None
    raise NoCompiler(f"CircuitPython {version} offers none for {system} on {machine}")


def _download(url: str, path: Path) -> None:
    import requests

    deadline, data = time.monotonic() + _DOWNLOAD_S, bytearray()
    # requests brings its own certificates, which python.org's Python on a Mac lacks.
    with requests.get(
        url, headers={"Accept-Encoding": "identity"}, stream=True, timeout=_SILENCE_S
    ) as reply:
        reply.raise_for_status()
        for piece in reply.iter_content(1024):
            data += piece
            if time.monotonic() > deadline or len(data) > _MOST_BYTES:
                raise TimeoutError(f"it took over {_DOWNLOAD_S} s, or was far too large")
        if len(data) < int(reply.headers.get("Content-Length", 0)):
            raise ConnectionError("the connection was lost")
    path.parent.mkdir(parents=True, exist_ok=True)
    trial = path.with_name("new-" + path.name)
    try:
        trial.write_bytes(data)
        trial.chmod(0o755)
        # A hotel's log-in page also downloads well.
        subprocess.run([trial, "--version"], check=True, capture_output=True, timeout=_SILENCE_S)
        trial.replace(path)
    finally:
        trial.unlink(missing_ok=True)


def compile_to(compiler: Path, source: Path, name: Path, target: Path, version: str) -> None:
    """:param name: The file's place in a lib folder."""
    # -O3 leaves out line numbers, which a board would keep in its RAM. The basic strip's files are
    # made just as the Community Bundle makes them, so that a SAMD21 has the same room with either.
    is_basic = name.parent.name == PACKAGE and name.stem in _BASIC_STRIP
    level, shown_as = ("-O0", name.as_posix()) if is_basic else ("-O3", name.name)
    command = [compiler, level, "-s", shown_as, "-o", target, source]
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
