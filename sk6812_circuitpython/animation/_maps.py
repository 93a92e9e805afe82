"""Keeps the adapter in step with native PixelMaps, which go straight to its buffer."""

from __future__ import annotations

from _pixelmap import PixelMap
from adafruit_pixelbuf import PixelBuf

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Copy(PixelBuf):
    def _transmit(self, buffer: bytearray) -> None:
        self.buffer = buffer


class NativeMaps:
    """The adapter writes each colour to ``own`` and ``seen``. Where they differ, a map wrote.

    :ivar own: The way into the adapter's own buffer, which its ``__setitem__`` hides.
    """

    buffer: bytearray

    def __init__(self, adapter: Any) -> None:
        self._adapter = adapter
        self._copy = _Copy(adapter.n, byteorder="RGBW", auto_write=False)
        self._copy.show()
        every_pixel = tuple(range(adapter.n))
        self.own, self.seen = PixelMap(adapter, every_pixel), PixelMap(self._copy, every_pixel)

    def fill(self, color: Any) -> None:
        self.own.fill(color)
        self.seen.fill(color)

    def pass_on(self) -> None:
        """Write what maps have changed through the adapter."""
        buffer, seen, adapter = self.buffer, self._copy.buffer, self._adapter
        if buffer == seen:
            return
        auto_write, adapter.auto_write = adapter.auto_write, False
        try:
            for at in range(0, len(buffer), 4):
                four = buffer[at : at + 4]
                if four != seen[at : at + 4]:
                    adapter[at // 4] = tuple(four if four[3] else four[:3])
        finally:
            adapter.auto_write = auto_write
