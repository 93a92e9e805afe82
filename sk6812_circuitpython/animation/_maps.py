"""Keeps the adapter in step with native PixelMaps, which write straight into its buffer."""

from __future__ import annotations

from micropython import const
from struct import unpack

from _pixelmap import PixelMap
from adafruit_pixelbuf import PixelBuf

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, Protocol

    from .._arguments.colors import Color

    class Adapter(Protocol):
        _strip: Any
        _colors: list[Any]

        def _converter(self) -> Callable[[int], int] | None: ...
        def _read_all(self, values: list[Any]) -> tuple[list[Any], list[Any]]: ...


ORDER = "WRGB"  # So that a pixel's four bytes, read as one number, are 0xWWRRGGBB.


class _Copy(PixelBuf):
    def _transmit(self, buffer: bytearray) -> None:
        self.buffer = buffer


class NativeMaps:
    """The adapter writes each colour to ``own`` and ``seen``. Where they differ, a map wrote.

    :ivar own: The way into the adapter's own buffer, which its ``__setitem__`` hides.
    """

    buffer: bytearray

    def __init__(self, adapter: PixelBuf, n: int) -> None:
        self._copy = _Copy(n, byteorder=ORDER, auto_write=False)
        self._copy.show()
        every_pixel = tuple(range(n))
        self.own, self.seen = PixelMap(adapter, every_pixel), PixelMap(self._copy, every_pixel)

    def pass_on(self, adapter: Adapter) -> None:
        """Give the adapter's strip what maps have written, and send no frame."""
        if self.buffer == self._copy.buffer:
            return
        strip, convert = adapter._strip, adapter._converter()
        auto_write, strip.auto_write = strip.auto_write, False
        try:
            for start, words in self._take_changes():
                colors = shown = list(words)
                if max(words) > 0xFFFFFF:
                    colors, shown = adapter._read_all([_with_white(word) for word in words])
                elif convert:
                    shown = list(map(convert, words))
                adapter._colors[start : start + len(words)] = colors
                strip[start : start + len(words)] = shown
        finally:
            strip.auto_write = auto_write

    def _take_changes(self) -> list[tuple[int, tuple[int, ...]]]:
        """Each run of pixels that maps have changed: where it starts, and its 0xWWRRGGBBs."""
        buffer, seen = self.buffer, self._copy.buffer
        n = len(buffer) // 4
        now, before = unpack(f">{n}I", buffer), unpack(f">{n}I", seen)
        seen[:] = buffer
        runs, start = [], 0
        for end in [i for i in range(n) if now[i] == before[i]] + [n]:
            if end > start:
                runs.append((start, now[start:end]))
            start = end + 1
        return runs


def _with_white(word: int) -> Color:
    """0xWWRRGGBB as a colour."""
    return (word >> 16 & 255, word >> 8 & 255, word & 255, word >> 24) if word >> 24 else word
