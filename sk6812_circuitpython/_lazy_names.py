"""Finds the package's names that a plain strip does not need."""

import sys

_HOMES = {"Timing": "timing", "NeoPixel_SPI": "_neopixel_spi"}
# `from package import submodule` asks for these too, and a board gives up if that raises.
_MODULES = ("animation", "identify", "lamp", "outputs", "report", "timing", "variants")


def find(name: str) -> object:
    if name not in _HOMES and name not in _MODULES:
        raise AttributeError(f"sk6812_circuitpython has no {name!r}")
    home = "sk6812_circuitpython." + _HOMES.get(name, name)
    try:
        __import__(home)
    except MemoryError:
        raise RuntimeError("this board is too small for " + name) from None
    return getattr(sys.modules[home], name) if name in _HOMES else sys.modules[home]
