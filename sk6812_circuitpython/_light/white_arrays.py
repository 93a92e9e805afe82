"""The stages that move light between a pixel's channels, on ulab's arrays."""

from __future__ import annotations

from micropython import const

from ulab import numpy as np

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any, Protocol

    from . import Recipe

    Array = Any  # ulab ships no types.

    class Workbench(Protocol):
        """What this needs of ``ArrayStages``."""

        levels: Any
        result: Any
        spare: Any
        zeros: Any
        fractions: Array | None

        def scale(self, high: Array, low: Array | None, coarse: Array, fine: Array) -> None: ...


_A_THIRD = 65535 // 3  # Three times anything larger would not fit 16 bits.


class WhiteArrays:
    _tint: object = None

    def __init__(self, stages: Workbench) -> None:
        self._stages = stages
        self._rows, self._colors = list(stages.levels.words), stages.levels.words[:3]
        self._results, self._taken = list(stages.result.words), stages.result.words[:3]

    def mix(self, recipe: Recipe) -> None:
        red, green, blue = self._rows[:3]
        if recipe.white_stage == "brightest":
            brightest, colors = np.maximum(np.maximum(red, green), blue), self._colors
            self._stages.levels.raw[:] = self._stages.zeros
            colors += brightest
        elif recipe.white_stage == "warmth":
            self._warmth(red, green, blue)
        else:
            self._extract_white(recipe)

    def _warmth(self, red: Array, green: Array, blue: Array) -> None:
        """As ``mix_warmth``. The three rows end as cool, amber and warm."""
        level = np.maximum(np.maximum(red, green), blue)
        neutral = np.minimum(red, blue)
        heat, cold = red - neutral, blue - neutral
        not_cool, not_amber = _tripled(heat, level), _tripled(level - heat, level)
        self._stages.levels.raw[:] = self._stages.zeros
        red += level
        red -= not_cool
        heat *= 3  # This may wrap round, and the two subtractions undo that.
        green += heat
        green -= not_cool
        green -= level - not_amber
        level -= cold
        blue += np.minimum(level, not_amber)

    def _extract_white(self, recipe: Recipe) -> None:
        stages, colors, tint = self._stages, self._colors, recipe.tint
        red, green, blue, white = self._rows
        if tint:
            if tint is not self._tint:
                narrow, widen = tint[0] + [0], tint[1]
                self._narrow = _column(narrow, 8, 511), _column(narrow, 0, 255)
                self._widen = _column(widen, 8, 255), _column(widen, 0, 255)
                self._widen_whole, self._tint = _column(widen, 16, 255), tint
            stages.scale(stages.levels.high, stages.fractions, *self._narrow)
            red, green, blue, _ = self._results
        taken = added = common = np.minimum(np.minimum(red, green), blue)
        if len(recipe.sources) == 4:
            common *= white == 0  # A pixel that has a W of its own is left alone.
        if tint:
            both = np.frombuffer(common, dtype=np.uint8)
            stages.scale(both[1::2], both[0::2], *self._widen)
            moved, wholes = stages.result.words, stages.spare.words
            stages.spare.raw[:] = stages.zeros
            wholes += common
            wholes *= self._widen_whole
            moved += wholes
            taken, added = self._taken, self._results[3]
        white += added
        if recipe.white_stage == "move":
            colors -= taken
        if tint and not recipe.curve:
            levels = stages.levels.words
            levels += 128  # This rounds them, since their low bytes are never read.


def _column(gains: list[int], shift: int, mask: int) -> Array:
    """One part of each row's gain."""
    return np.array([[gain >> shift & mask] for gain in gains], dtype=np.uint16)


def _tripled(values: Array, most: Array) -> Array:
    """``min(3 * values, most)``."""
    tripled = np.minimum(values, _A_THIRD)
    tripled *= 3
    return np.minimum(tripled, most)
