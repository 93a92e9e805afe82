"""Finds the package's names that a plain strip does not need."""

from ._basic import load

_HOMES = {"Timing": "timing", "NeoPixel_SPI": "_neopixel_spi"}
# `from package import submodule` asks for these too, and a board gives up if that raises.
_MODULES = "animation canvas identify lamp outputs report timing variants"


def find(name: str) -> object:
    if name == "__all__":
        return "BGR GRB GRBW RGB RGBW SK6812 WAW WWW NeoPixel NeoPixel_SPI Timing Variant".split()
    if name in _HOMES:
        return getattr(load(_HOMES[name]), name)
    if name in _MODULES.split():
        return load(name)
    raise AttributeError(f"sk6812_circuitpython has no {name!r}")
