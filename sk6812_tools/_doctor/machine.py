"""The facts about a Linux machine, read from its files."""

from __future__ import annotations

import os
from importlib.util import find_spec
from pathlib import Path

from .config_txt import Config, sections_for


class Machine:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.model = self.text("/proc/device-tree/model") or self.text(
            "/sys/firmware/devicetree/base/model"
        )
        self.sections = sections_for(self.model) if "Raspberry Pi" in self.model else []
        families = (("pi5", "pi5"), ("pi4", "pi4"), ("pi3", "pi3"), ("pi02", "pi3"))
        others = "pi0" if self.sections else "other"
        self.family = next((f for section, f in families if section in self.sections), others)
        # Bookworm leaves a stub at the older place.
        places = ("/boot/firmware/config.txt", "/boot/config.txt")
        self.config_path = next((place for place in places if self.has(place)), places[0])
        self.config: Config | None = None
        if self.sections and self.may(self.config_path, os.R_OK):
            self.config = Config(self._path(self.config_path), self.sections)
        self.spi_devices = sorted(f"/dev/{path.name}" for path in root.glob("dev/spidev*"))
        self.is_root = hasattr(os, "geteuid") and os.geteuid() == 0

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
    def has_module(name: str) -> bool:
        return find_spec(name) is not None  # Importing a back end could claim hardware.

    def _path(self, path: str) -> Path:
        return self.root / path.lstrip("/")
