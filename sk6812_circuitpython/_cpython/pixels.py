"""A PixelBuf for CPython that keeps the native one's rules."""

from __future__ import annotations

from array import array
from functools import lru_cache
from typing import Any

from .._options.colors import parse, position, refuse_loose_channels
from .._pure import PixelBuf
from .planes import OFFSETS, read_words

# Each channel's share of a word. Looking it up checks the range, and is faster than a shift.
_B, _G, _R, _W = ({value: value << shift for value in range(256)} for shift in (0, 8, 16, 24))
_GREYS = {value * 0x010101: value << 24 for value in range(256)}  # They go to W.


@lru_cache(maxsize=257)
def _dimming_table(steps: int) -> bytes:
    return bytes([value * steps >> 8 for value in range(256)])


class Colors(tuple[Any, ...]):
    """A slice of pixels. A tuple, as on most boards, that also joins lists, as neopixel's does."""

    def __add__(self, other: Any) -> Any:
        return list(self) + other if isinstance(other, list) else super().__add__(other)

    def __radd__(self, other: Any) -> Any:
        return other + list(self) if isinstance(other, list) else NotImplemented


class BulkPixelBuf(PixelBuf):
    """Stores each pixel undimmed, as one word: 0xWWRRGGBB.

    So every change is a single assignment, which no thread or signal can find half done.
    """

    def __init__(self, size: int, *, byteorder: str, auto_write: bool) -> None:
        super().__init__(0, byteorder=byteorder, auto_write=auto_write)  # Its buffer goes unused.
        self._words = array("I", bytes(4 * size))
        self._has_w = len(byteorder) == 4
        self._offsets = [OFFSETS["RGBW".index(letter)] for letter in byteorder]

    def fill(self, color: Any, *_loose: Any) -> None:
        """Set every pixel to one colour."""
        if _loose:
            refuse_loose_channels(color, _loose)
        self._words[:] = array("I", [self._word(color)]) * len(self._words)
        if self.auto_write:
            self.show()

    def __len__(self) -> int:
        return len(self._words)

    def __iter__(self) -> Any:
        return map(self.__getitem__, range(len(self._words)))

    def __getitem__(self, index: Any) -> Any:
        if type(index) is slice:
            data = self._words[index].tobytes()
            return Colors(zip(*[data[offset::4] for offset in OFFSETS[: self.bpp]]))
        try:
            word = self._words[index]
        except (IndexError, TypeError):
            word = self._words[position(index, len(self))]
        if self._has_w:
            return word >> 16 & 255, word >> 8 & 255, word & 255, word >> 24
        return word >> 16 & 255, word >> 8 & 255, word & 255

    def __setitem__(self, index: Any, color: Any) -> None:
        # Most scripts spend their time here, so the usual cases are spelled out. Anything else
        # fails before it is stored, and is left to _assign.
        word = None
        try:
            if type(color) is int:
                if 0 <= color <= 0xFFFFFF:
                    word = self._words[index] = _GREYS.get(color, color) if self._has_w else color
            elif type(color) is tuple:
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

    def _assign(self, index: Any, value: Any) -> None:
        if type(index) is not slice:
            self._words[position(index, len(self))] = self._word(value)
        else:
            words = read_words(value, len(range(len(self))[index]), self.bpp)
            if words:
                self._words[index] = words

    def _word(self, color: Any) -> int:
        r, g, b, w = parse(color, self.bpp)
        return w << 24 | r << 16 | g << 8 | b

    def _read_into(self, frame: bytearray, brightness: float) -> None:
        """Put the pixels in ``frame``, dimmed and in the order of the wire."""
        data, width = bytearray(self._words), len(self._offsets)
        for slot, offset in enumerate(self._offsets):
            frame[slot::width] = data[offset::4]
        if brightness != 1:
            frame[:] = frame.translate(_dimming_table(int(brightness * 256)))
