"""Turns stored colours into light: gamma, white, balance, brightness, limit, one rounding.

This module decides, and its *stages* do the work on each pixel. They share these whole numbers:

* a *level* is a channel's light in 256ths of a step, so it fits 16 bits. Without gamma it is always
  a whole number of steps, which halves the work: a tint's results are rounded to keep it so;
* a *gain* is a factor in 65536ths;
* a level is *scaled* by a gain one byte at a time, so that no product needs more than 16 bits:
  ``((level >> 8) * gain >> 8) + ((level & 255) * (gain >> 8) >> 8)``;
* a scaled level, plus a *threshold* from 0 to 255 and shifted down by 8, is the byte for the wire.
"""

from __future__ import annotations

import sys
from array import array

from .._chips import wire_slots

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types as t

NEAREST = b"\x80"  # The thresholds for plain rounding.


class Pipeline:
    """The light of one set of options. It takes over the stages of the light ``before`` it.

    The stages read these:

    :ivar slots: Where each channel stands in a pixel of the ``frame``, in a colour's order.
    :ivar sources: The same for the stored pixels, which may have no W.
    :ivar curve: The level of each stored value; None if that is just 256 times the value.
    :ivar white_stage: As in ``Options``.
    :ivar tint: For "move" and "add", what ``tint.gains_for_white`` returns.
    """

    curve: array[int] | None = None
    tint: t.Tint | None = None
    _patterns = [NEAREST]  # The thresholds of each frame in turn.
    _limiter: t.Limiter | None = None

    def __init__(self, options: t.Options, frame: bytearray, before: object) -> None:
        self.n, self.frame, self.white_stage = options.n, frame, options.white_stage
        self.slots = self.sources = wire_slots(options.order)
        if options.bpp < len(options.order):
            self.sources = wire_slots(options.order.replace("W", ""))
        self.balance = options.balance or (1,) * len(self.slots)
        if options.gamma != 1:
            self.curve = array("H", bytes(512))
            for value in range(1, 256):  # Only 0 has no light, so a level tells whether W is set.
                self.curve[value] = max(int((value / 255) ** options.gamma * (255 * 256) + 0.5), 1)
        if self.white_stage in ("move", "add"):
            from .tint import gains_for_white

            self.tint = gains_for_white(options)
        if options.dither:
            from .dither import patterns_for

            self._patterns = patterns_for(options.dither, options.n)
        if options.max_ma is not None:
            from .limit import Limiter

            self._limiter = Limiter(options, options.max_ma, self.balance)
        self._stages: t.Stages = self._stages_after(getattr(before, "_stages", None))
        self._phase: int = getattr(before, "_phase", 0)
        self.exact_fill: t.ExactFill | None = getattr(before, "exact_fill", None)

    def render(self, pixels: bytearray, brightness: float) -> None:
        self._phase = (self._phase + 1) % 8
        thresholds = self._patterns[self._phase % len(self._patterns)]
        exact = self.exact_fill
        if exact:
            exact.shown = exact.levels if pixels == exact.stored else None
        if exact and exact.shown:
            self._stages.fill(exact.shown)
            thresholds = exact.thresholds
        else:
            self._stages.load(pixels, self)
        if self._limiter:
            self._limiter.render(self._stages, brightness, thresholds)
        else:
            self._stages.render(gains_for(brightness, self.balance), thresholds)

    def _stages_after(self, before: t.Stages | None) -> t.Stages:
        if before and before.is_fastest:
            return before
        if sys.implementation.name == "cpython":
            from .._cpython.stages import BulkStages

            return BulkStages(self)
        from .._room import has_room_for_arrays

        if has_room_for_arrays(len(self.frame)):
            try:
                from .arrays import ArrayStages

                return ArrayStages(self)
            except (MemoryError, ImportError):  # The room was in pieces, or the file was left out.
                pass
        from .loops import LoopStages

        return before or LoopStages(self)


def gains_for(brightness: float, balance: tuple[float, ...], rounding: float = 0.5) -> list[int]:
    full = brightness * 65536
    return [int(full * factor + rounding) for factor in balance]
