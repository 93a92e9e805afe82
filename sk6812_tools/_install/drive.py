"""A board's CIRCUITPY drive: what firmware it is from, and how much room it has."""

from __future__ import annotations

import os
import re
import shutil
from pathlib import Path

from sk6812_circuitpython._cpython.text import read_text

_OLDEST = (9, 2)
_SAMD21_DRIVE_BYTES = 64 * 1024
_ENTRY_BYTES = 32
_NAME_PER_ENTRY = 13


class Drive:
    def __init__(self, path: Path | None) -> None:
        try:
            from circup.backends import DiskBackend
            from circup.command_utils import find_device
        except ImportError:
            raise RuntimeError('this needs circup. In the clone: pip install ".[board]"') from None
        found = path or find_device()
        if not found:
            raise ValueError(
                "no CIRCUITPY drive is mounted: plug the board in with a data cable, or name its "
                "drive, as in sk6812 install /media/me/CIRCUITPY"
            )
        self.path = Path(found).expanduser()
        try:
            boot_out = read_text(self.path / "boot_out.txt", 1_000_000)
            self.version, self.board_id = DiskBackend.parse_boot_out_file(boot_out + "\n")
            major, minor = map(int, self.version.split(".")[:2])
        except (FileNotFoundError, NotADirectoryError, IndexError, ValueError):
            raise ValueError(
                f"{self.path} has no boot_out.txt that names a version of CircuitPython: name the "
                "CIRCUITPY drive itself, or press the board's reset button to write that file"
            ) from None
        if (major, minor) < _OLDEST:
            raise ValueError(
                f"this board has CircuitPython {self.version}, and the driver needs 9.2 or later: "
                "get it from circuitpython.org/downloads"
            )
        self._chip = boot_out.split("\n")[0].rpartition(" with ")[2].lower()
        usage = shutil.disk_usage(self.path)
        self.free_bytes = usage.free
        # No other chip has so small a drive.
        self.is_samd21 = "samd21" in self._chip or usage.total <= _SAMD21_DRIVE_BYTES
        # Windows does not tell. CircuitPython formats its flash in clusters of this size.
        self.cluster_bytes = os.statvfs(self.path).f_frsize if hasattr(os, "statvfs") else 512

    @property
    def has_pixelbuf(self) -> bool:
        """Whether it is certain to: in every build for its chip, or as a library."""
        built_in = re.search(r"rp2040|rp2350|nrf52840|esp32-?s[23]|mimxrt", self._chip)
        return bool(built_in or any(self.path.glob("lib/adafruit_pixelbuf.*py")))

    def bytes_taken(self, path: Path) -> int:
        """What a file or a folder takes on this drive, in whole clusters."""
        if path.is_symlink() or not path.exists():
            return 0
        inside = list(path.iterdir()) if path.is_dir() else []
        size = path.stat().st_size
        if path.is_dir():  # An entry for each name, and more for each 13 of its letters.
            entries = 2 + sum(1 + -(-len(each.name) // _NAME_PER_ENTRY) for each in inside)
            size = entries * _ENTRY_BYTES
        clusters = -(-size // self.cluster_bytes)
        return clusters * self.cluster_bytes + sum(map(self.bytes_taken, inside))
