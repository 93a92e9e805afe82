"""Runs a script as code.py on real CircuitPython firmware, in tests/firmware/emulator."""

import json
import os
import re
import shutil
import struct
import subprocess
import tempfile
import textwrap
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from . import ROOT
from .sheets import SHEETS

_EMULATOR = ROOT / "tests" / "firmware" / "emulator" / "main.js"
_PLACEHOLDER = b"#placeholder"
_NEEDS = """Name the firmware and the boot ROM, which docs/contributing.md says where to get:
    FIRMWARE="9.2.1.uf2 10.0.3.uf2" BOOTROM=bootrom.ts
It also needs Node 20, mtools and dosfstools."""


@dataclass
class Frame:
    """What one pin sent between two long lows. `ns` has the least and most of each pulse."""

    pin: str
    start_ms: float
    end_ms: float
    gap_us: float
    bits: str
    ns: dict

    @property
    def data(self):
        assert len(self.bits) % 8 == 0, "the frame ends within a byte"
        return int(self.bits, 2).to_bytes(len(self.bits) // 8, "big")

    def inside(self, variant):
        """The frame's bytes. It fails unless the reset and every pulse are inside the sheet."""
        sheet = SHEETS[variant]
        for pulse, (shortest, longest) in self.ns.items():
            least, most = getattr(sheet, pulse)
            assert least - 0.1 <= shortest and longest <= most + 0.1, (variant, self.ns)
        assert self.gap_us is None or self.gap_us > sheet.reset_us, (variant, self.gap_us)
        return self.data


@dataclass
class Run:
    lines: list
    frames: list

    @property
    def text(self):
        return "\n".join(line for _, line in self.lines).strip()

    def cases(self):
        """The frames that follow each printed line "@case NAME", by name."""
        starts = [(ms, line[6:]) for ms, line in self.lines if line.startswith("@case ")]
        ends = [ms for ms, _ in starts[1:]] + [float("inf")]
        return {
            name: [frame for frame in self.frames if start <= frame.start_ms < end]
            for (start, name), end in zip(starts, ends)
        }


# The console lags behind the pins, so a case waits on both sides of its line.
CASE = """
import time
def case(*name):
    time.sleep(0.003)
    print("@case", *name)
    time.sleep(0.003)
"""


class Pico:
    def __init__(self, firmware, bootrom):
        self.firmware, self.bootrom = Path(firmware), Path(bootrom)
        found = re.search(rb"CircuitPython (\d+\.\d+\.\d+)", self._flash())
        if not found:
            raise ValueError(f"{firmware} is not CircuitPython's firmware for a Pico")
        self.version = found[1].decode()

    def run(self, *script, libraries=(), driver=True, files=None, seconds=120, answers=()):
        """Run the parts of `script`, with the driver and these installed libraries in /lib.

        `files` is a folder whose contents go on the drive too. After `seconds` comes Ctrl-C.
        The script must end by itself or by that, with no other error.
        """
        code = "".join(map(textwrap.dedent, script)) + "\n"
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            _fill_drive(folder / "drive", code, libraries, driver, files)
            image = _fat_image(folder / "drive", folder / "drive.img")
            (folder / "bootrom.bin").write_bytes(self._bootrom())
            job = {
                "firmware": str(self.firmware),
                "bootrom": str(folder / "bootrom.bin"),
                "drive": str(folder / "drive.img"),
                "result": str(folder / "result.json"),
                "script": code.ljust(len(_PLACEHOLDER)),
                "script_offset": image.index(_PLACEHOLDER),
                "seconds": seconds,
                "answers": list(answers),
            }
            subprocess.run(["node", _EMULATOR], input=json.dumps(job).encode(), check=True)
            result = json.loads((folder / "result.json").read_text("utf-8"))
        run = Run(result["lines"], [Frame(**frame) for frame in result["frames"]])
        assert result["ending"] == "done", f"{result['ending']}\n{run.text}"
        failed = "Traceback" in run.text and not run.text.endswith("KeyboardInterrupt:")
        assert not failed, run.text
        return run

    def _flash(self):
        uf2 = self.firmware.read_bytes()
        return b"".join(uf2[block + 32 : block + 288] for block in range(0, len(uf2), 512))

    def _bootrom(self):
        """From the binary itself, or from rp2040js's list of its words."""
        data = self.bootrom.read_bytes()
        if self.bootrom.suffix != ".ts":
            return data
        words = [int(word, 16) for word in re.findall(rb"0x[0-9a-f]{8}", data)]
        return struct.pack(f"<{len(words)}I", *words)


@cache
def picos():
    """One for each file in $FIRMWARE, the oldest first."""
    paths, bootrom = os.environ.get("FIRMWARE", "").split(), os.environ.get("BOOTROM")
    if not (paths and bootrom and all(map(_tool, ("node", "mcopy", "mkfs.fat")))):
        raise SystemExit(_NEEDS)
    found = [Pico(os.path.expanduser(path), os.path.expanduser(bootrom)) for path in paths]
    return sorted(found, key=lambda pico: [int(part) for part in pico.version.split(".")])


def copy_library(name, lib):
    if name == "asyncio":  # Adafruit's would hide Python's own, so it is kept apart.
        shutil.copytree(ROOT / "build" / "libraries" / name, lib / name)
        name = "adafruit_ticks"
    source = Path(find_spec(name).origin)
    if source.name == "__init__.py":
        shutil.copytree(source.parent, lib / name, ignore=shutil.ignore_patterns("__pycache__"))
    else:
        shutil.copy(source, lib)


def _fill_drive(drive, code, libraries, driver, files):
    (drive / "lib").mkdir(parents=True)
    for name in [*libraries, *["sk6812_circuitpython"] * driver]:
        copy_library(name, drive / "lib")
    if files:
        shutil.copytree(files, drive, dirs_exist_ok=True)
    (drive / "code.py").write_bytes(_PLACEHOLDER.ljust(len(code.encode()), b"#"))


def _fat_image(drive, image):
    for tool, *arguments in (
        ("mkfs.fat", "-F12", "-S512", "-s1", "-n", "CIRCUITPY", "-C", image, "1024"),
        ("mcopy", "-i", image, "-s", *drive.iterdir(), "::"),
    ):
        environment = {**os.environ, "MTOOLS_SKIP_CHECK": "1"}
        subprocess.run([_tool(tool), *arguments], check=True, capture_output=True, env=environment)
    return image.read_bytes()


def _tool(name):
    return shutil.which(name) or shutil.which(name, path="/usr/sbin:/sbin")
