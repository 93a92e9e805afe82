"""A stand-in for the built-in ``_pixelmap``, which ``adafruit_pixelmap`` wraps."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any


class PixelMap:
    def __init__(self, pixelbuf: Any, indices: Sequence[int | tuple[int, ...]]) -> None:
        self._pixels = pixelbuf
        self._groups = [(item,) if isinstance(item, int) else item for item in indices]
        if any(not 0 <= pixel < len(pixelbuf) for group in self._groups for pixel in group):
            raise IndexError(f"index must be 0-{len(pixelbuf) - 1}")
        self.auto_write = False

    def indices(self, index: int) -> tuple[int, ...]:
        return self._groups[index]

    def fill(self, color: Any) -> None:
        self[:] = [color] * len(self)

    def show(self) -> None:
        self._pixels.show()

    def __len__(self) -> int:
        return len(self._groups)

    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return tuple(self._pixels[group[0]] for group in self._groups[index])
        return self._pixels[self._groups[index][0]]

    def __setitem__(self, index: int | slice, value: Any) -> None:
        if isinstance(index, slice):
            groups, colors = self._groups[index], value
        else:
            groups, colors = [self._groups[index]], [value]
        if len(groups) != len(colors):
            raise ValueError(f"this slice needs {len(groups)} colours, not {len(colors)}")
        auto_write, self._pixels.auto_write = self._pixels.auto_write, False
        try:
            for group, color in zip(groups, colors):
                for pixel in group:
                    self._pixels[pixel] = color
        finally:
            self._pixels.auto_write = auto_write
        if auto_write and self.auto_write:
            self.show()
