"""Driver for SK6812 LEDs: GRB, RGBW, tunable white (WWA) and plain white."""

from ._chips import Variant
from ._strip import _IS_CPYTHON, SK6812

__version__ = "0.0.0+auto.0"  # A release's build puts its tag here.
__repo__ = "https://github.com/sk6812-circuitpython/sk6812_circuitpython.git"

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

if _IS_CPYTHON:
    from ._neopixel_spi import NeoPixel_SPI
    from .timing import Timing

    __all__ = (
        "BGR",
        "GRB",
        "GRBW",
        "RGB",
        "RGBW",
        "SK6812",
        "WAW",
        "WWW",
        "NeoPixel",
        "NeoPixel_SPI",
        "Timing",
        "Variant",
    )


def __getattr__(name: str) -> object:
    # A board loads the rest on first use.
    from ._lazy_names import find

    return find(name)
