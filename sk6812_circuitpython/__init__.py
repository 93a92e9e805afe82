"""Driver for SK6812 LEDs: GRB, RGBW, tunable white (WWA) and plain white."""

import sys
from micropython import const

from ._basic import Variant as Variant
from ._basic import load

# A release's build puts its tag here. circup misreads a comment on either of these lines.
__version__ = "0.0.0+auto.0"
__repo__ = "https://github.com/sk6812-circuitpython/sk6812_circuitpython.git"

# Each preset is the literal order of the channels on the wire.
GRB = "GRB"
RGB = "RGB"
BGR = "BGR"
GRBW = "GRBW"
RGBW = "RGBW"
WAW = "WAW"
WWW = "WWW"

# A SAMD21 has 16 KB for a script, so there the name SK6812 stands for the basic class.
if hasattr(sys, "platform") and sys.platform == "Atmel SAMD21":
    SK6812 = load("_basic").BasicStrip
else:
    from ._strip import SK6812

NeoPixel = SK6812
"""So that ``import sk6812_circuitpython as neopixel`` is the only line to change."""

_TYPE_CHECKING = const(False)
if _TYPE_CHECKING:  # __getattr__ gives these, since even their names would cost a SAMD21 memory.
    from ._neopixel_spi import NeoPixel_SPI
    from .timing import Timing

    __all__ = ["BGR", "GRB", "GRBW", "RGB", "RGBW", "SK6812", "WAW", "WWW"]
    __all__ += ["NeoPixel", "NeoPixel_SPI", "Timing", "Variant"]

del const, load, sys  # A board's `import *` does not read __all__.


def __getattr__(name: str) -> object:
    from ._basic import load

    return load("_lazy_names").find(name)
