"""Reads a Raspberry Pi's config.txt as its firmware does."""

from __future__ import annotations

import re
from pathlib import Path

from .._text import read_text

_MOST_BYTES = 1_000_000
_MOST_INCLUDES = 32
_MODEL_FILTER = re.compile(r"(pi|cm)\d\w*\+?")

# Words in the device tree's model, the first match winning, and the sections that such a Pi reads.
_SECTIONS = (
    ("Compute Module 5", "pi5 cm5"),
    ("Pi 500", "pi5 pi500"),
    ("Pi 5", "pi5"),
    ("Compute Module 4S", "pi4 cm4s"),
    ("Compute Module 4", "pi4 cm4"),
    ("Pi 400", "pi4 pi400"),
    ("Pi 4", "pi4"),
    ("Compute Module 3 Plus", "pi3 pi3+ cm3+"),
    ("Compute Module 3", "pi3 cm3"),
    ("Pi 3 Model . Plus", "pi3 pi3+"),
    ("Pi 3", "pi3"),
    ("Zero 2", "pi0 pi0w pi02"),
    ("Zero W", "pi0 pi0w"),
    ("Zero", "pi0"),
    ("Pi 2", "pi2"),
    ("Compute Module", "pi1 cm1"),
    ("", "pi1"),
)


def sections_for(model: str) -> list[str]:
    return next(sections.split() for words, sections in _SECTIONS if re.search(words, model))


class Config:
    """The settings that reach one model. A ``dtparam`` is filed as ``dtparam.<name>``."""

    def __init__(self, path: Path, sections: list[str]) -> None:
        self.settings: dict[str, str] = {}
        self._folder = path.parent
        self._sections = sections
        self._shut_by: set[str] = set()  # The kinds of filter that exclude the current lines.
        self._includes = 0
        self._read(path)

    def is_on(self, key: str) -> bool:
        return self.settings.get(key) in ("on", "true", "yes", "y", "1")

    def number(self, key: str, default: int) -> int:
        value = self.settings.get(key, "")
        return int(value) if re.fullmatch("[0-9]{1,9}", value) else default

    def _read(self, path: Path) -> None:
        for raw in read_text(path, _MOST_BYTES).split("\n"):
            line = raw.partition("#")[0].strip()
            if line.startswith("["):
                self._filter(line.strip("[] \t").lower())
            elif self._shut_by or not line:
                continue
            elif line.split()[0] == "include":
                self._include(line[len("include") :].strip())
            else:
                key, _, value = (part.strip().lower() for part in line.partition("="))
                if key != "dtparam":
                    self.settings[key] = value
                    continue
                for param in value.split(","):
                    name, _, state = param.partition("=")
                    self.settings[f"dtparam.{name.strip()}"] = state.strip() or "on"

    def _filter(self, name: str) -> None:
        """A filter replaces the last of its own kind, and adds to those of other kinds."""
        if name == "all":
            self._shut_by.clear()
        elif name in self._sections:
            self._shut_by.discard("model")
        else:
            # What a monitor, a GPIO or a serial number selects cannot be counted on.
            self._shut_by.add("model" if _MODEL_FILTER.fullmatch(name) else "other")

    def _include(self, name: str) -> None:
        self._includes += 1
        path = self._folder / name.lstrip("/")
        if self._includes <= _MOST_INCLUDES and path.is_file():
            self._read(path)
