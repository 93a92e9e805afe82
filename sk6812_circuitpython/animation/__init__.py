"""What ``adafruit_led_animation`` needs to run on every variant, and three effects of white."""

from __future__ import annotations

import sys
from micropython import const

from .._basic import BasicStrip

try:
    from ._adapter import AdaptedPixels
except MemoryError:
    raise RuntimeError("this board is too small for adapt: give the effect the strip") from None

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._strip import SK6812
    from ._effects import Candle, KelvinFade, Sunrise

__all__ = ("AdaptedPixels", "Candle", "KelvinFade", "Sunrise", "adapt")

BasicStrip._sk_adapted = None  # Each strip keeps its own adapter.


def adapt(pixels: SK6812 | AdaptedPixels) -> AdaptedPixels:
    """The object to hand to ``adafruit_led_animation`` in place of the strip::

        comet = Comet(adapt(pixels), speed=0.03, color=RED)

    A strip has one such object, which every call returns.
    """
    if isinstance(pixels, AdaptedPixels):
        return pixels
    if not isinstance(pixels, BasicStrip):
        raise TypeError(
            "adapt() takes the SK6812 itself. Adapt the strip first, and build maps on the "
            + "result: PixelSubset(adapt(pixels), 0, 10)"
        )
    if pixels._sk_adapted is None:
        kind = AdaptedPixels
        if sys.implementation.name == "cpython" and "R" not in pixels.byteorder:
            from ._cpython import AdaptedWhites as kind
        elif getattr(sys, "platform", "") != "Atmel SAMD21":  # That has no room for quick ways.
            from ._quick import QuickPixels as kind
        pixels._sk_adapted = kind(pixels)
    return pixels._sk_adapted


def __getattr__(name: str) -> object:
    # Loaded on first use, so that adapt() alone costs a board none of their RAM.
    if name not in __all__:
        raise AttributeError(f"sk6812_circuitpython.animation has no {name!r}")
    from ._effects import Candle, KelvinFade, Sunrise

    return {"Candle": Candle, "KelvinFade": KelvinFade, "Sunrise": Sunrise}[name]
