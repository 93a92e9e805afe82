"""A PixelBuf for CPython that keeps the native one's rules."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NoReturn, SupportsIndex, overload

import adafruit_pixelbuf

from .._arguments.colors import parse, position, refuse_loose_channels
from .planes import OFFSETS, read_words

if TYPE_CHECKING:
    from .._types import Color, Controller

# Each channel's share of a word. Looking it up checks the range, and is faster than a shift.
_B, _G, _R, _W = ({value: value << shift for value in range(256)} for shift in (0, 8, 16, 24))
_GREYS = {value * 0x010101: value << 24 for value in range(256)}  # They go to W.


@lru_cache(maxsize=257)
def _dimming_table(steps: int) -> bytes:
    return bytes([value * steps >> 8 for value in range(256)])


class Values(tuple[Any, ...]):
    """A pixel, or a slice of pixels: a tuple, as on most boards.

    On Linux neopixel gives lists, so this also equals a list, and joins one.
    """

    __slots__ = ()
    __hash__ = tuple.__hash__

    def __eq__(self, other: object) -> bool:
        return list(self) == other if isinstance(other, list) else tuple.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return list(self) != other if isinstance(other, list) else tuple.__ne__(self, other)

    def __add__(self, other: Any) -> Any:
        return list(self) + other if isinstance(other, list) else super().__add__(other)

    def __radd__(self, other: Any) -> Any:
        return other + list(self) if isinstance(other, list) else NotImplemented


def _no_such_buffer(*_: object) -> NoReturn:
    raise AttributeError(
        "this strip does not keep neopixel's private buffers. To show raw bytes, in the order "
        "R, G, B: pixels[:] = data"
    )


class PixelBuf(adafruit_pixelbuf.PixelBuf):
    """Stores each pixel undimmed, as one word: 0xWWRRGGBB.

    So every change is a single assignment, which no thread or signal can find half done. None of
    the base class's storage is used.
    """

    auto_write: bool
    """Whether each change is sent at once, without ``show()``."""

    _post_brightness_buffer = _pre_brightness_buffer = property(_no_such_buffer, _no_such_buffer)
    _controller: Controller | None  # The subclass has one, which makes threads take turns.
    _steps = 256  # The brightness, in 256ths.

    def __init__(self, size: int, *, byteorder: str, auto_write: bool = False) -> None:
        self.auto_write = auto_write
        self._words = array("I", bytes(4 * size))
        self._dimmed = bytearray(size * len(byteorder))
        self._has_w = len(byteorder) == 4
        self._offsets = [OFFSETS["RGBW".index(letter)] for letter in byteorder]

    @property
    def bpp(self) -> int:
        """How many numbers a colour has: 3 or 4."""
        return len(self._offsets)

    @property
    def brightness(self) -> float:
        return self._steps / 256

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._steps = int(value * 256)
        if self.auto_write:
            self.show()

    def show(self) -> None:
        """Send the pixels to the strip."""
        assert self._controller and self._controller.sender
        self._controller.sender.in_turn(self._send)

    def fill(self, color: Color, *_loose: NoReturn) -> None:
        """Set every pixel to one colour: ``(r, g, b)``, ``(r, g, b, w)`` or ``0xRRGGBB``."""
        if _loose:
            refuse_loose_channels(color, _loose)
        self._words[:] = array("I", [self._word(color)]) * len(self._words)
        if self.auto_write:
            self.show()

    def __deepcopy__(self, memo: object) -> NoReturn:
        raise TypeError("a strip cannot be copied: to keep its colours, use list(pixels)")

    def __len__(self) -> int:
        """``len(pixels)`` is the number of pixels."""
        return len(self._words)

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return (self[pixel] for pixel in range(len(self._words)))

    @overload
    def __getitem__(self, index: SupportsIndex) -> tuple[int, ...]: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[tuple[int, ...], ...]: ...
    def __getitem__(self, index: Any) -> Sequence[object]:
        """``pixels[3]`` is a pixel's colour, as a tuple, and ``pixels[2:5]`` is a tuple of those.

        It is what was stored, before brightness and the light options. ``pixels[-1]`` is the last.
        """
        if type(index) is slice:
            data = self._words[index].tobytes()
            return Values(map(Values, zip(*[data[offset::4] for offset in OFFSETS[: self.bpp]])))
        try:
            word = self._words[index]
        except (IndexError, TypeError):
            word = self._words[position(index, len(self))]
        if self._has_w:
            return Values((word >> 16 & 255, word >> 8 & 255, word & 255, word >> 24))
        return Values((word >> 16 & 255, word >> 8 & 255, word & 255))

    def __setitem__(self, index: Any, color: Any) -> None:
        """``pixels[3] = (255, 0, 0)`` sets a pixel, and ``pixels[2:5] = [a, b, c]`` sets several.

        A slice takes a colour for each pixel, all their channels in one flat list, or one colour.
        """
        # Most scripts spend their time here, so the usual cases are spelled out. Anything else
        # fails before it is stored, and is left to _assign.
        word = None
        try:
            if type(color) is int:
                if 0 <= color <= 0xFFFFFF:
                    word = self._words[index] = _GREYS.get(color, color) if self._has_w else color
            elif type(color) is tuple or type(color) is Values:
                if len(color) == 3:
                    r, g, b = color
                    grey = self._has_w and r == g == b
                    word = self._words[index] = _W[r] if grey else _R[r] + _G[g] + _B[b]
                else:
                    r, g, b, w = color
                    word = self._words[index] = _R[r] + _G[g] + _B[b] + _W[w]
        except (LookupError, TypeError, ValueError):
            word = None
        if word is None:
            self._assign(index, color)
        if self.auto_write:
            self.show()

    def _assign(self, index: object, value: object) -> None:
        if type(index) is not slice:
            self._words[position(index, len(self))] = self._word(value)
        else:
            words = read_words(value, len(range(len(self))[index]), self.bpp)
            if words:
                self._words[index] = words

    def _word(self, color: object) -> int:
        r, g, b, w = parse(color, self.bpp)
        return w << 24 | r << 16 | g << 8 | b

    def _send(self) -> None:
        """Pass the pixels to ``_transmit``, dimmed and in the order of the wire."""
        frame, data, width = self._dimmed, bytearray(self._words), len(self._offsets)
        for slot, offset in enumerate(self._offsets):
            frame[slot::width] = data[offset::4]
        if self._steps != 256:
            frame[:] = frame.translate(_dimming_table(self._steps))
        self._transmit(frame)
