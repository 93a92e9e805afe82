"""Turns stored colours into light: gamma, white, balance, brightness, limit, one rounding.

This module decides; a Stages object does the work on each pixel, in whole numbers:

* a *level* is a channel's light in 64ths of a step, from 0 to FULL;
* a *gain* is a factor in 65536ths;
* level * gain + threshold, shifted down by SHIFT, is the byte for the wire.

That sum stays under 2**30, the largest int that a board holds without allocating.
"""

from __future__ import annotations

from array import array

from ._current import lit_ma, wire_slots

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .variants import Variant

FULL = 255 * 64
SHIFT = 22
# A pixel takes each of a tuple's eight thresholds in turn, one frame after its neighbour.
_DOWN = (0,) * 8
_NEAREST = (1 << SHIFT - 1,) * 8
_DITHER = tuple([2 * rank + 1 << SHIFT - 4 for rank in (0, 4, 2, 6, 1, 5, 3, 7)])


class Pipeline:
    def __init__(self, variant: Variant, order: str, n: int, stages: Any) -> None:
        self._variant = variant
        self._idle_ma = n * variant.idle_ma
        self._frame = bytearray(n * len(order))
        self._stages = stages(n, wire_slots(order))
        self._phase = 0

    def configure(self, options: dict[str, Any], stage: str | None) -> None:
        gamma = options["gamma"]
        curve: Any = range(0, FULL + 1, 64)  # Indexed like a table, but takes no room.
        if gamma != 1:
            curve = array("H", (int((v / 255) ** gamma * FULL + 0.5) for v in range(256)))
        tint: Any = (1, 1, 1)
        if options["white_kelvin"]:
            from ._kelvin import rgb_for

            tint = rgb_for(options["white_kelvin"])
        # How much red, green and blue one level of W stands for (a gain), and the inverse in
        # 1024ths, rounded down so that more is never taken out than there is.
        shares = [int(part * 65536) for part in tint]
        inverses = [int(1024 / max(part, 1 / 64)) for part in tint]
        self._stages.configure(curve, stage, shares, inverses)
        self._balance = options["balance"] or (1,) * len(self._variant.order)
        self._max_ma = options["max_ma"]
        self._dither = options["dither"]

    def run(self, pixels: bytearray, brightness: float) -> bytearray:
        """The frame for ``pixels``, always in the same buffer."""
        self._stages.load(pixels)
        self._phase = self._phase + 1 & 7
        thresholds = _DITHER if self._dither else _NEAREST
        if self._max_ma is None:
            self._render(brightness, thresholds)
            return self._frame

        totals = [t * b / 64 for t, b in zip(self._stages.level_totals(), self._balance)]
        full_ma = lit_ma(self._variant, totals)
        spare_ma = self._max_ma - self._idle_ma
        if full_ma * brightness > spare_ma:
            brightness = spare_ma / full_ma
            thresholds = _DITHER if self._dither else _DOWN
        # Rounding up can still take a frame over the budget, so weigh what will be sent.
        cut = 0.0
        while True:
            self._render(brightness, thresholds)
            sent_ma = lit_ma(self._variant, self._stages.frame_totals(self._frame))
            if not sent_ma or self._idle_ma + sent_ma <= self._max_ma:
                return self._frame
            if thresholds is _NEAREST:
                thresholds = _DOWN
            else:
                cut = max(2 * cut, 1 - spare_ma / sent_ma, 0.0005)
                brightness *= 1 - min(cut, 0.5)

    def _render(self, brightness: float, thresholds: tuple[int, ...]) -> None:
        gains = [int(brightness * factor * 65536 + 0.5) for factor in self._balance]
        self._stages.render(self._frame, gains, thresholds, self._phase)
