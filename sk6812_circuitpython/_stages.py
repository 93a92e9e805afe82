"""The pipeline's work on each pixel, as plain loops that make no garbage. For boards."""

from __future__ import annotations

from array import array

from ._pipeline import FULL, SHIFT
from ._warmth import mix_warmth

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_UNCHANGED = range(FULL + 1)


class Stages:
    def __init__(self, n: int, slots: list[int]) -> None:
        self._slots = slots
        self._width = len(slots)
        self._size = n * len(slots)
        self._levels: Any = None

    def configure(
        self, curve: Any, stage: str | None, shares: list[int], inverses: list[int]
    ) -> None:
        if not stage:
            self._levels = None
        elif self._levels is None:
            self._levels = array("H", bytes(2 * self._size))
        self._curve, self._stage, self._shares, self._inverses = curve, stage, shares, inverses

    def load(self, pixels: bytearray) -> None:
        """Apply gamma and the white stage. Afterwards a level is ``table[source[i]]``."""
        self._source, self._table = pixels, self._curve
        if self._stage:
            if self._stage == "warmth":
                self._warmth(pixels)
            elif self._stage == "brightest":
                self._brightest(pixels)
            else:
                self._extract_white(pixels, self._stage == "move")
            self._source, self._table = self._levels, _UNCHANGED

    def level_totals(self) -> list[int]:
        return self._totals(self._source, self._table)

    def frame_totals(self, frame: bytearray) -> list[int]:
        return self._totals(frame, _UNCHANGED)

    def render(
        self, frame: bytearray, gains: list[int], thresholds: tuple[int, ...], phase: int
    ) -> None:
        source, table, shift = self._source, self._table, SHIFT
        for slot, gain in zip(self._slots, gains):
            turn = phase
            for i in range(slot, self._size, self._width):
                frame[i] = table[source[i]] * gain + thresholds[turn & 7] >> shift
                turn += 1

    def _totals(self, source: Any, table: Any) -> list[int]:
        totals = []
        for slot in self._slots:
            total = 0
            for i in range(slot, self._size, self._width):
                total += table[source[i]]
            totals.append(total)
        return totals

    def _brightest(self, pixels: bytearray) -> None:
        levels, curve = self._levels, self._curve
        for i in range(0, self._size, 3):
            level = curve[max(pixels[i], pixels[i + 1], pixels[i + 2])]
            levels[i] = levels[i + 1] = levels[i + 2] = level

    def _warmth(self, pixels: bytearray) -> None:
        levels, curve = self._levels, self._curve
        r, g, b = self._slots
        dies = [0, 0, 0]
        for i in range(0, self._size, 3):
            mix_warmth(curve[pixels[i + r]], curve[pixels[i + g]], curve[pixels[i + b]], dies)
            levels[i + r], levels[i + g], levels[i + b] = dies

    def _extract_white(self, pixels: bytearray, take_out: bool) -> None:
        levels, curve = self._levels, self._curve
        r, g, b, w = self._slots
        share_r, share_g, share_b = self._shares
        per_r, per_g, per_b = self._inverses
        for i in range(0, self._size, 4):
            red, green, blue = curve[pixels[i + r]], curve[pixels[i + g]], curve[pixels[i + b]]
            if pixels[i + w]:
                white = curve[pixels[i + w]]
            else:
                white = min(red * per_r, green * per_g, blue * per_b) >> 10
                if take_out:
                    red -= white * share_r >> 16
                    green -= white * share_g >> 16
                    blue -= white * share_b >> 16
            levels[i + r], levels[i + g], levels[i + b] = red, green, blue
            levels[i + w] = white
