"""The pipeline's work on each pixel, with the same arithmetic as the loops for boards.

A channel of the whole strip is one Python int, with a 32-bit lane for each pixel. No lane ever
reaches 2**30, so one addition, multiplication or shift of that int acts on every pixel alone.
"""

from __future__ import annotations

from typing import Any

from .._pipeline import SHIFT

_NONZERO_TO_FULL = b"\0" + b"\xff" * 255


class BulkStages:
    def __init__(self, n: int, slots: list[int]) -> None:
        self._n = n
        self._slots = slots
        self._scratch = bytearray(4 * n)
        self._ones = int.from_bytes(b"\1\0\0\0" * n, "little")
        self._guards = self._ones << 31
        self._thresholds: dict[tuple[int, ...], int] = {}

    def configure(
        self, curve: Any, stage: str | None, shares: list[int], inverses: list[int]
    ) -> None:
        self._low = bytes([level & 255 for level in curve])
        self._high = bytes([level >> 8 for level in curve])
        self._stage, self._shares, self._inverses = stage, shares, inverses

    def load(self, pixels: bytearray) -> None:
        planes = [pixels[slot :: len(self._slots)] for slot in self._slots]
        self._levels = [self._lanes(plane, self._low, self._high) for plane in planes]
        if self._stage == "brightest":
            self._levels = [self._max(*self._levels)] * 3
        elif self._stage == "warmth":
            self._warmth()
        elif self._stage:
            self._extract_white(planes[3], self._stage == "move")

    def level_totals(self) -> list[int]:
        return [self._total(levels) for levels in self._levels]

    def frame_totals(self, frame: bytearray) -> list[int]:
        return [self._total(self._down(scaled, SHIFT, 255)) for scaled in self._scaled]

    def render(
        self, frame: bytearray, gains: list[int], thresholds: tuple[int, ...], phase: int
    ) -> None:
        turned = thresholds[phase:] + thresholds[:phase]
        if turned not in self._thresholds:
            eight = b"".join([threshold.to_bytes(4, "little") for threshold in turned])
            lanes = (eight * (self._n // 8 + 1))[: 4 * self._n]
            self._thresholds[turned] = int.from_bytes(lanes, "little")
        offsets = self._thresholds[turned]
        self._scaled = [levels * gain + offsets for levels, gain in zip(self._levels, gains)]
        for slot, scaled in zip(self._slots, self._scaled):
            frame[slot :: len(self._slots)] = (scaled >> SHIFT).to_bytes(4 * self._n, "little")[::4]

    def _warmth(self) -> None:
        red, green, blue = self._levels
        level = self._max(red, green, blue)
        hot = 3 * self._excess(red, blue)
        self._levels = [
            self._excess(level, hot),
            self._min(self._excess(hot, level), level),
            self._min(level - self._excess(blue, red), 3 * level - hot),
        ]

    def _extract_white(self, stored_white: bytearray, take_out: bool) -> None:
        colors = self._levels[:3]
        common = self._min(*[levels * inverse for levels, inverse in zip(colors, self._inverses)])
        common = self._down(common, 10, 0xFFFF)
        if stored_white.count(0) < self._n:  # Pixels that have a W of their own are left alone.
            common ^= common & self._lanes(stored_white, _NONZERO_TO_FULL, _NONZERO_TO_FULL)
        if take_out:
            colors = [
                levels - self._down(common * share, 16, 0xFFFF)
                for levels, share in zip(colors, self._shares)
            ]
        self._levels = colors + [self._levels[3] + common]

    def _lanes(self, plane: bytearray, low: bytes, high: bytes) -> int:
        """Each byte of ``plane`` looked up in a 16-bit table, given as its two halves."""
        self._scratch[0::4] = plane.translate(low)
        self._scratch[1::4] = plane.translate(high)
        return int.from_bytes(self._scratch, "little")

    def _down(self, lanes: int, bits: int, mask: int) -> int:
        """Each lane shifted down, without what falls in from its neighbour."""
        return lanes >> bits & self._ones * mask

    def _excess(self, a: int, b: int) -> int:
        """max(a - b, 0) in each lane: a lane's top bit survives the subtraction if a >= b."""
        difference = (a | self._guards) - b
        kept = difference & self._guards
        return difference & kept - (kept >> 31)

    def _min(self, least: int, *others: int) -> int:
        for other in others:
            least -= self._excess(least, other)
        return least

    def _max(self, most: int, *others: int) -> int:
        for other in others:
            most += self._excess(other, most)
        return most

    def _total(self, lanes: int) -> int:
        """The sum of the lanes: add the upper half to the lower until one lane is left."""
        count = self._n
        while count > 1:
            count = (count + 1) // 2
            upper = lanes >> 32 * count
            lanes += upper - (upper << 32 * count)
        return lanes
