"""Turns stored colours into light: gamma, white, balance, brightness, limit, one rounding.

This module decides, and its *stages* do the work on each pixel. They share these whole numbers:

* a *level* is a channel's light in 256ths of a step, so it fits 16 bits;
* a *gain* is a factor in 65536ths;
* a level is *scaled* by a gain one byte at a time, so that no product needs more than 16 bits:
  ``((level >> 8) * gain >> 8) + ((level & 255) * (gain >> 8) >> 8)``;
* a scaled level, plus a *threshold* from 0 to 255 and shifted down by 8, is the byte for the wire.
"""

from __future__ import annotations

from array import array

from .._chips.lookup import wire_slots
from .._platform import platform

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Stages
    from .exact import ExactFill
    from .options import Options

ONE = 65536
FULL = 255 * 256
NEAREST = b"\x80"  # The thresholds for plain rounding.


class Layout:
    """Where a strip's bytes are. It lasts as long as the strip.

    :ivar slots: Where each channel stands in a pixel of the frame, in a colour's order.
    :ivar sources: The same for the stored pixels, which may have no W.
    """

    def __init__(self, options: Options, frame: bytearray) -> None:
        self.n, self.frame = options.n, frame
        self.slots = self.sources = wire_slots(options.order)
        if options.bpp < len(options.order):
            self.sources = wire_slots(options.order.replace("W", ""))


class Recipe:
    """How the stages turn stored values into levels.

    :ivar curve: The level of each stored value; None if that is just 256 times the value.
    :ivar white_stage: See ``Options.white_stage``.
    :ivar tint: For "move" and "add", what ``tint.gains_for_white`` returns.
    """

    def __init__(self, options: Options) -> None:
        self.curve = None
        if options.gamma != 1:
            self.curve = array("H", bytes(512))
            for value in range(1, 256):  # Only 0 has no light, so a level tells whether W is set.
                self.curve[value] = max(int((value / 255) ** options.gamma * FULL + 0.5), 1)
        self.white_stage = options.white_stage()
        self.tint = None
        if self.white_stage in ("move", "add"):
            from .tint import gains_for_white

            self.tint = gains_for_white(options)


class Pipeline:
    """The light of one set of options. It takes over the stages of the one ``before`` it."""

    exact_fill: ExactFill | None = None

    def __init__(self, options: Options, frame: bytearray, before: Pipeline | None) -> None:
        layout = Layout(options, frame)
        self._recipe = Recipe(options)
        self._balance = options.balance or (1,) * len(options.order)
        self._patterns = [NEAREST]  # The thresholds of each frame in turn.
        if options.dither:
            from .dither import patterns_for

            self._patterns = patterns_for(options.dither, options.n)
        self._limiter = None
        if options.max_ma is not None:
            from .limit import Limiter

            self._limiter = Limiter(options, options.max_ma)
        self.stages: Stages = platform.stages(layout, before.stages if before else None)
        self._phase: int = before._phase if before else 0
        if before:
            self.exact_fill = before.exact_fill

    def render(self, pixels: bytearray, brightness: float) -> None:
        self._phase = (self._phase + 1) % 8
        thresholds = self._patterns[self._phase % len(self._patterns)]
        exact = self.exact_fill
        if exact and exact.is_still_in(pixels):
            pixels, thresholds = exact.pixels, exact.thresholds
            brightness *= exact.gain
        self.stages.load(pixels, self._recipe)
        if self._limiter:
            self._limiter.render(self.stages, brightness, self._balance, thresholds)
        else:
            self.stages.render(gains_for(brightness, self._balance), thresholds)


def gains_for(brightness: float, balance: tuple[float, ...], rounding: float = 0.5) -> list[int]:
    scale = brightness * ONE
    return [int(scale * factor + rounding) for factor in balance]
