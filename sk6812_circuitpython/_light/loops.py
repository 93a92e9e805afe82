"""The pipeline's stages as plain loops, which any board runs and which make no garbage."""

from __future__ import annotations

from .pipeline import FULL, SHIFT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_UNCHANGED = range(FULL + 1)


class LoopStages:
    def __init__(self, pipeline: Any, n: int) -> None:
        self._pipeline = pipeline
        self._size = n * len(pipeline.slots)
        self._white: Any = None
        if pipeline.stage:
            from .white_loops import WhiteLoops

            self._white = WhiteLoops(pipeline, self._size)

    def load(self, pixels: Any) -> None:
        """Apply gamma and the white stage. Afterwards a level is ``table[source[i]]``."""
        self._source = self._white.run(pixels) if self._white else pixels
        self._table = _UNCHANGED if self._white else self._pipeline.curve

    def level_totals(self) -> list[int]:
        return self._totals(self._source, self._table)

    def frame_totals(self, frame: bytearray) -> list[int]:
        return self._totals(frame, _UNCHANGED)

    def render(
        self, frame: bytearray, gains: list[int], thresholds: tuple[int, ...], phase: int
    ) -> None:
        source, table, slots, shift = self._source, self._table, self._pipeline.slots, SHIFT
        for slot, gain in zip(slots, gains):
            turn = phase
            for i in range(slot, self._size, len(slots)):
                frame[i] = table[source[i]] * gain + thresholds[turn & 7] >> shift
                turn += 1

    def _totals(self, source: Any, table: Any) -> list[int]:
        totals, slots = [], self._pipeline.slots
        for slot in slots:
            total = 0
            for i in range(slot, self._size, len(slots)):
                total += table[source[i]]
            totals.append(total)
        return totals
