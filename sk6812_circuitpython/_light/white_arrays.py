"""The stages that move light between a pixel's channels, on ulab's arrays."""

from __future__ import annotations

from ulab import numpy as np

from .planes import Gains

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Array
    from .pipeline import Recipe
    from .planes import Calculator, Planes

_A_THIRD = 65535 // 3  # Three times anything larger would not fit 16 bits.


class WhiteArrays:
    _tint: object = None

    def __init__(self, levels: Planes, math: Calculator) -> None:
        self._levels, self._math = levels, math
        self._rows, self._colors = list(levels.words), levels.words[:3]
        self._results, self._taken = list(math.result.words), math.result.words[:3]
        self._narrow, self._widen = Gains(4), Gains(4)

    def mix(self, recipe: Recipe, low: Array | None) -> None:
        """``low`` has the levels' low bytes, or is None if those are all 0."""
        red, green, blue = self._rows[:3]
        if recipe.white_stage == "brightest":
            brightest, colors = np.maximum(np.maximum(red, green), blue), self._colors
            self._levels.raw[:] = self._math.zeros
            colors += brightest
        elif recipe.white_stage == "warmth":
            self._warmth(red, green, blue)
        else:
            self._extract_white(recipe, low)

    def _warmth(self, red: Array, green: Array, blue: Array) -> None:
        """As ``mix_warmth``. The three rows end as cool, amber and warm."""
        level = np.maximum(np.maximum(red, green), blue)
        neutral = np.minimum(red, blue)
        heat, cold = red - neutral, blue - neutral
        not_cool, not_amber = _tripled(heat, level), _tripled(level - heat, level)
        self._levels.raw[:] = self._math.zeros
        red += level
        red -= not_cool
        heat *= 3  # This may wrap round, and the two subtractions undo that.
        green += heat
        green -= not_cool
        green -= level - not_amber
        level -= cold
        blue += np.minimum(level, not_amber)

    def _extract_white(self, recipe: Recipe, low: Array | None) -> None:
        math, white, colors = self._math, self._rows[3], self._colors
        red, green, blue = self._rows[:3]
        if recipe.tint:
            if recipe.tint is not self._tint:
                self._narrow.set(recipe.tint[0])
                self._widen.set(recipe.tint[1], most_coarse=255)
                self._tint = recipe.tint
            math.scale(self._levels.high, low, self._narrow)
            red, green, blue = self._results[:3]
        common = np.minimum(np.minimum(red, green), blue)
        common *= white == 0  # A pixel that has a W of its own is left alone.
        taken = added = common
        if recipe.tint:
            both = np.frombuffer(common, dtype=np.uint8)
            math.scale(both[1::2], both[0::2], self._widen)
            moved, wholes = math.result.words, math.spare.words
            math.spare.raw[:] = math.zeros
            wholes += common
            wholes *= self._widen.whole
            moved += wholes
            taken, added = self._taken, self._results[3]
        white += added
        if recipe.white_stage == "move":
            colors -= taken


def _tripled(values: Array, most: Array) -> Array:
    """``min(3 * values, most)``."""
    tripled = np.minimum(values, _A_THIRD)
    tripled *= 3
    return np.minimum(tripled, most)
