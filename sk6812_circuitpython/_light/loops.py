"""The stages as plain loops, which any board runs and which make next to no garbage."""

from __future__ import annotations

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .pipeline import Layout, Recipe

_WITHOUT_GAMMA = range(0, 65536, 256)  # Indexed like a table, but takes no room.


class LoopStages:
    is_fastest = False

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._rows = [
            array("H", bytes(2 * layout.n)) for _ in layout.slots
        ]  # One for each channel.

    def load(self, pixels: bytearray, recipe: Recipe) -> None:
        curve, sources = recipe.curve or _WITHOUT_GAMMA, self._layout.sources
        bpp = len(sources)
        for channel, row in enumerate(self._rows):
            for pixel in range(len(row)):
                row[pixel] = curve[pixels[pixel * bpp + sources[channel]]] if channel < bpp else 0
        if recipe.white_stage:
            from .white_loops import mix

            mix(self._rows, recipe)

    def level_totals(self) -> list[int]:
        return [sum(row) for row in self._rows]

    def render(self, gains: list[int], thresholds: bytes) -> None:
        frame, width, period = self._layout.frame, len(gains), len(thresholds)
        for row, slot, gain in zip(self._rows, self._layout.slots, gains):
            coarse, pixel = gain >> 8, 0
            for level in row:
                scaled = ((level >> 8) * gain >> 8) + ((level & 255) * coarse >> 8)
                frame[pixel * width + slot] = scaled + thresholds[pixel % period] >> 8
                pixel += 1

    def frame_totals(self) -> list[int]:
        from .current import channel_totals

        return channel_totals(self._layout.frame, self._layout.slots)
