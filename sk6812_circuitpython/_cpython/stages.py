"""The pipeline's work on each pixel, with the same arithmetic as the loops for boards.

A channel of the whole strip is one Python int, with a 32-bit lane for each pixel. No lane ever
reaches 2**30, so one addition, multiplication or shift of that int acts on every pixel alone.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from .._light.pipeline import SHIFT

_NONZERO_TO_FULL = b"\0" + b"\xff" * 255


class BulkStages:
    def __init__(self, pipeline: Any) -> None:
        self._pipeline = pipeline
        self._n = n = pipeline.n
        self._scratch = bytearray(4 * n)
        self._ones = int.from_bytes(b"\1\0\0\0" * n, "little")
        self._guards = self._ones << 31
        self._thresholds: dict[tuple[int, ...], int] = {}
        self._low = bytes([level & 255 for level in pipeline.curve])
        self._high = bytes([level >> 8 for level in pipeline.curve])
        self._results = lru_cache(maxsize=8)(self._results_for)

    def load(self, pixels: bytearray) -> None:
        pipeline = self._pipeline
        planes = [pixels[slot :: len(pipeline.sources)] for slot in pipeline.sources]
        stage = pipeline.stage
        if stage == "brightest" and planes[0] == planes[1] == planes[2]:
            stage = ""
        # Where each value alone decides its byte, translate() does the whole frame.
        if not (stage or pipeline.options["dither"] or pipeline.options["max_ma"] is not None):
            self._planes = planes
            return
        self._planes = []
        self._levels = [self._lanes(plane, self._low, self._high) for plane in planes]
        if stage == "brightest":
            self._levels = [self._max(*self._levels)] * 3
        elif stage == "warmth":
            self._warmth()
        elif stage:
            self._extract_white(planes[3:], stage == "move")

    def level_totals(self) -> list[int]:
        return [self._total(levels) for levels in self._levels]

    def frame_totals(self, frame: bytearray) -> list[int]:
        return [self._total(self._down(scaled, SHIFT, 255)) for scaled in self._scaled]

    def render(
        self, frame: bytearray, gains: list[int], thresholds: tuple[int, ...], phase: int
    ) -> None:
        slots = self._pipeline.slots
        if self._planes:
            for slot, plane, gain in zip(slots, self._planes, gains):
                frame[slot :: len(slots)] = plane.translate(self._results(gain, thresholds[0]))
            return
        turned = thresholds[phase:] + thresholds[:phase]
        if turned not in self._thresholds:
            eight = b"".join([threshold.to_bytes(4, "little") for threshold in turned])
            lanes = (eight * (self._n // 8 + 1))[: 4 * self._n]
            self._thresholds[turned] = int.from_bytes(lanes, "little")
        offsets = self._thresholds[turned]
        self._scaled = [levels * gain + offsets for levels, gain in zip(self._levels, gains)]
        for slot, scaled in zip(slots, self._scaled):
            frame[slot :: len(slots)] = (scaled >> SHIFT).to_bytes(4 * self._n, "little")[::4]

    def _results_for(self, gain: int, threshold: int) -> bytes:
        return bytes([level * gain + threshold >> SHIFT for level in self._pipeline.curve])

    def _warmth(self) -> None:
        red, green, blue = self._levels
        level = self._max(red, green, blue)
        hot = 3 * self._excess(red, blue)
        self._levels = [
            self._excess(level, hot),
            self._min(self._excess(hot, level), level),
            self._min(level - self._excess(blue, red), 3 * level - hot),
        ]

    def _extract_white(self, stored_white: list[bytearray], take_out: bool) -> None:
        colors = self._levels[:3]
        common = self._min(
            *[levels * inverse for levels, inverse in zip(colors, self._pipeline.inverses)]
        )
        common = self._down(common, 10, 0xFFFF)
        for plane in stored_white:  # Pixels that have a W of their own are left alone.
            if plane.count(0) < self._n:
                common ^= common & self._lanes(plane, _NONZERO_TO_FULL, _NONZERO_TO_FULL)
        if take_out:
            colors = [
                levels - self._down(common * share, 16, 0xFFFF)
                for levels, share in zip(colors, self._pipeline.shares)
            ]
        self._levels = colors + [sum(self._levels[3:]) + common]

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
