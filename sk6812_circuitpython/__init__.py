"""Driver for SK6812 LEDs: GRB, RGBW, tunable white (WWA) and plain white."""

import sys

# The one place that chooses between a board's parts and CPython's.
if sys.implementation.name == "cpython":
    from ._cpython import *  # noqa: F403
else:
    from ._strip import SK6812

__version__ = "0.1.0"

# Each preset is the literal order of the channels on the wire.
GRB = "GRB"
RGB = "RGB"
BGR = "BGR"
GRBW = "GRBW"
RGBW = "RGBW"
WAW = "WAW"
WWW = "WWW"

NeoPixel = SK6812
"""So that ``import sk6812_circuitpython as neopixel`` is the only line to change."""


def __getattr__(name: str) -> object:
    # A board loads the rest on first use.
    from ._later import find

    return find(name)
