"""Reads a Pi's config.txt as its firmware does, for the core clock that SPI's is divided from."""

from __future__ import annotations

import re
from contextlib import suppress
from pathlib import Path

from .blinka import PI_CORE_HZ
from .text import read_text

_ALTERNATIVE_UART = ("disable-bt", "pi3-disable-bt", "miniuart-bt", "pi3-miniuart-bt")
_MOST_BYTES = 1_000_000
_MOST_INCLUDES = 32
# The overlays that have a parameter with the name of one of the board's that matter here.
_HAS_AUDIO = re.compile(r"vc4-kms-v3d(-pi[45])?")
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


def read_model(root: Path) -> str:
    """The board's name for itself; empty on a PC."""
    for place in ("proc/device-tree/model", "sys/firmware/devicetree/base/model"):
        with suppress(OSError):
            return (root / place).read_text("utf-8", "replace").strip("\0 \n")
    return ""


def find_config(root: Path) -> Path:
    """Bookworm leaves a stub at the older place. The last is for a boot partition by itself."""
    places = [root / "boot/firmware/config.txt", root / "boot/config.txt", root / "config.txt"]
    return next((place for place in places if place.exists()), places[0])


class Config:
    """The settings that reach one model. The board's own ``dtparam`` is ``dtparam.<name>``.

    :ivar places: The file and the line that last set each setting, or ``dtoverlay.<name>``.
    :ivar overlays: The names of those that are loaded.
    """

    def __init__(self, path: Path, sections: list[str]) -> None:
        self.settings: dict[str, str] = {}
        self.places: dict[str, tuple[Path, int]] = {}
        self.overlays: list[str] = []
        self.sections = sections
        self._folder = path.parent
        self._overlay = ""  # The last one loaded, which gets first pick of each dtparam.
        self._shut_by: set[str] = set()  # The kinds of filter that exclude the current lines.
        self._includes = 0
        self._read(path)

    def is_on(self, key: str) -> bool:
        return self.settings.get(key) in ("on", "true", "yes", "y", "1")

    def number(self, key: str, default: int) -> int:
        value = self.settings.get(key, "")
        return int(value) if re.fullmatch("[0-9]{1,9}", value) else default

    def _read(self, path: Path) -> None:
        for number, raw in enumerate(read_text(path, _MOST_BYTES).split("\n"), 1):
            line = raw.partition("#")[0].strip()
            if line.startswith("["):
                self._filter(line.strip("[] \t").lower())
            elif self._shut_by or not line:
                continue
            elif line.split()[0] == "include":
                self._include(line[len("include") :].strip())
            else:
                key, _, value = (part.strip().lower() for part in line.partition("="))
                self._set(key, value, (path, number))

    def _set(self, key: str, value: str, place: tuple[Path, int]) -> None:
        if key in ("dtoverlay", "device_tree_overlay"):
            self._overlay = re.split("[,:]", value)[0].strip()
            if self._overlay:  # A bare `dtoverlay=` hands the next dtparam back to the board.
                self.overlays.append(self._overlay)
                self.places[f"dtoverlay.{self._overlay}"] = place
        elif key in ("dtparam", "device_tree_param"):
            for name, state in _parameters(value).items():
                if not (name == "audio" and _HAS_AUDIO.fullmatch(self._overlay)):
                    self._set(f"dtparam.{name}", state, place)
        else:
            self.settings[key], self.places[key] = value, place

    def _filter(self, name: str) -> None:
        """A filter replaces the last of its own kind, and adds to those of other kinds."""
        if name == "all":
            self._shut_by.clear()
        elif name in self.sections:
            self._shut_by.discard("model")
        else:
            # What a monitor, a GPIO or a serial number selects cannot be counted on.
            self._shut_by.add("model" if _MODEL_FILTER.fullmatch(name) else "other")

    def _include(self, name: str) -> None:
        self._includes += 1
        path = self._folder / name.lstrip("/")
        if self._includes <= _MOST_INCLUDES and path.is_file():
            self._read(path)


def _parameters(text: str) -> dict[str, str]:
    pairs = [parameter.partition("=") for parameter in text.split(",")]
    return {name.strip(): state.strip() or "on" for name, _, state in pairs if name.strip()}


def core_clock_mhz(config: Config) -> tuple[int, int]:
    """The least and the most that it runs at on a Pi 0-4, by Raspberry Pi's documentation."""
    models = config.sections
    most, least = (500, 200) if "pi4" in models else (400, 250)
    if "pi1" in models or "pi2" in models:
        most = 250
    held_at_most = config.is_on("force_turbo") or config.is_on("core_freq_fixed")
    # Where the mini UART is the main one, turning it on holds the clock down.
    wireless = {"pi0w", "pi3"} & set(models) and not {"cm3", "cm3+"} & set(models)
    mini_uart = wireless and not set(_ALTERNATIVE_UART) & set(config.overlays)
    if mini_uart and config.is_on("enable_uart") and not held_at_most:
        most = 250
    most = config.number("core_freq", config.number("gpu_freq", most))
    least = config.number("core_freq_min", config.number("gpu_freq_min", least))
    if "pi4" in models and config.is_on("hdmi_enable_4kp60"):
        most = max(most, 550)
    return most if held_at_most else min(least, most), most


def core_clock_fault(config: Config, family: str) -> str:
    """Empty if the clock is steady, at a rate that the driver allows for."""
    least, most = core_clock_mhz(config)
    if least < most:
        return f"swings from {least} to {most} MHz, and SPI with it: zeros turn into ones"
    if most * 10**6 not in PI_CORE_HZ[family]:
        return f"is {most} MHz, which the driver's SPI timing does not allow for"
    return ""


def steadying_lines(config: Config | None, family: str) -> list[str]:
    """What to put at the end of config.txt."""
    mhz = PI_CORE_HZ[family][0] // 10**6
    lines = [f"core_freq={mhz}", f"core_freq_min={mhz}"]
    if config and family == "pi4" and config.is_on("hdmi_enable_4kp60"):
        lines.append("hdmi_enable_4kp60=0")
    return lines


def core_clock_doubt(family: str, root: Path) -> str:
    """For a timing report. Empty if this Pi's config.txt holds the clock steady."""
    path = find_config(root)
    try:
        config = Config(path, sections_for(read_model(root)))
    except (OSError, ValueError):
        lines = " and ".join(steadying_lines(None, family))
        return f"The core clock is steady only with {lines} in config.txt: run sk6812 doctor."
    fault = core_clock_fault(config, family)
    return fault and f"The core clock {fault}. Run sk6812 doctor --spi."
