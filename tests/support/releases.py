"""The released commits, from git history, and the working tree: each as a board gets it."""

import hashlib
import io
import json
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from functools import cache
from pathlib import Path

from . import ROOT
from .drives import PICO, SAMD21

RELEASES = ("dafab79", "de06f36", "ac57bf8")
TREE = "the working tree"
_KEPT = ROOT / "build" / "releases"  # A release never changes, so nor does what it gives.
_FOR_THIS_RUN = tempfile.TemporaryDirectory()
_INSTALL = """
import os, sys, types
drive, clusters = sys.argv[1], int(sys.argv[2])
os.statvfs = lambda path: types.SimpleNamespace(
    f_frsize=512, f_blocks=clusters + 8, f_bfree=clusters, f_bavail=clusters
)
from sk6812_tools._cli import main
sys.exit(main(["install", drive, "--mpy-cross", os.environ["MPY_CROSS"]]))
"""


@cache
def source_of(version):
    if version == TREE:
        return ROOT
    folder = Path(_FOR_THIS_RUN.name, version)
    archive = subprocess.run(["git", "archive", version], cwd=ROOT, check=True, capture_output=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder)
    return folder


@cache
def drive_with(version, is_samd21=False, clusters=2000):
    """A drive with this many free clusters, once that version's own `install` has run on it."""
    drive, source = Path(tempfile.mkdtemp(dir=_FOR_THIS_RUN.name)), source_of(version)
    if not (source / "sk6812_tools" / "_install").exists():  # Its manual said to copy the folder.
        compile_as_a_bundle(source, drive / "lib")
        return drive
    board = SAMD21 if is_samd21 else PICO
    (drive / "boot_out.txt").write_text(f"Adafruit CircuitPython 10.0.3 on 2025-10-17; {board}\n")
    command = [sys.executable, "-c", _INSTALL, drive, str(clusters)]
    subprocess.run(command, cwd=source, check=True, capture_output=True)
    (drive / "boot_out.txt").unlink()
    return drive


def compile_as_a_bundle(source, lib):
    """As the Community Bundle's build does: every file as it is, with line numbers."""
    shutil.copytree(
        source / "sk6812_circuitpython",
        lib / "sk6812_circuitpython",
        ignore=shutil.ignore_patterns("__pycache__", "_cpython*", "rpi_*", "py.typed"),
    )
    for path in list(lib.rglob("*.py")):
        name = path.relative_to(lib)
        subprocess.run([os.environ["MPY_CROSS"], "-s", name, path], capture_output=True)
        path.unlink()


def remembered(version, firmware, script, run):
    """What `run()` returns, as JSON has it. For a release it is worked out only once."""
    if version == TREE:
        return run()
    key = hashlib.sha256(Path(firmware).read_bytes() + script.encode()).hexdigest()
    path = _KEPT / version / f"{key}.json"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(run()))
    return json.loads(path.read_text())
