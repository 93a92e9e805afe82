"""Driver for SK6812 LEDs: GRB, RGBW, tunable white (WWA) and plain white."""

from __future__ import annotations

from ._strip import SK6812
from .variants import Variant

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .timing import Timing

__version__ = "0.1.0"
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
    "Timing",
    "Variant",
)


def __getattr__(name: str) -> type[Timing]:
    # Loaded on first use: a strip on a plain pin never needs it.
    if name != "Timing":
        raise AttributeError(f"sk6812_circuitpython has no {name!r}")
    from .timing import Timing

    return Timing
