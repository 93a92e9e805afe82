"""The stages as plain loops, which any board runs and which make next to no garbage."""

from __future__ import annotations

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .pipeline import Pipeline

_WITHOUT_GAMMA = range(0, 65536, 256)  # Indexed like a table, but takes no room.


class LoopStages:
    is_fastest = False

    def __init__(self, light: Pipeline) -> None:
        self._frame, self._slots = light.frame, light.slots
        self._rows = [array("H", bytes(2 * light.n)) for _ in light.slots]  # One for each channel.

    def load(self, pixels: bytearray, light: Pipeline) -> None:
        curve, sources = light.curve or _WITHOUT_GAMMA, light.sources
        bpp = len(sources)
        for channel, row in enumerate(self._rows):
            for pixel in range(len(row)):
                row[pixel] = curve[pixels[pixel * bpp + sources[channel]]] if channel < bpp else 0
        if light.white_stage:
            from .white_loops import mix

            mix(self._rows, light.white_stage, light.tint, whole_steps=not light.curve)

    def fill(self, levels: list[int]) -> None:
        for row, level in zip(self._rows, levels):
            for pixel in range(len(row)):
                row[pixel] = level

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
