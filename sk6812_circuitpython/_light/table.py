"""The plain loops, with all 256 results worked out first where a value alone decides its byte."""

from __future__ import annotations

from .loops import LoopStages
from .pipeline import DITHER, SHIFT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class TableStages(LoopStages):
    def __init__(self, pipeline: Any, n: int) -> None:
        super().__init__(pipeline, n)
        self._results = bytearray(256)
        self._results_for: Any = None

    def render(
        self, frame: bytearray, gains: list[int], thresholds: tuple[int, ...], phase: int
    ) -> None:
        if self._white or thresholds is DITHER or min(gains) < max(gains):
            super().render(frame, gains, thresholds, phase)
            return
        results, curve, gain, threshold = self._results, self._table, gains[0], thresholds[0]
        if self._results_for != (gain, threshold):
            self._results_for = None  # In case Ctrl-C leaves them half done.
            for value in range(256):
                results[value] = curve[value] * gain + threshold >> SHIFT
            self._results_for = (gain, threshold)
        i = 0
        for value in self._source:
            frame[i] = results[value]
            i += 1
