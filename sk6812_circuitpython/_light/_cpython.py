"""The stages on CPython, with the same arithmetic as the loops for boards.

A channel of the whole strip is one Python int, with a 32-bit lane for each pixel. No lane ever
reaches 2**31, so one addition, multiplication or shift of that int acts on every pixel alone.
"""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING

from .dither import repeated

if TYPE_CHECKING:
    from . import Recipe

_NONZERO_TO_FULL = b"\0" + b"\xff" * 255


class BulkStages:
    _curve_in_use: object = ()

    def __init__(self, frame: bytearray, slots: list[int]) -> None:
        self._frame, self._slots = frame, slots
        self._n = n = len(frame) // len(slots)
        self._scratch = bytearray(4 * n)
        ones = int.from_bytes(b"\1\0\0\0" * n, "little")
        self._guards, self._low_8, self._low_16 = ones << 31, ones * 0xFF, ones * 0xFFFF
        self._ones = ones
        self._thresholds: dict[bytes, int] = {}

    def load(self, pixels: bytearray, recipe: Recipe) -> None:
        if recipe.curve is not self._curve_in_use:
            self._curve = tuple(recipe.curve or range(0, 65536, 256))
            self._low = bytes([level & 255 for level in self._curve])
            self._high = bytes([level >> 8 for level in self._curve])
            self._curve_in_use = recipe.curve
        sources, stage = recipe.sources, recipe.white_stage
        planes = [pixels[slot :: len(sources)] for slot in sources]
        planes += [bytearray(self._n)] * (len(self._slots) - len(sources))
        self._planes, self._levels = planes, []
        if stage == "brightest" and not planes[0] == planes[1] == planes[2]:
            # Gamma keeps the order of values, so the stored ones can be compared.
            brightest = self._max(*map(self._plain_lanes, planes))
            self._planes = [bytearray(brightest.to_bytes(4 * self._n, "little")[::4])] * 3
        elif stage == "warmth":
            self._levels = self._warmth(*self._all_levels())
        elif stage in ("move", "add"):
            self._levels = self._extract_white(self._all_levels(), recipe)

    def fill(self, levels: list[int], start: int, stop: int, keep: int) -> None:
        inside = (1 << 32 * stop) - (1 << 32 * start)
        self._levels = [
            old & ~inside | self._scaled(old, keep) + level * self._ones & inside
            for old, level in zip(self._all_levels(), levels)
        ]

    def level_totals(self) -> list[int]:
        totals = []
        for levels in self._all_levels():  # In two halves, or a long strip's would not fit a lane.
            totals.append(
                256 * self._total(levels >> 8 & self._low_8) + self._total(levels & self._low_8)
            )
        return totals

    def render(self, gains: list[int], thresholds: bytes) -> None:
        frame, slots = self._frame, self._slots
        if not self._levels and len(thresholds) == 1:  # Each value alone decides its byte.
            for slot, plane, gain in zip(slots, self._planes, gains):
                frame[slot :: len(slots)] = plane.translate(
                    _table(self._curve, gain, thresholds[0])
                )
            return
        if thresholds not in self._thresholds:
            if len(self._thresholds) > 16:  # Lamps on parts of a strip make ever new patterns.
                self._thresholds.clear()
            self._thresholds[thresholds] = self._plain_lanes(repeated(thresholds, self._n))
        for slot, levels, gain in zip(slots, self._all_levels(), gains):
            rounded = self._scaled(levels, gain) + self._thresholds[thresholds]
            frame[slot :: len(slots)] = rounded.to_bytes(4 * self._n, "little")[1::4]

    def frame_totals(self) -> list[int]:
        frame, slots = self._frame, self._slots
        return [sum(frame[slot :: len(slots)]) for slot in slots]

    def _all_levels(self) -> list[int]:
        """Made only when needed, since looking bytes up in a table is quicker."""
        if not self._levels:
            self._levels = [self._lanes(plane, self._low, self._high) for plane in self._planes]
        return self._levels

    def _warmth(self, red: int, green: int, blue: int) -> list[int]:
        level = self._max(red, green, blue)
        hot = 3 * self._excess(red, blue)
        return [
            self._excess(level, hot),
            self._min(self._excess(hot, level), level),
            self._min(level - self._excess(blue, red), 3 * level - hot),
        ]

    def _extract_white(self, levels: list[int], recipe: Recipe) -> list[int]:
        colors = levels[:3]
        common = self._min(*(map(self._scaled, colors, recipe.tint[0]) if recipe.tint else colors))
        if levels[3]:  # A pixel that has a W of its own is left alone.
            common ^= common & self._lanes(self._planes[3], _NONZERO_TO_FULL, _NONZERO_TO_FULL)
        moved = [common] * 4
        if recipe.tint:
            widen = recipe.tint[1]
            moved = [common * (gain >> 16) + self._scaled(common, gain & 65535) for gain in widen]
        if recipe.white_stage == "move":
            colors = [color - taken for color, taken in zip(colors, moved)]
        levels = colors + [levels[3] + moved[3]]
        if recipe.tint and not recipe.curve:
            levels = [level + 128 * self._ones & self._low_8 << 8 for level in levels]
        return levels

    def _lanes(self, plane: bytearray, low: bytes, high: bytes) -> int:
        """Each byte of ``plane`` looked up in a 16-bit table, given as its two halves."""
        self._scratch[0::4] = plane.translate(low)
        self._scratch[1::4] = plane.translate(high)
        return int.from_bytes(self._scratch, "little")

    def _plain_lanes(self, plane: bytes | bytearray) -> int:
        lanes = bytearray(4 * self._n)
        lanes[::4] = plane
        return int.from_bytes(lanes, "little")

    def _scaled(self, levels: int, gain: int) -> int:
        """Each mask drops what a shift lets in from the next lane."""
        scaled = (levels >> 8 & self._low_8) * gain >> 8 & self._low_16
        return scaled + ((levels & self._low_8) * (gain >> 8) >> 8 & self._low_8)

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


@lru_cache(maxsize=16)
def _table(curve: tuple[int, ...], gain: int, threshold: int) -> bytes:
    """The byte for the wire of each stored value."""
    scaled = [((level >> 8) * gain >> 8) + ((level & 255) * (gain >> 8) >> 8) for level in curve]
    return bytes([level + threshold >> 8 for level in scaled])
