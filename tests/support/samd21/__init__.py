"""Runs a script as code.py on real SAMD21 firmware, with what `sk6812 install` copies."""

import os
import re
import shutil
import subprocess
import tempfile
import textwrap
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from ..releases import TREE, drive_with
from .usb_host import Board

# What is free on a new drive, in clusters of 512 bytes.
CLUSTERS = {"trinket_m0": 115, "circuitplayground_express": 4000}
_NEEDS = """Name the firmware and CircuitPython's compiler, as docs/contributing.md describes:
    SAMD21="trinket_m0.uf2 circuitplayground_express.uf2" MPY_CROSS=./mpy-cross"""


class Run(NamedTuple):
    text: str
    frames: list


class SmallBoard:
    def __init__(self, name):
        files = [path for path in os.environ.get("SAMD21", "").split() if name in path]
        if not (files and os.environ.get("MPY_CROSS")):
            raise SystemExit(_NEEDS)
        self.name, self.firmware = name, os.path.expanduser(files[0])

    def drive_with(self, version):
        return drive_with(version, is_samd21=True, clusters=CLUSTERS[self.name])

    def run(self, script, *, libraries=(), drive=None, driver=True, seconds=20, answers=()):
        """`libraries` are modules to compile and copy. The frames are those of the first pin.

        `drive` is a folder whose lib has the driver, if that is not to be the working tree's.
        """
        board = Board(self.firmware)
        with tempfile.TemporaryDirectory() as name:
            lib = Path(name, "lib")
            lib.mkdir()
            if driver:
                shutil.copytree((drive or self.drive_with(TREE)) / "lib", lib, dirs_exist_ok=True)
            for module in libraries:
                _compile(module, lib)
            board.install(lib)
            Path(name, "code.py").write_text(textwrap.dedent(script), "utf-8")
            result = board.run(Path(name, "code.py"), seconds, answers)
        frames = [frame for frame in result["frames"] if frame["pin"] == result["frames"][0]["pin"]]
        return Run(result["console"], [bytes.fromhex(frame["hex"]) for frame in frames])


def effect_modules(effect):
    """What one of adafruit_led_animation's effects needs on the drive."""
    package = "adafruit_led_animation"
    found, source = {package, f"{package}.animation", f"{package}.animation.{effect}"}, set()
    while found - source:
        module = (found - source).pop()
        source.add(module)
        text = _source_of(module).read_text()
        found |= set(re.findall(rf"(?m)^ *from ({package}[\w.]*) ", text))
        for sibling in re.findall(r"(?m)^from (\.\w+) ", text):
            found.add(module.rpartition(".")[0] + sibling)
    return sorted(found)


def _source_of(module):
    top, *inside = module.split(".")
    origin = Path(find_spec(top).origin)
    path = origin.parent.joinpath(*inside)
    return (
        origin if not inside else path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
    )


def _compile(module, lib):
    source = _source_of(module)
    place = lib.joinpath(*module.split("."))
    target = place / "__init__.mpy" if source.name == "__init__.py" else place.with_suffix(".mpy")
    target.parent.mkdir(parents=True, exist_ok=True)
    # With line numbers, as in Adafruit's bundle.
    subprocess.run([os.environ["MPY_CROSS"], "-s", source.name, "-o", target, source], check=True)
