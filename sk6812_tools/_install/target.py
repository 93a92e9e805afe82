"""Where the driver is installed, and how a new copy takes the place of the old."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from .parts import PACKAGE

# Beside the driver, while it is being replaced. No folder of a user's has such a name.
NEW, OLD = "sk6812-install.new", "sk6812-install.old"

_OLDEST = (9, 2)
_ENTRY_BYTES = 32
_NAME_PER_ENTRY = 13


class Target(ABC):
    """A board's lib folder. Each ``name`` is a path inside that, with forward slashes."""

    version: str
    title: str
    is_samd21 = False
    # CircuitPython formats its flash in clusters of this size.
    cluster_bytes = 512

    @abstractmethod
    def free_bytes(self) -> int: ...

    @abstractmethod
    def bytes_in(self, name: str) -> int:
        """What a folder takes; 0 if there is none."""

    @abstractmethod
    def make_folder(self, name: str) -> None: ...

    @abstractmethod
    def write(self, source: Path, name: str) -> None: ...

    @abstractmethod
    def fetch(self, name: str, copy: Path) -> None:
        """Copy a folder to this computer."""

    @abstractmethod
    def rename(self, name: str, new_name: str) -> None: ...

    @abstractmethod
    def remove(self, name: str) -> None:
        """Delete a folder, if it is there."""

    def room(self) -> int:
        """What is free once every earlier copy of the driver is gone."""
        return self.free_bytes() + sum(map(self.bytes_in, (PACKAGE, NEW, OLD)))

    def check_version(self) -> None:
        if tuple(map(int, self.version.split(".")[:2])) < _OLDEST:
            raise ValueError(
                f"this board has CircuitPython {self.version}, and the driver needs 9.2 or later: "
                "get it from circuitpython.org/downloads"
            )

    def in_clusters(self, size: int) -> int:
        return -(-size // self.cluster_bytes) * self.cluster_bytes

    def folder_bytes(self, names: Iterable[str]) -> int:
        """FAT has an entry for each name, and more for each 13 of its letters."""
        entries = 2 + sum(1 + -(-len(name) // _NAME_PER_ENTRY) for name in names)
        return self.in_clusters(entries * _ENTRY_BYTES)

    def bytes_for(self, path: Path) -> int:
        """What a file or a folder of this computer takes on the board."""
        if path.is_symlink() or not path.exists():
            return 0
        if not path.is_dir():
            return self.in_clusters(path.stat().st_size)
        inside = list(path.iterdir())
        return self.folder_bytes(each.name for each in inside) + sum(map(self.bytes_for, inside))

    def replace_driver(self, package: Path) -> None:
        """The old one stays until the new one is whole: on this computer, if both do not fit."""
        self.remove(NEW)
        if self.bytes_in(OLD) and not self.bytes_in(PACKAGE):  # It was cut off between two renames.
            self.rename(OLD, PACKAGE)
        self.remove(OLD)
        with TemporaryDirectory() as folder:
            kept = Path(folder, PACKAGE)
            try:
                if self.free_bytes() < self.bytes_for(package.parent) and self.bytes_in(PACKAGE):
                    self.fetch(PACKAGE, kept)
                    self._retire_old()
                    self.remove(OLD)
                self._copy_in(package)
            except BaseException:
                with suppress(Exception):  # The first error is the one to report.
                    self._put_back(kept)
                raise
        self.remove(OLD)

    def _copy_in(self, package: Path) -> None:
        self.make_folder(NEW)
        for source in sorted(package.rglob("*")):
            name = f"{NEW}/{source.relative_to(package).as_posix()}"
            if source.is_dir():
                self.make_folder(name)
            else:
                self.write(source, name)
        self._retire_old()
        self.rename(NEW, PACKAGE)

    def _put_back(self, kept: Path) -> None:
        if not self.bytes_in(PACKAGE) and self.bytes_in(OLD) and not kept.exists():
            self.rename(OLD, PACKAGE)
        self.remove(NEW)
        if not self.bytes_in(PACKAGE) and kept.exists():
            self.remove(OLD)
            self._copy_in(kept)

    def _retire_old(self) -> None:
        if self.bytes_in(PACKAGE):
            self.rename(PACKAGE, OLD)
        else:
            self.remove(PACKAGE)  # It may be a link.
