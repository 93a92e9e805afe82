"""Turns stored colours into light: gamma, white, balance, brightness, limit, one rounding.

This module decides. Its *stages* do the work on each pixel: plain loops, ulab's arrays or
CPython's long ints. All three send the same bytes, because they share these whole numbers:

* a *level* is a channel's light in 64ths of a step, from 0 to FULL;
* a *gain* is a factor in 65536ths;
* level * gain + threshold, shifted down by SHIFT, is the byte for the wire.

That sum stays under 2**30, the largest int that a board holds without allocating.
"""

from __future__ import annotations

from array import array

from .._sheets import wire_slots

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FULL = 255 * 64
SHIFT = 22
# A pixel takes each of a tuple's eight thresholds in turn, one frame after its neighbour.
_DOWN = (0,) * 8
_NEAREST = (1 << SHIFT - 1,) * 8
DITHER = tuple([2 * i + 1 << SHIFT - 4 for i in (0, 4, 2, 6, 1, 5, 3, 7)])


class Pipeline:
    """One set of options. A change makes a new pipeline, which takes over the last one's frame.

    Its stages are made from it, and read these:

    :ivar slots: Where each channel stands in a pixel on the wire, in a colour's order.
    :ivar sources: The same for the stored pixels, which may have no W.
    :ivar curve: The level of each stored value.
    :ivar stage: What moves light between channels: "move" or "add" (to W), "warmth", "brightest".
    :ivar shares: How much red, green and blue one level of W stands for, as gains.
    :ivar inverses: Their inverses in 1024ths, rounded down so that no more is taken than there is.
    """

    stages: Any

    def __init__(self, strip: Any, sheet: Any, options: Any, stage: str, before: Any) -> None:
        self._sheet, order = sheet, strip.byteorder
        self.n = len(strip)
        self.options, self.stage = options, stage
        self.frame: bytearray = before.frame if before else bytearray(self.n * len(order))
        self.phase: int = getattr(before, "phase", 0)
        self.slots = self.sources = wire_slots(order)
        if strip.bpp < len(order):
            self.sources = wire_slots(order.replace("W", ""))
        self._balance = options["balance"] or (1,) * len(order)
        gamma = options["gamma"]
        self.curve: Any = range(0, FULL + 1, 64)  # Indexed like a table, but takes no room.
        if gamma != 1:
            self.curve = array("H", bytes(512))
            for value in range(256):
                self.curve[value] = int((value / 255) ** gamma * FULL + 0.5)
        if stage in ("move", "add"):
            from .tint import shares_of_white

            self.shares, self.inverses = shares_of_white(sheet, strip.bpp, options)

    def run(self, pixels: bytearray, brightness: float) -> bytearray:
        """The frame for ``pixels``, always in the same buffer."""
        stages, max_ma = self.stages, self.options["max_ma"]
        stages.load(pixels)
        self.phase = self.phase + 1 & 7
        thresholds = DITHER if self.options["dither"] else _NEAREST
        if max_ma is None:
            return self._render(brightness, thresholds)

        idle_ma = self.n * self._sheet.idle_ma
        spare_ma = max_ma - idle_ma
        full_ma = self._lit_ma([t * b / 64 for t, b in zip(stages.level_totals(), self._balance)])
        # Rounding adds less than a step to each channel.
        if full_ma * brightness + self._lit_ma((1.1 * self.n,) * 4) < spare_ma:
            return self._render(brightness, thresholds)
        if full_ma * brightness > spare_ma:
            brightness = spare_ma / full_ma
            thresholds = _DOWN if thresholds is _NEAREST else DITHER
        # Rounding up can still take a frame over the budget, so weigh what will be sent.
        cut = 0.0
        while True:
            sent_ma = self._lit_ma(stages.frame_totals(self._render(brightness, thresholds)))
            if not sent_ma or idle_ma + sent_ma <= max_ma:
                return self.frame
            if thresholds is _NEAREST:
                thresholds = _DOWN
            else:
                cut = max(2 * cut, 1 - spare_ma / sent_ma, 0.0005)
                brightness *= 1 - min(cut, 0.5)

    def _lit_ma(self, totals: Any) -> float:
        """The current above idle, from each channel's values summed over the strip."""
        return sum([total * ma for total, ma in zip(totals, self._sheet.channel_ma)]) / 255

    def _render(self, brightness: float, thresholds: tuple[int, ...]) -> bytearray:
        gains = [int(brightness * factor * 65536 + 0.5) for factor in self._balance]
        self.stages.render(self.frame, gains, thresholds, self.phase)
        return self.frame
