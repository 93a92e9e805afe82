"""A picture for a strip, with the few verbs that most effects are made of."""

from __future__ import annotations

import sys
from micropython import const

from .._basic import BasicStrip, load

try:
    from .._arguments.values import number
    from ._palette import HEAT, RAINBOW, Palette, blend, read_color
except MemoryError:
    raise RuntimeError("this board is too small for Canvas") from None

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .._arguments.colors import Color
    from .._cpython import PixelBuf
    from ._brushes import Arrays, Loops
else:
    from .._basic import PixelBuf

__all__ = ("HEAT", "RAINBOW", "Canvas", "Palette")


class Canvas(PixelBuf):
    """A picture that is indexed, sliced and filled as its strip is. It starts black::

        canvas = Canvas(pixels)
        canvas.fade(0.1)
        canvas.add(7, (40, 10, 0))
        canvas.show()

    ``show()`` stores it in the strip, and sends one frame. Adafruit's effects can draw on one.
    Its ``brightness`` is the strip's.

    :param pixels: The strip, ``adapt(pixels)``, or a map of either.
    :param like: In place of ``pixels``, a canvas or a strip. This makes a layer with the same
        size and channels, which is shown nowhere.
    """

    _target: Any = None  # None for a layer.
    _brush: Loops | Arrays | None = None
    _wheel = b""

    def __init__(self, pixels: Any = None, *, like: Any = None) -> None:
        if (pixels is None) == (like is None):
            raise TypeError("use Canvas(pixels) for a strip, or Canvas(like=canvas) for a layer")
        # Adafruit's maps keep their strip under this name, and our effects look for it there.
        self._pixels = source = like if pixels is None else pixels
        if hasattr(source, "height"):
            raise TypeError("put the grid on the canvas: PixelGrid(Canvas(pixels), width, height)")
        while not hasattr(source, "bpp"):
            source = getattr(source, "_pixels", None)
            if source is None:
                raise TypeError("a Canvas needs a strip, adapt(pixels), or a map of either")
        self.n = len(self._pixels)
        try:
            super().__init__(self.n, byteorder="RGBW"[: source.bpp])
        except MemoryError:
            raise RuntimeError("this board is too small for this Canvas") from None
        if sys.implementation.name == "cpython":
            self._bytes: Any = self._sk_bytes()
        else:
            super().show()  # The only way to be handed the bytes that a PixelBuf keeps.
        self._target, self._takes_bytes = pixels, isinstance(pixels, BasicStrip)

    @property
    def brightness(self) -> float:
        return self._pixels.brightness  # A PixelBuf's own would move the picture out of reach.

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._pixels.brightness = value

    def fade(self, amount: float) -> None:
        """Every channel loses this fraction and at least one step, so a trail ends in black."""
        if _fraction(amount):
            self._paintbrush().scale(min(256 - int(amount * 256), 255))

    def blur(self, amount: float) -> None:
        """Each pixel gives this fraction of its light to its neighbours, half to each side.

        A pixel at an end keeps the half that has nowhere to go.
        """
        self._paintbrush().blur(int(_fraction(amount) * 256 + 0.5))

    def rotate(self, steps: int) -> None:
        """Move the picture away from pixel 0, or towards it if negative. It wraps round."""
        self._paintbrush().rotate(_whole("steps", steps) % self.n)

    def add(self, index: int, color: Color) -> None:
        """More light on one pixel. A channel stops at 255."""
        more = read_color(color, self.bpp)
        index = _whole("a pixel's index", index)
        self[index] = tuple([min(a + b, 255) for a, b in zip(self[index], more)])

    def mix(self, first: Canvas, second: Canvas, amount: float) -> None:
        """A cross-fade, from ``first`` at 0 to ``second`` at 1. Either may be this canvas."""
        for other in (first, second):
            if not isinstance(other, Canvas):
                raise TypeError("mix takes two canvases: make them with Canvas(like=canvas)")
            if other.n != self.n or other.bpp != self.bpp:
                raise ValueError(
                    f"a canvas of {other.n} pixels with {other.bpp} channels cannot be mixed into "
                    + f"one of {self.n} with {self.bpp}: make it with Canvas(like=canvas)"
                )
        self._paintbrush().mix(first._bytes, second._bytes, int(_fraction(amount) * 256 + 0.5))

    def gradient(self, *colors: Color) -> None:
        """Run evenly through two or more colours, from end to end."""
        self[:] = blend([read_color(color, self.bpp) for color in colors], self.n)

    def paint(self, palette: Palette, values: Any = None, *, offset: int = 0) -> None:
        """Give each pixel the palette's colour for its value.

        :param values: One from 0 to 255 for each pixel: bytes, a list or an array. Without them
            the whole palette lies along the strip.
        :param offset: Is added to every value, and wraps round: it turns the palette like a wheel.
        """
        if not isinstance(palette, Palette):
            raise TypeError("paint takes a Palette first, such as RAINBOW or Palette(red, blue)")
        if type(offset) is not int:
            offset = int(number("offset", offset, -1000000000, 1000000000))
        if values is None:
            self._wheel = self._wheel or bytes([i * 256 // self.n for i in range(self.n)])
        values = self._wheel if values is None else _as_bytes(values, self.n)
        self[:] = palette._pick(values, offset & 255)

    def __repr__(self) -> str:
        return repr(list(self))

    def _transmit(self, buffer: bytearray) -> None:
        """``show()`` ends here."""
        strip = self._target
        if strip is None:
            self._bytes = getattr(self, "_bytes", buffer)
            return
        colors = buffer if self._takes_bytes else list(self[:])
        if strip.auto_write:  # A map would send a frame for each pixel.
            try:
                strip.auto_write = False
                strip[:] = colors
            finally:
                strip.auto_write = True
        else:
            strip[:] = colors
        strip.show()

    def _paintbrush(self) -> Loops | Arrays:
        """Made on first use, so that a layer that is only drawn on needs no room for one."""
        if self._brush is None:
            try:
                self._brush = load("canvas._brushes").brush_for(self._bytes, self.n)
            except MemoryError:
                raise RuntimeError("this board is too small for this Canvas") from None
        assert self._brush
        return self._brush


def _fraction(amount: float) -> float:
    if type(amount) is float and 0 <= amount <= 1:
        return amount
    return number("the amount", amount, 0, 1, ": a tenth is 0.1")


def _whole(name: str, value: Any) -> int:
    if isinstance(value, int) or hasattr(value, "__index__"):
        return int(value)
    raise TypeError(f"{name} must be a whole number, not {value!r}: use int() or //")


def _as_bytes(values: Any, count: int) -> bytes | bytearray:
    try:
        if not isinstance(values, (bytes, bytearray)):
            values = values.tolist() if hasattr(values, "tolist") else list(values)
            values = bytes(values if type(sum(values)) is int else map(int, values))
    except (TypeError, ValueError, OverflowError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind("values must be one row of numbers, each from 0 to 255") from None
    if len(values) != count:
        raise ValueError(f"this canvas needs {count} values, one for each pixel, not {len(values)}")
    return values
