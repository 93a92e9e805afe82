"""The stages on ulab's arrays: the whole frame is one array, worked on in place."""

from __future__ import annotations

from ulab import numpy as np

from .planes import Calculator, Gains, Planes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Array
    from .pipeline import Layout, Recipe
    from .white_arrays import WhiteArrays


class ArrayStages:
    is_fastest = True
    _pixels: bytearray | None = None
    _white: WhiteArrays | None = None

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        rows, n = len(layout.slots), layout.n
        self._levels = Planes(rows, n)
        self._math = Calculator(rows, n)
        self._gains = Gains(rows)
        self._frame = np.frombuffer(layout.frame, dtype=np.uint8)
        self._outward = list(zip(_channels(layout.frame, layout.slots), self._math.result.high))
        self._thresholds: dict[bytes, Array] = {}

    def load(self, pixels: bytearray, recipe: Recipe) -> None:
        levels, curve = self._levels, recipe.curve
        if pixels is not self._pixels:
            self._inward = list(zip(levels.high, _channels(pixels, self._layout.sources)))
            self._pixels = pixels
        raw = levels.raw
        raw[:] = self._math.zeros
        i = 0
        for steps, stored in self._inward:
            if curve:  # ulab has no table look-up.
                for value in stored:
                    raw[i] = curve[value]
                    i += 1
            else:
                steps += stored
        # Without gamma or a tint, every level is a whole number of steps.
        self._low = levels.low if curve else None
        if recipe.white_stage:
            if not self._white:
                from .white_arrays import WhiteArrays

                self._white = WhiteArrays(levels, self._math)
            self._white.mix(recipe, self._low)
            if recipe.tint:
                self._low = levels.low

    def level_totals(self) -> list[int]:
        steps = self._math.totals(self._levels.high)
        parts = self._math.totals(self._low) if self._low is not None else (0, 0, 0, 0)
        return [256 * whole + part for whole, part in zip(steps, parts)]

    def render(self, gains: list[int], thresholds: bytes) -> None:
        self._gains.set(gains)
        self._math.scale(self._levels.high, self._low, self._gains)
        if thresholds not in self._thresholds:
            n = self._layout.n
            repeated = (thresholds * (n // len(thresholds) + 1))[:n]
            self._thresholds[thresholds] = np.frombuffer(bytearray(repeated), dtype=np.uint8)
        words, frame = self._math.result.words, self._frame
        words += self._thresholds[thresholds]
        frame -= frame
        for sent, steps in self._outward:
            sent += steps

    def frame_totals(self) -> list[int]:
        return self._math.totals(self._math.result.high)


def _channels(buffer: bytearray, slots: list[int]) -> list[Array]:
    """A view of each channel of a buffer of pixels."""
    values = np.frombuffer(buffer, dtype=np.uint8)
    return [values[slot :: len(slots)] for slot in slots]
