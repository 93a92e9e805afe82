"""Dims a frame just enough to keep it within ``max_ma``."""

from __future__ import annotations

from .._chips import figures_of
from .pipeline import NEAREST, gains_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Stages
    from .options import Options

_DOWN = b"\0"  # The thresholds for rounding down.
_LEAST_CUT = 0.0005


class Limiter:
    def __init__(self, options: Options, max_ma: float) -> None:
        figures = figures_of(options.variant)
        self._channel_ma = figures.channel_ma
        self._spare_ma = max_ma - options.n * figures.idle_ma
        # Rounding adds less than a step to each channel.
        self._rounding_ma = 1.1 * options.n * sum(self._channel_ma) / 255

    def render(
        self, stages: Stages, brightness: float, balance: tuple[float, ...], thresholds: bytes
    ) -> None:
        """Have the stages render their levels, at ``brightness`` or as near to it as fits."""
        spare_ma = self._spare_ma
        full_ma = self._lit_ma(stages.level_totals(), balance) / 256
        is_near = full_ma * brightness + self._rounding_ma >= spare_ma
        if full_ma * brightness > spare_ma:
            brightness = spare_ma / full_ma
            if thresholds is NEAREST:
                thresholds = _DOWN
        cut = 0.0
        while thresholds is not _DOWN:
            stages.render(gains_for(brightness, balance), thresholds)
            # Rounding up can still take a frame over the budget, so weigh what will be sent.
            sent_ma = self._lit_ma(stages.frame_totals()) if is_near else 0
            if sent_ma <= spare_ma:
                return
            if thresholds is NEAREST:
                thresholds = _DOWN
            else:
                cut = max(2 * cut, 1 - spare_ma / sent_ma, _LEAST_CUT)
                brightness *= 1 - min(cut, 0.5)
        stages.render(gains_for(brightness, balance, rounding=0), _DOWN)

    def _lit_ma(self, totals: list[int], balance: tuple[float, ...] = (1, 1, 1, 1)) -> float:
        """The current above idle, from each channel's values summed over the strip."""
        lit = 0.0
        for channel in range(len(totals)):
            lit += totals[channel] * self._channel_ma[channel] * balance[channel]
        return lit / 255
