"""A PixelBuf for boards whose firmware has none. It keeps the rules of the firmware's.

It is stricter in one way: a bad colour is an error, and nothing is stored.
"""

from __future__ import annotations

import sys

if sys.implementation.name == "cpython":
    from . import _types as t


# A script that has imported Adafruit's PixelBuf may test for it. None of its code is used.
class PixelBuf(getattr(sys.modules.get("adafruit_pixelbuf"), "PixelBuf", object)):  # type: ignore[misc]
    auto_write = False
    bpp = 3
    _steps = 256  # The brightness, in 256ths.

    def __init__(self, size: int, *, byteorder: str) -> None:
        self.bpp = len(byteorder)
        self._slots = list(map(byteorder.index, "RGBW"[: self.bpp]))
        # A pixel is known by where its bytes start. A range also checks indexes, and takes slices.
        self._starts = range(0, size * self.bpp, self.bpp)
        self._colors = self._dimmed = bytearray(size * self.bpp)  # One buffer until it is dimmed.

    @property
    def brightness(self) -> float:
        return self._steps / 256

    @brightness.setter
    def brightness(self, value: float) -> None:
        colors = self._colors
        if self._dimmed is colors:
            self._dimmed = bytearray(colors)
        dimmed = self._dimmed
        steps = self._steps = int(value * 256)
        for i in range(len(colors)):
            dimmed[i] = colors[i] * steps >> 8
        if self.auto_write:
            self.show()

    def show(self) -> None:
        self._transmit(self._dimmed)

    def fill(self, color: t.Color) -> None:
        self._store(self._starts, color)
        if self.auto_write:
            self.show()

    def __len__(self) -> int:
        return len(self._starts)

    def __getitem__(self, index: t.Any) -> tuple[object, ...]:
        if isinstance(index, slice):
            return tuple(map(self.__getitem__, range(len(self))[index]))
        color: tuple[int, ...] = ()
        for slot in self._slots:
            color += (self._colors[self._starts[index] + slot],)
        return color

    def __setitem__(self, index: t.Any, value: t.Any) -> None:
        starts = self._starts[index]
        if type(starts) is int:
            self._store((starts,), value)
        else:
            self._store_slice(starts, value)
        if self.auto_write:
            self.show()

    def _store_slice(self, starts: range, values: t.Any) -> None:
        if isinstance(values, (int, tuple)):
            try:
                return self._store(starts, values)  # One colour for the whole slice.
            except (TypeError, ValueError):
                if type(values) is int:
                    raise
        width = self.bpp if len(values) > len(starts) else 1  # It may be a flat row of channels.
        if len(values) != len(starts) * width:
            raise ValueError("wrong number of colours")
        for count in range(2):  # The first pass stores nothing, and finds any bad colour.
            for i, start in enumerate(starts):
                color = values[i * width : i * width + width] if width > 1 else values[i]
                self._store((start,) * count, color)

    def _store(self, starts: t.Sequence[int], color: t.Any) -> None:
        try:
            if isinstance(color, (int, float)):
                color = int(color)
                color = bytes((color >> 16, color >> 8 & 255, color & 255))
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
        colors, dimmed = self._colors, self._dimmed
        for slot, value in zip(self._slots, color):
            low = value * self._steps >> 8
            for start in starts:
                colors[start + slot] = value
                dimmed[start + slot] = low
