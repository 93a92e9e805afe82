"""The facts about a Linux machine, read from its files."""

from __future__ import annotations

import os
import re
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

from sk6812_circuitpython.outputs._cpython.pi_config import (
    Config,
    find_config,
    read_model,
    sections_for,
)


class Machine:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.model = read_model(root)
        self.is_pi = "Raspberry Pi" in self.model
        sections = sections_for(self.model) if self.is_pi else []
        families = (("pi5", "pi5"), ("pi4", "pi4"), ("pi3", "pi3"), ("pi02", "pi3"))
        others = "pi0" if self.is_pi else "other"
        self.family = next((family for key, family in families if key in sections), others)
        config = find_config(root)
        self.config_path = self.name_of(config)
        self.config_exists = config.exists()
        self.config: Config | None = None
        if self.is_pi and self.may(self.config_path, os.R_OK):
            self.config = Config(config, sections)
        # Blinka opens chip select 0 of a bus.
        devices = [re.fullmatch(r"spidev(\d+)\.0", path.name) for path in root.glob("dev/spidev*")]
        self.spi_buses = sorted(int(device[1]) for device in devices if device)
        self.is_root = hasattr(os, "geteuid") and os.geteuid() == 0

    def name_of(self, path: Path) -> str:
        """What a file under the root is called on the machine itself."""
        return "/" + path.relative_to(self.root).as_posix()

    def has(self, path: str) -> bool:
        return self._path(path).exists()

    def may(self, path: str, mode: int = os.R_OK | os.W_OK) -> bool:
        return os.access(self._path(path), mode)

    def text(self, path: str) -> str:
        try:
            return self._path(path).read_text("utf-8", "replace").strip("\0 \n")
        except OSError:
            return ""

    @staticmethod
    def installed(module: str, package: str) -> str | None:
        """The package's version: empty if it has none, and None if it is missing."""
        if find_spec(module) is None:  # Importing a back end could claim hardware.
            return None
        try:
            return metadata.version(package)
        except metadata.PackageNotFoundError:
            return ""

    def _path(self, path: str) -> Path:
        return self.root / path.lstrip("/")
