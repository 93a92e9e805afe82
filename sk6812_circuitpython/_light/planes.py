"""Whole-number arithmetic on ulab's arrays, in place.

In place, ulab can only add, subtract and multiply. The rest comes from seeing the high and the
low bytes of 16-bit numbers as arrays of their own, and from copying buffers, which is quickest.
"""

from __future__ import annotations

from array import array

from ulab import numpy as np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Array


class Planes:
    """A 16-bit number for each channel of each pixel, with a row for each channel."""

    def __init__(self, rows: int, n: int) -> None:
        self.raw = array("H", bytes(2 * rows * n))
        self.words = np.frombuffer(self.raw, dtype=np.uint16).reshape((rows, n))
        both = np.frombuffer(self.raw, dtype=np.uint8).reshape((rows, 2 * n))
        self.low, self.high = both[:, 0::2], both[:, 1::2]


class Gains:
    """A gain for each row, in three parts: its whole number, its 256ths and its 65536ths."""

    def __init__(self, rows: int) -> None:
        self._raw = array("H", bytes(6 * rows))
        parts = np.frombuffer(self._raw, dtype=np.uint16).reshape((rows, 3))
        self.whole, self.coarse, self.fine = parts[:, 0:1], parts[:, 1:2], parts[:, 2:3]

    def set(self, gains: list[int], most_coarse: int = 511) -> None:
        """By default ``coarse`` has room for a gain of exactly one, and ``whole`` is not needed."""
        raw, at = self._raw, 0
        for gain in gains:
            raw[at] = gain >> 16
            raw[at + 1] = gain >> 8 & most_coarse
            raw[at + 2] = gain & 255
            at += 3


class Calculator:
    """Each result lies in ``result``, and lasts until the next call."""

    def __init__(self, rows: int, n: int) -> None:
        self.result, self.spare = Planes(rows, n), Planes(rows, n)
        self.zeros = array("H", bytes(2 * rows * n))
        # A sum keeps its type, and 16 bits hold the sum of 256 bytes.
        self._blocks = [self.spare.words[:, i : i + 256] for i in range(0, n, 256)]

    def scale(self, high: Array, low: Array | None, gains: Gains) -> None:
        """Scale levels that have these bytes, as pipeline.py defines it. None is a low of 0."""
        result, spare = self.result, self.spare
        words, other = result.words, spare.words
        result.raw[:] = self.zeros
        words += high
        spare.raw[:] = result.raw
        words *= gains.coarse
        other *= gains.fine
        words += spare.high
        if low is not None:
            spare.raw[:] = self.zeros
            other += low
            other *= gains.coarse
            words += spare.high

    def totals(self, values: Array) -> list[int]:
        """The sum of each row of an array of bytes. It leaves ``result`` alone."""
        self.spare.raw[:] = self.zeros
        words = self.spare.words
        words += values
        totals = list(np.sum(self._blocks[0], axis=1))
        for block in self._blocks[1:]:
            totals = [a + b for a, b in zip(totals, np.sum(block, axis=1))]
        return totals
