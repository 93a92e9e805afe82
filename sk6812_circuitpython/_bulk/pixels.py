"""A PixelBuf for CPython that keeps the native one's rules."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from adafruit_pixelbuf import PixelBuf

from .._color import parse, position
from .planes import read_planes


@lru_cache(maxsize=257)
def _dimming_table(steps: int) -> bytes:
    return bytes([value * steps >> 8 for value in range(256)])


class BulkPixelBuf(PixelBuf):
    """Stores colours undimmed, in wire order, and applies brightness once for each frame."""

    def __init__(self, size: int, *, byteorder: str, auto_write: bool) -> None:
        super().__init__(0, byteorder=byteorder, auto_write=auto_write)  # Its buffer goes unused.
        self._count = size
        self._width = width = len(byteorder)
        self._slots = [byteorder.index(letter) for letter in "RGBW"[:width]]
        self._channels = ["RGBW".index(letter) for letter in byteorder]
        self._store = bytearray(size * width)
        self._frame = bytearray(size * width)
        self._dim = 1.0
        # A view for each channel, indexed by pixel.
        self._planes = [memoryview(self._store)[slot::width] for slot in self._slots]
        self._r, self._g, self._b = self._planes[:3]
        self._w = self._planes[3] if width == 4 else None

    @property
    def brightness(self) -> float:
        return self._dim

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._dim = value

    def show(self) -> None:
        """Send the pixels to the strip."""
        if self._dim == 1:
            self._frame[:] = self._store
        else:
            self._frame[:] = self._store.translate(_dimming_table(int(self._dim * 256)))
        self._transmit(self._frame)

    def fill(self, color: Any, *_stray: Any) -> None:
        """Set every pixel to one colour."""
        if _stray:
            meant = (color,) + _stray
            raise TypeError(f"fill takes one colour, in its own brackets: fill({meant})")
        levels = parse(color, self._width)
        self._store[:] = bytearray([levels[c] for c in self._channels]) * self._count
        if self.auto_write:
            self.show()

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: Any) -> Any:
        if type(index) is slice:
            return tuple(zip(*[plane[index] for plane in self._planes]))
        try:
            if self._w is None:
                return self._r[index], self._g[index], self._b[index]
            return self._r[index], self._g[index], self._b[index], self._w[index]
        except (IndexError, TypeError, NotImplementedError):
            pass
        return self[position(index, self._count)]

    def __setitem__(self, index: Any, color: Any) -> None:
        # Most scripts spend their time here, so the usual cases are spelled out. Anything else
        # fails before the first store, and is left to _assign.
        try:
            if type(color) is tuple:
                if len(color) == 3:
                    r, g, b = color
                    w = -1
                    stray = (r | g | b) >> 8
                else:
                    r, g, b, w = color
                    stray = (r | g | b | w) >> 8
            elif type(color) is int:
                r = color >> 16
                g = color >> 8 & 255
                b = color & 255
                w = -1
                stray = r >> 8
            else:
                stray = 1
            if not stray:
                if self._w is not None:
                    if w < 0:
                        w = 0
                        if r == g == b:
                            r, g, b, w = 0, 0, 0, r
                    self._w[index] = w
                self._r[index] = r
                self._g[index] = g
                self._b[index] = b
        except (IndexError, TypeError, ValueError, OverflowError, NotImplementedError):
            stray = 1
        if stray:
            self._assign(index, color)
        if self.auto_write:
            self.show()

    def _assign(self, index: Any, value: Any) -> None:
        if type(index) is not slice:
            index = position(index, self._count)
            for plane, level in zip(self._planes, parse(value, self._width)):
                plane[index] = level
            return
        pixels = range(self._count)[index]
        width = self._width
        for slot, levels in zip(self._slots, read_planes(value, len(pixels), width)):
            if pixels:
                stop = pixels.stop * width + slot if pixels.stop >= 0 else None
                self._store[pixels.start * width + slot : stop : pixels.step * width] = levels
