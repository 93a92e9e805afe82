"""Finds the package's names that a plain strip does not need."""

import sys

__repo__ = "https://github.com/sk6812-circuitpython/sk6812_circuitpython.git"

_HOMES = {"Timing": "timing", "Variant": "variants", "__repo__": "_later"}
# `from package import submodule` asks for these too, and a board gives up if that raises.
_MODULES = ("animation", "identify", "outputs", "report", "timing", "variants")


def find(name: str) -> object:
    if name not in _HOMES and name not in _MODULES:
        raise AttributeError(f"sk6812_circuitpython has no {name!r}")
    home = "sk6812_circuitpython." + _HOMES.get(name, name)
    __import__(home)
    return getattr(sys.modules[home], name) if name in _HOMES else sys.modules[home]
