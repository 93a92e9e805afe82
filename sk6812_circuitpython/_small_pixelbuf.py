"""A PixelBuf for boards whose firmware has none. It keeps the rules of the firmware's.

It is stricter in one way: a bad colour is an error, and nothing is stored.
"""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

    from ._types import Color

# A script that has imported Adafruit's PixelBuf may test for it. None of its code is used.
_Base: Any = getattr(sys.modules.get("adafruit_pixelbuf"), "PixelBuf", object)


class PixelBuf(_Base):
    bpp = 3
    _steps = 256  # The brightness, in 256ths.

    def __init__(self, size: int, *, byteorder: str, auto_write: bool) -> None:
        self.bpp = len(byteorder)
        self.auto_write = auto_write
        self._slots = [byteorder.index(letter) for letter in "RGBW"[: self.bpp]]
        self._indexes = range(size)
        self._colors = self._dimmed = bytearray(size * self.bpp)  # One buffer until it is dimmed.

    @property
    def brightness(self) -> float:
        return self._steps / 256

    @brightness.setter
    def brightness(self, value: float) -> None:
        colors = self._colors
        if self._dimmed is colors:
            self._dimmed = bytearray(len(colors))
        dimmed = self._dimmed
        steps = self._steps = int(value * 256)
        for i in range(len(colors)):
            dimmed[i] = colors[i] * steps >> 8
        if self.auto_write:
            self.show()

    def show(self) -> None:
        self._transmit(self._dimmed)

    def fill(self, color: Color) -> None:
        self._store(self._indexes, self._channels(color))
        if self.auto_write:
            self.show()

    def __len__(self) -> int:
        return len(self._indexes)

    def __getitem__(self, index: int | slice) -> tuple[object, ...]:
        if isinstance(index, slice):
            return tuple([self[pixel] for pixel in self._indexes[index]])
        at = self._indexes[index] * self.bpp
        return tuple([self._colors[at + slot] for slot in self._slots])

    def __setitem__(self, index: int | slice, value: Any) -> None:
        if not isinstance(index, slice):
            self._store((self._indexes[index],), self._channels(value))
        else:
            pixels, bpp = self._indexes[index], self.bpp
            if _is_one_color(value, len(pixels)):
                self._store(pixels, self._channels(value))
            elif len(value) in (len(pixels), len(pixels) * bpp):
                is_flat = len(value) > len(pixels)
                for storing in (False, True):  # A bad colour is found before any is stored.
                    for i, pixel in enumerate(pixels):
                        color = value[i * bpp : (i + 1) * bpp] if is_flat else value[i]
                        self._store((pixel,) * storing, self._channels(color))
            else:
                raise ValueError(f"this slice needs {len(pixels)} colours, not {len(value)}")
        if self.auto_write:
            self.show()

    def _channels(self, color: Any) -> Sequence[int]:
        """The red, green, blue and white to store for a colour."""
        try:
            if isinstance(color, (int, float)):
                packed = int(color)
                channels = bytes((packed >> 16, packed >> 8 & 255, packed & 255))
            else:
                channels = bytes([int(+value) for value in color])  # The + refuses text.
            if len(channels) not in (3, 4) or hasattr(color, "pack"):  # FancyLED counts to 1.
                raise ValueError
        except (TypeError, ValueError) as error:
            raise type(error)(
                f"{color!r} is not a colour: use (r, g, b) or (r, g, b, w) up to 255, or 0xRRGGBB"
            ) from None
        if len(channels) == self.bpp or self.bpp == 3:
            return channels
        red, green, blue = channels
        return (0, 0, 0, red) if red == green == blue else (red, green, blue, 0)

    def _store(self, pixels: Iterable[int], channels: Sequence[int]) -> None:
        colors, dimmed, bpp = self._colors, self._dimmed, self.bpp
        for channel in range(bpp):
            slot = self._slots[channel]
            value = channels[channel]
            low = value * self._steps >> 8
            for pixel in pixels:
                at = pixel * bpp + slot
                colors[at] = value
                dimmed[at] = low


def _is_one_color(value: Any, count: int) -> bool:
    """Whether ``value``, assigned to a slice of ``count`` pixels, is a colour to fill it with."""
    if not isinstance(value, tuple):
        return isinstance(value, (int, float))
    if len(value) not in (3, 4) or not all(isinstance(part, (int, float)) for part in value):
        return False
    # As long as the slice, and too large for channels: these are packed colours.
    return len(value) != count or max(value) < 256
