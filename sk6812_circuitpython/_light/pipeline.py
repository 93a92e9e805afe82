"""The light of one set of options: gamma, white, balance, brightness, limit, one rounding."""

from __future__ import annotations

import sys
from array import array
from micropython import const

from .._chips import wire_slots
from .._room import has_room, has_room_for_arrays
from . import NEAREST, gains_for

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._options import Options
    from . import Stages, Tint
    from .limit import Limiter
    from .long_strips import Shortcuts
    from .spans import Spans

_IS_CPYTHON = sys.implementation.name == "cpython"
_LONG_PIXELS = const(48)  # From here on, a shortcut gains more than it costs.
_ROOM_FOR_SHORTCUTS = const(24000)
_VERY_LONG_BYTES = const(4800)  # From here on, arrays for the whole frame would fill a Pico.


class Pipeline:
    """It takes over the stages of the light ``before`` it, and is their ``Recipe``."""

    curve: Sequence[int] | None = None
    tint: Tint | None = None
    dimmed_to = 1.0  # How much of the last frame the limit let through.
    _patterns: Sequence[bytes] = (NEAREST,)  # The thresholds of each frame in turn.
    _limiter: Limiter | None = None
    _shortcuts: Shortcuts | None = None

    def __init__(self, options: Options, frame: bytearray, before: object) -> None:
        self.white_stage = options.white_stage
        self.sources = slots = wire_slots(options.order)
        if options.bpp < len(options.order):
            self.sources = wire_slots(options.order.replace("W", ""))
        self.balance = options.balance or (1,) * len(slots)
        if options.gamma != 1:
            self.curve = _curve(options.gamma)
        if self.white_stage in ("move", "add"):
            from .tint import gains_for_white

            self.tint = gains_for_white(options)
        if options.dither:
            from .dither import patterns_for

            self._patterns = patterns_for(options.dither, options.n)
        if options.max_ma is not None:
            from .limit import Limiter

            self._limiter = Limiter(options, options.max_ma, self.balance)
        self._phase: int = getattr(before, "_phase", 0)
        self.spans: Spans | None = getattr(before, "spans", None)

        self._fast: Stages | None = getattr(before, "_fast", None) or _fast_stages(frame, slots)
        stages = self._fast or getattr(before, "_stages", None)
        if not stages:
            from .loops import LoopStages

            stages = LoopStages(frame, slots)
        self._stages: Stages = stages
        is_dithered = options.dither or options.fine_levels
        is_long = options.n >= _LONG_PIXELS and not (_IS_CPYTHON or is_dithered)
        if is_long and (getattr(before, "_shortcuts", None) or has_room(_ROOM_FOR_SHORTCUTS)):
            from .long_strips import Shortcuts

            self._shortcuts = Shortcuts(options, frame, slots, self, self._fast is not None)

    def render(self, pixels: bytearray, brightness: float) -> None:
        self._phase = (self._phase + 1) % 8
        stages, thresholds = self._stages, self._patterns[self._phase % len(self._patterns)]
        fine = self.spans and self.spans.load(pixels, stages, self, thresholds)
        if fine:
            thresholds = fine
        else:
            stages = self._shortcuts and self._shortcuts.stages_for(pixels) or stages
            stages.load(pixels, self)
        if self._limiter:
            self.dimmed_to = self._limiter.render(stages, brightness, thresholds)
        else:
            stages.render(gains_for(brightness, self.balance), thresholds)


def _curve(gamma: float) -> Sequence[int]:
    curve = array("H", bytes(512))
    for value in range(1, 256):  # Only 0 has no light, so a level tells whether W is set.
        curve[value] = max(int((value / 255) ** gamma * (255 * 256) + 0.5), 1)
    return curve


def _fast_stages(frame: bytearray, slots: list[int]) -> Stages | None:
    """None where plain loops must do."""
    if _IS_CPYTHON:
        from ._cpython import BulkStages

        return BulkStages(frame, slots)
    try:
        if len(frame) >= _VERY_LONG_BYTES:
            from .blocks import stages_for

            return stages_for(frame, slots)
        if has_room_for_arrays(8 * len(frame)):
            from .arrays import ArrayStages

            return ArrayStages(frame, slots)
    except (MemoryError, ImportError):  # The room was in pieces, or there is no ulab.
        pass
    return None
