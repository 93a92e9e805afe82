"""A PixelBuf for boards whose firmware has none. It keeps the rules of the firmware's.

It is stricter in one way: a bad colour is an error, and nothing is stored.
"""

from __future__ import annotations

import sys
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ._arguments.colors import Color


# A script that has imported Adafruit's PixelBuf may test for it. None of its code is used.
class PixelBuf(getattr(sys.modules.get("adafruit_pixelbuf"), "PixelBuf", object)):  # type: ignore[misc]
    auto_write = False
    bpp = 3
    _sk_steps = 256  # The brightness, in 256ths.

    def __init__(self, size: int, *, byteorder: str) -> None:
        self.bpp = len(byteorder)
        self._sk_slots = list(map(byteorder.index, "RGBW"[: self.bpp]))
        # A pixel is known by where its bytes start. A range also checks indexes, and takes slices.
        self._sk_starts = range(0, size * self.bpp, self.bpp)
        # They are one buffer until the strip is dimmed.
        self._sk_colors = self._sk_dimmed = bytearray(size * self.bpp)

    @property
    def brightness(self) -> float:
        return self._sk_steps / 256

    @brightness.setter
    def brightness(self, value: float) -> None:
        if self._sk_dimmed is self._sk_colors:
            self._sk_dimmed = bytearray(self._sk_colors)
        self._sk_steps = int(value * 256)
        self._sk_dim()
        if self.auto_write:
            self.show()

    def show(self) -> None:
        self._transmit(self._sk_dimmed)

    def fill(self, color: Color) -> None:
        self._sk_store(self._sk_starts, color)
        if self.auto_write:
            self.show()

    def __len__(self) -> int:
        return len(self._sk_starts)

    def __getitem__(self, index: Any) -> tuple[object, ...]:
        if isinstance(index, slice):
            return tuple(map(self.__getitem__, range(len(self))[index]))
        color: tuple[int, ...] = ()
        for slot in self._sk_slots:
            color += (self._sk_colors[self._sk_starts[index] + slot],)
        return color

    def __setitem__(self, index: Any, value: Any) -> None:
        starts = self._sk_starts[index]
        if type(starts) is int:
            self._sk_store((starts,), value)
        else:
            self._sk_store_slice(starts, value)
        if self.auto_write:
            self.show()

    def _sk_store_slice(self, starts: range, values: Any) -> None:
        if isinstance(values, (int, tuple)):
            try:
                return self._sk_store(starts, values)  # One colour for the whole slice.
            except (TypeError, ValueError):
                if type(values) is int:
                    raise
        width = self.bpp if len(values) > len(starts) else 1  # It may be a flat row of channels.
        if len(values) != len(starts) * width:
            raise ValueError("wrong number of colours")
        if not starts:
            return
        first, end = min(starts[0], starts[-1]), max(starts[0], starts[-1]) + self.bpp
        before = self._sk_colors[first:end]
        try:
            at = 0
            for start in starts:
                self._sk_store((start,), values[at : at + width] if width > 1 else values[at])
                at += width
        except (TypeError, ValueError):  # A bad colour must leave the slice as it was.
            self._sk_colors[first:end] = before
            self._sk_dim()
            raise

    def _sk_dim(self) -> None:
        colors, dimmed, steps = self._sk_colors, self._sk_dimmed, self._sk_steps
        for i in range(len(colors)):
            dimmed[i] = colors[i] * steps >> 8

    def _sk_store(self, starts: Sequence[int], color: Any) -> None:
        kind = type(color)
        try:
            if kind is tuple:
                color = bytes(map(int, color))
            elif kind is int:
                color = bytes((color >> 16, color >> 8 & 255, color & 255))
            elif isinstance(color, (int, float)):
                return self._sk_store(starts, int(color))
            elif isinstance(color, str) or hasattr(color, "pack"):  # FancyLED counts up to 1.
                raise TypeError
            else:
                color = bytes(map(int, color))
            if len(color) != 4:
                red, green, blue = color
                is_white = self.bpp == 4 and red == green == blue
                color = (0, 0, 0, red) if is_white else (red, green, blue, 0)
        except (TypeError, ValueError) as error:
            raise type(error)("a colour is (r, g, b), up to 255, or 0xRRGGBB") from None
        colors, dimmed = self._sk_colors, self._sk_dimmed
        for slot, value in zip(self._sk_slots, color):
            low = value * self._sk_steps >> 8
            for start in starts:
                colors[start + slot] = value
                dimmed[start + slot] = low
