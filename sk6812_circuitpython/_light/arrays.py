"""The stages on ulab's arrays: the whole frame is one array, worked on in place.

In place, ulab can only add, subtract and multiply. The rest comes from seeing the high and the
low bytes of 16-bit numbers as arrays of their own, and from copying buffers, which is quickest.
"""

from __future__ import annotations

from array import array
from micropython import const

from ulab import numpy as np

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any, Union

    from . import Recipe
    from .white_arrays import WhiteArrays

    Array = Any  # ulab ships no types.
    Buffer = Union[bytearray, memoryview]


class Planes:
    """A 16-bit number for each channel of each pixel, with a row for each channel."""

    def __init__(self, rows: int, n: int, lender: Planes | None = None) -> None:
        self.raw: Any = (
            memoryview(lender.raw)[: rows * n] if lender else array("H", bytes(2 * rows * n))
        )
        self.words = np.frombuffer(self.raw, dtype=np.uint16).reshape((rows, n))
        self.high = np.frombuffer(self.raw, dtype=np.uint8).reshape((rows, 2 * n))[:, 1::2]


class ArrayStages:
    """:ivar levels: What ``load`` makes.
    :ivar fractions: The low bytes of those levels; None if they are whole steps.
    :ivar result: What ``scale`` makes.
    :ivar spare: Scratch for any one step.
    :ivar zeros: To copy over a buffer, which clears it.
    """

    _pixels: Buffer | None = None
    _white: WhiteArrays | None = None

    def __init__(self, frame: Buffer, slots: list[int], twin: ArrayStages | None = None) -> None:
        """``twin`` is at least as long as this one, and lends its scratch."""
        rows, n = len(slots), len(frame) // len(slots)
        self.levels = Planes(rows, n)
        self._low = np.frombuffer(self.levels.raw, dtype=np.uint8).reshape((rows, 2 * n))[:, 0::2]
        self.result: Planes = Planes(rows, n, twin.result if twin else None)
        self.spare: Planes = Planes(rows, n, twin.spare if twin else None)
        self.zeros: Any = memoryview(twin.zeros)[: rows * n] if twin else self.levels.raw[:]
        self._gains = array("H", bytes(4 * rows))  # The 256ths of each row, and then the 65536ths.
        parts = np.frombuffer(self._gains, dtype=np.uint16).reshape((2 * rows, 1))
        self._coarse, self._fine = parts[:rows], parts[rows:]
        self._frame = np.frombuffer(frame, dtype=np.uint8)
        self._outward = _pair_up(self.result, frame, slots)
        self._thresholds: dict[bytes, Array] = {}
        # A sum keeps its type, and 16 bits hold the sum of 256 bytes.
        self._blocks = [self.spare.words[:, i : i + 256] for i in range(0, n, 256)]

    def load(self, pixels: Buffer, recipe: Recipe) -> None:
        if pixels is not self._pixels:
            self._inward = _pair_up(self.levels, pixels, recipe.sources)
            self._pixels = pixels
        raw, curve, i = self.levels.raw, recipe.curve, 0
        self.fractions = self._low if curve else None
        raw[:] = self.zeros
        for steps, stored in self._inward:
            if curve:  # ulab has no table look-up.
                for value in stored:
                    raw[i] = curve[value]
                    i += 1
            else:
                steps += stored
        if recipe.white_stage:
            if not self._white:
                from .white_arrays import WhiteArrays

                self._white = WhiteArrays(self)
            self._white.mix(recipe)

    def fill(self, levels: list[int], start: int, stop: int, keep: int) -> None:
        if self.fractions is None:  # From now on the low bytes count, so clear what they hold.
            low = self.fractions = self._low
            low *= 0
        words = self.levels.words[:, start:stop]
        if keep:
            self.scale(self.levels.high, self.fractions, keep >> 8, keep & 255)
        words *= 0
        self._gains[: len(levels)] = array("H", levels)  # Until render(), that column is free.
        words += self._coarse
        if keep:
            words += self.result.words[:, start:stop]

    def level_totals(self) -> list[int]:
        totals = [0] * len(self._outward)
        self._add_up(totals, self.levels.high, 256)
        return totals if self.fractions is None else self._add_up(totals, self.fractions, 1)

    def render(self, gains: list[int], thresholds: bytes) -> None:
        for row, gain in enumerate(gains):
            self._gains[row] = gain >> 8
            self._gains[row + len(gains)] = gain & 255
        self.scale(self.levels.high, self.fractions, self._coarse, self._fine)
        words, frame = self.result.words, self._frame
        if len(thresholds) == 1:
            words += thresholds[0]
        else:
            if thresholds not in self._thresholds:
                from .dither import repeated

                if len(self._thresholds) > 8:  # Lamps on parts of a strip make ever new patterns.
                    self._thresholds.clear()
                along = repeated(thresholds, len(frame) // len(gains))
                self._thresholds[thresholds] = np.frombuffer(along, dtype=np.uint8)
            words += self._thresholds[thresholds]
        frame -= frame
        for steps, sent in self._outward:
            sent += steps

    def frame_totals(self) -> list[int]:
        return self._add_up([0] * len(self._outward), self.result.high, 1)

    def scale(self, high: Array, low: Array | None, coarse: Array, fine: Array) -> None:
        """Scale the levels that have these bytes, by a column of gains. None is a low of 0."""
        result, spare = self.result, self.spare
        words, other = result.words, spare.words
        result.raw[:] = self.zeros
        words += high
        spare.raw[:] = result.raw
        words *= coarse
        other *= fine
        words += spare.high
        if low is not None:
            spare.raw[:] = self.zeros
            other += low
            other *= coarse
            words += spare.high

    def _add_up(self, totals: list[int], values: Array, weight: int) -> list[int]:
        """Add each row of an array of bytes to its total."""
        self.spare.raw[:] = self.zeros
        words = self.spare.words
        words += values
        for block in self._blocks:
            row = 0
            for total in np.sum(block, axis=1):
                totals[row] += total * weight
                row += 1
        return totals


def _pair_up(planes: Planes, pixels: Buffer, slots: list[int]) -> list[tuple[Array, Array]]:
    """The whole steps of each row, with the view of its channel in a buffer of pixels."""
    values = np.frombuffer(pixels, dtype=np.uint8)
    return [(planes.high[row], values[slot :: len(slots)]) for row, slot in enumerate(slots)]
