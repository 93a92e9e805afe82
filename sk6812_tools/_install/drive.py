"""A board's CIRCUITPY drive, or a folder that stands in for one."""

from __future__ import annotations

import os
import re
import shutil
import string
import subprocess
from contextlib import suppress
from pathlib import Path

from sk6812_circuitpython.outputs._cpython.text import read_text

from .compiler import USUAL_VERSION
from .target import Target

_SAMD21_DRIVE_BYTES = 64 * 1024
_NO_DRIVE = (
    "no CIRCUITPY drive is mounted: plug the board in with a data cable, or name its drive, as in "
    "sk6812 install /media/me/CIRCUITPY. An ESP32 or ESP32-C3 has no drive: for one, use "
    "--host NAME to install over Wi-Fi, or --folder DIR to get files that you can upload"
)


class Folder(Target):
    """Gets a lib folder, to upload by hand."""

    version = USUAL_VERSION

    def __init__(self, path: Path) -> None:
        self.path = path.expanduser()
        self.title = f"For CircuitPython 9.2 to 10, in {self.path}"
        self._lib = self.path / "lib"
        if self.path.exists() and not self.path.is_dir():
            raise ValueError(f"{path} is a file: give --folder the name of a folder")

    def free_bytes(self) -> int:
        there = next(path for path in (self.path, *self.path.absolute().parents) if path.exists())
        return shutil.disk_usage(there).free

    def bytes_in(self, name: str) -> int:
        return self.bytes_for(self._lib / name)

    def make_folder(self, name: str) -> None:
        (self._lib / name).mkdir(parents=True, exist_ok=True)
        _drop_companion(self._lib)
        _drop_companion(self._lib / name)

    def write(self, source: Path, name: str) -> None:
        shutil.copyfile(source, self._lib / name)
        with open(self._lib / name, "r+b") as file:
            os.fsync(file.fileno())  # Or pulling the plug straight afterwards would lose it.
        _drop_companion(self._lib / name)

    def fetch(self, name: str, copy: Path) -> None:
        shutil.copytree(self._lib / name, copy, copy_function=shutil.copyfile)

    def rename(self, name: str, new_name: str) -> None:
        (self._lib / name).rename(self._lib / new_name)
        _drop_companion(self._lib / name)
        _drop_companion(self._lib / new_name)

    def remove(self, name: str) -> None:
        _remove(self._lib / name)
        _drop_companion(self._lib / name)


class Drive(Folder):
    def __init__(self, path: Path | None) -> None:
        from circup.backends import DiskBackend

        self.path = Path(path or _only_drive()).expanduser()
        self._lib = self.path / "lib"
        try:
            boot_out = read_text(self.path / "boot_out.txt", 1_000_000)
            self.version, board_id = DiskBackend.parse_boot_out_file(boot_out + "\n")
            major, minor = map(int, self.version.split(".")[:2])
        except (FileNotFoundError, NotADirectoryError, IndexError, ValueError):
            raise ValueError(
                f"{self.path} has no boot_out.txt that names a version of CircuitPython: name the "
                "CIRCUITPY drive itself, or press the board's reset button to write that file"
            ) from None
        self.title = f"CircuitPython {self.version} on {board_id or 'a board'}, {self.path}"
        chip = boot_out.split("\n")[0].rpartition(" with ")[2].lower()
        # No other chip has so small a drive.
        is_tiny = shutil.disk_usage(self.path).total <= _SAMD21_DRIVE_BYTES
        self.is_samd21 = "samd21" in chip or is_tiny
        if hasattr(os, "statvfs"):  # Windows does not tell.
            self.cluster_bytes = os.statvfs(self.path).f_frsize


def _only_drive() -> Path:
    from circup import command_utils

    first = command_utils.find_device()
    drives = {Path(first)} if first else set()
    # circup knows only the name CIRCUITPY. A second board's is CIRCUITPY1, or "CIRCUITPY 1".
    others = [*_mounted(), *(Path(first).parent.glob("CIRCUITPY*") if first else ())]
    drives |= {path for path in others if os.path.isfile(path / "boot_out.txt")}
    if len(drives) > 1:
        names = sorted(map(str, drives))
        raise ValueError(
            f"several boards are plugged in, at {' and '.join(names)}: name one, as in "
            f'sk6812 install "{names[0]}"'
        )
    if not drives:
        raise ValueError(_NO_DRIVE)
    return drives.pop()


def _mounted() -> list[Path]:
    if os.name == "nt":
        return [Path(f"{letter}:\\") for letter in string.ascii_uppercase[3:]]
    try:
        table = subprocess.run(["mount"], capture_output=True, timeout=10).stdout
    except (OSError, subprocess.SubprocessError):
        return []
    return [Path(path) for path in re.findall(r" on (/.*/CIRCUITPY ?\d*) ", os.fsdecode(table))]


def _drop_companion(path: Path) -> None:
    """On a FAT drive macOS puts a 4 KB file beside each new file or folder."""
    path.with_name("._" + path.name).unlink(missing_ok=True)


def _remove(path: Path) -> None:
    with suppress(FileNotFoundError):  # macOS deletes ._X when X is deleted.
        if path.is_symlink() or not path.is_dir():
            path.unlink()
        else:
            for inside in list(path.iterdir()):
                _remove(inside)
            path.rmdir()
