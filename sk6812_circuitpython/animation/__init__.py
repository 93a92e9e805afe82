"""What ``adafruit_led_animation`` needs to run on every variant, and three effects of white."""

from __future__ import annotations

import sys

try:
    from ._adapter import AdaptedPixels
except MemoryError:
    raise RuntimeError("this board is too small for adapt: give the effect the strip") from None

try:  # Editors pass over what follows a plain False.
    from typing import TYPE_CHECKING
except ImportError:
    TYPE_CHECKING = False  # type: ignore[misc]
if TYPE_CHECKING:
    from .. import SK6812
    from ._effects import Candle, KelvinFade, Sunrise

__all__ = ("AdaptedPixels", "Candle", "KelvinFade", "Sunrise", "adapt")


def adapt(pixels: SK6812 | AdaptedPixels) -> AdaptedPixels:
    """The object to hand to ``adafruit_led_animation`` in place of the strip::

        comet = Comet(adapt(pixels), speed=0.03, color=RED)

    A strip has one such object, which every call returns.
    """
    if isinstance(pixels, AdaptedPixels):
        return pixels
    if not hasattr(pixels, "timing_report"):
        raise TypeError(
            "adapt() takes the SK6812 itself. Adapt the strip first, and build maps on the "
            + "result: PixelSubset(adapt(pixels), 0, 10)"
        )
    if not hasattr(pixels, "_adapted"):
        kind = AdaptedPixels
        if sys.implementation.name == "cpython" and "R" not in pixels.byteorder:
            from .._cpython.adapted_whites import AdaptedWhites as kind
        pixels._adapted = kind(pixels)
    return pixels._adapted


def __getattr__(name: str) -> object:
    # Loaded on first use, so that adapt() alone costs a board none of their RAM.
    if name not in __all__:
        raise AttributeError(f"sk6812_circuitpython.animation has no {name!r}")
    from ._effects import Candle, KelvinFade, Sunrise

    return {"Candle": Candle, "KelvinFade": KelvinFade, "Sunrise": Sunrise}[name]
