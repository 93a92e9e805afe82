"""The stages as plain loops, which any board runs and which make next to no garbage."""

from __future__ import annotations

from array import array
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from . import Recipe

_WITHOUT_GAMMA = range(0, 65536, 256)  # Indexed like a table, but takes no room.


class LoopStages:
    def __init__(self, frame: bytearray, slots: list[int]) -> None:
        self._frame, self._slots = frame, slots
        n = len(frame) // len(slots)
        self._rows = [array("H", bytes(2 * n)) for _ in slots]  # One for each channel.

    def load(self, pixels: bytearray, recipe: Recipe) -> None:
        curve, sources = recipe.curve or _WITHOUT_GAMMA, recipe.sources
        bpp = len(sources)
        for channel, row in enumerate(self._rows):
            for pixel in range(len(row)):
                row[pixel] = curve[pixels[pixel * bpp + sources[channel]]] if channel < bpp else 0
        if recipe.white_stage:
            from .white_loops import mix

            mix(self._rows, recipe.white_stage, recipe.tint, whole_steps=not recipe.curve)

    def fill(self, levels: list[int], start: int, stop: int, keep: int) -> None:
        for row, level in zip(self._rows, levels):
            for pixel in range(start, stop):
                old = keep and row[pixel]
                row[pixel] = level + ((old >> 8) * keep >> 8) + ((old & 255) * (keep >> 8) >> 8)

    def level_totals(self) -> list[int]:
        return [sum(row) for row in self._rows]

    def render(self, gains: list[int], thresholds: bytes) -> None:
        frame, width, period = self._frame, len(gains), len(thresholds)
        for row, slot, gain in zip(self._rows, self._slots, gains):
            coarse, pixel = gain >> 8, 0
            for level in row:
                scaled = ((level >> 8) * gain >> 8) + ((level & 255) * coarse >> 8)
                frame[pixel * width + slot] = scaled + thresholds[pixel % period] >> 8
                pixel += 1

    def frame_totals(self) -> list[int]:
        from .current import channel_totals

        return channel_totals(self._frame, self._slots)
