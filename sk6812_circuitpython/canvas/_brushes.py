"""Work on a whole picture's bytes: as plain loops, or on arrays. Both give the same bytes.

A weight is in 256ths, so that a weighted sum of bytes fits 16 bits.
"""

from __future__ import annotations

import sys
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any


def brush_for(picture: bytearray, n: int) -> Loops | Arrays:
    try:
        if sys.implementation.name == "cpython":
            import numpy
        else:
            from ulab import numpy  # type: ignore[no-redef]
        return Arrays(picture, n, numpy)
    except (ImportError, MemoryError):
        return Loops(picture, n)


class Loops:
    def __init__(self, picture: bytearray, n: int) -> None:
        self._picture, self._width = memoryview(picture), len(picture) // n
        # Room for a copy of the picture, with one more pixel at each end.
        self._copy = memoryview(bytearray(len(picture) + 2 * self._width))

    def scale(self, weight: int) -> None:
        self._picture[:] = bytearray([value * weight >> 8 for value in bytes(self._picture)])

    def mix(self, first: bytearray, second: bytearray, weight: int) -> None:
        pairs = zip(bytes(first), bytes(second))
        self._picture[:] = bytearray([a + ((b - a) * weight + 128 >> 8) for a, b in pairs])

    def blur(self, weight: int) -> None:
        left, width = bytes(self._copy_with_ends()), self._width
        rows = zip(left, left[width:], left[2 * width :])
        self._picture[:] = bytearray(
            [b + ((a + c - b - b) * weight + 256 >> 9) for a, b, c in rows]
        )

    def rotate(self, steps: int) -> None:
        picture, size, moved = self._picture, len(self._picture), steps * self._width
        copy = self._copy[:size]
        copy[:] = picture
        picture[moved:] = copy[: size - moved]
        picture[:moved] = copy[size - moved :]

    def _copy_with_ends(self) -> memoryview:
        """Each end is repeated, so that the pixel there is its own outer neighbour."""
        picture, copy, width = self._picture, self._copy, self._width
        copy[:width] = picture[:width]
        copy[width:-width] = picture
        copy[-width:] = picture[-width:]
        return copy


class Arrays(Loops):
    """The same sums with ulab or numpy, worked in place so as to make no garbage."""

    def __init__(self, picture: bytearray, n: int, numpy: Any) -> None:
        super().__init__(picture, n)
        self._numpy, size = numpy, len(picture)
        self._array, copy = self._view(picture), self._view(self._copy)
        self._left, self._right = copy[:size], copy[2 * self._width :]
        self._sum, self._sum_high = self._words(size)
        self._term, self._term_high = self._words(size)

    def scale(self, weight: int) -> None:
        _set(self._sum, self._array, weight)
        _set(self._array, self._sum_high)

    def mix(self, first: bytearray, second: bytearray, weight: int) -> None:
        _set(self._sum, self._view(second), weight)
        self._finish(self._view(first), 256 - weight)

    def blur(self, weight: int) -> None:
        self._copy_with_ends()
        total, sides = self._sum, self._term
        _set(sides, self._left)
        sides += self._right
        _set(total, sides, weight >> 1)
        if weight & 1:
            sides *= 128  # Its high bytes are now half of the sides.
            total += self._term_high
        self._finish(self._array, 256 - weight)

    def _finish(self, values: Any, weight: int) -> None:
        """Add these to the sum, round it, and make that the picture."""
        total = self._sum
        _set(self._term, values, weight)
        total += self._term
        total += 128
        _set(self._array, self._sum_high)

    def _view(self, buffer: bytearray | memoryview) -> Any:
        return self._numpy.frombuffer(buffer, dtype=self._numpy.uint8)

    def _words(self, size: int) -> tuple[Any, Any]:
        """An array of 16-bit numbers, and a view of their high bytes: each one over 256."""
        buffer = bytearray(2 * size)
        high = self._view(buffer)[int(sys.byteorder == "little") :: 2]
        return self._numpy.frombuffer(buffer, dtype=self._numpy.uint16), high


def _set(target: Any, values: Any, weight: int = 1) -> None:
    target *= 0
    target += values
    if weight != 1:
        target *= weight
