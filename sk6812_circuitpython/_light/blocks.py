"""The stages for a very long strip: arrays for one block at a time, which share their scratch."""

from __future__ import annotations

from micropython import const

from .._room import has_room_for_arrays
from .arrays import ArrayStages

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from . import Recipe

_BLOCK_PIXELS = const(512)  # A pattern of thresholds that repeats goes into this evenly.


def stages_for(frame: bytearray, slots: list[int]) -> BlockStages | None:
    """None if there is no room for the levels, and for the scratch of one block."""
    has_room = has_room_for_arrays(2 * len(frame) + 6 * len(slots) * _BLOCK_PIXELS)
    return BlockStages(frame, slots) if has_room else None


class BlockStages:
    def __init__(self, frame: bytearray, slots: list[int]) -> None:
        self._blocks: list[ArrayStages] = []
        for part in _cut(frame, len(slots)):
            self._blocks.append(ArrayStages(part, slots, self._blocks[0] if self._blocks else None))
        self._pixels: bytearray | None = None

    def load(self, pixels: bytearray, recipe: Recipe) -> None:
        if pixels is not self._pixels:
            self._parts, self._pixels = _cut(pixels, len(recipe.sources)), pixels
        for block, part in zip(self._blocks, self._parts):
            block.load(part, recipe)

    def fill(self, levels: list[int], start: int, stop: int, keep: int) -> None:
        for i in range(start // _BLOCK_PIXELS, (stop - 1) // _BLOCK_PIXELS + 1):
            first = i * _BLOCK_PIXELS
            self._blocks[i].fill(
                levels, max(start - first, 0), min(stop - first, _BLOCK_PIXELS), keep
            )

    def level_totals(self) -> list[int]:
        return list(map(sum, zip(*map(ArrayStages.level_totals, self._blocks))))

    def render(self, gains: list[int], thresholds: bytes) -> None:
        self._last = gains, thresholds
        for i in range(len(self._blocks)):
            self._render(i)

    def frame_totals(self) -> list[int]:
        totals = []
        for i, block in enumerate(self._blocks):
            self._render(i)  # Its totals are read from the scratch, which is shared.
            totals.append(block.frame_totals())
        return list(map(sum, zip(*totals)))

    def _render(self, i: int) -> None:
        gains, thresholds = self._last
        first = i * _BLOCK_PIXELS % len(thresholds)
        self._blocks[i].render(gains, thresholds[first : first + _BLOCK_PIXELS])


def _cut(buffer: bytearray, width: int) -> list[memoryview]:
    view, size = memoryview(buffer), _BLOCK_PIXELS * width
    return [view[start : start + size] for start in range(0, len(buffer), size)]
