"""Runs a script as code.py on real SAMD21 firmware, with what `sk6812 install` copies."""

import contextlib
import io
import os
import re
import shutil
import subprocess
import tempfile
import textwrap
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import pytest

from sk6812_tools._cli import main

from ..drives import SAMD21, make_drive
from .usb_host import Board

# What is free on a new drive, in clusters of 512 bytes.
CLUSTERS = {"trinket_m0": 115, "circuitplayground_express": 4000}
_NEEDS = """Name the firmware and CircuitPython's compiler, as docs/contributing.md describes:
    SAMD21="trinket_m0.uf2 circuitplayground_express.uf2" MPY_CROSS=./mpy-cross"""
_KEPT = tempfile.TemporaryDirectory()


class Run(NamedTuple):
    text: str
    frames: list


class SmallBoard:
    def __init__(self, name):
        files = [path for path in os.environ.get("SAMD21", "").split() if name in path]
        if not (files and os.environ.get("MPY_CROSS")):
            raise SystemExit(_NEEDS)
        self.name, self.firmware = name, os.path.expanduser(files[0])

    def run(self, script, *, libraries=(), clusters=None, driver=True, seconds=20, answers=()):
        """`libraries` are modules to compile and copy. The frames are those of the first pin."""
        board = Board(self.firmware)
        with tempfile.TemporaryDirectory() as name:
            lib = Path(name, "lib")
            lib.mkdir()
            if driver:
                shutil.copytree(
                    installed(clusters or CLUSTERS[self.name])[0], lib, dirs_exist_ok=True
                )
            for module in libraries:
                _compile(module, lib)
            board.install(lib)
            Path(name, "code.py").write_text(textwrap.dedent(script), "utf-8")
            result = board.run(Path(name, "code.py"), seconds, answers)
        frames = [frame for frame in result["frames"] if frame["pin"] == result["frames"][0]["pin"]]
        return Run(result["console"], [bytes.fromhex(frame["hex"]) for frame in frames])


@cache
def installed(clusters):
    """The lib folder that `sk6812 install` makes on a drive with this much free, and its words."""
    folder, said = Path(_KEPT.name, str(clusters)), io.StringIO()
    with pytest.MonkeyPatch.context() as patch, contextlib.redirect_stdout(said):
        make_drive(folder, patch, SAMD21, clusters=clusters)
        assert main(["install", str(folder), "--mpy-cross", os.environ["MPY_CROSS"]]) == 0
    return folder / "lib", said.getvalue()


def effect_modules(effect):
    """What one of adafruit_led_animation's effects needs on the drive."""
    package = "adafruit_led_animation"
    found, source = {package, f"{package}.animation", f"{package}.animation.{effect}"}, set()
    while found - source:
        module = (found - source).pop()
        source.add(module)
        found |= set(re.findall(rf"^from ({package}[\w.]*) ", _source_of(module).read_text(), re.M))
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
