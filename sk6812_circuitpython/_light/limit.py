"""Dims a frame just enough to keep it within ``max_ma``."""

from __future__ import annotations

from micropython import const

from .._chips import figures_of
from . import NEAREST, gains_for

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._options import Options
    from . import Stages

_DOWN = b"\0"  # The thresholds for rounding down.
_LEAST_CUT = const(0.0005)
# Dithering rounds some channels up. Aiming this far below the budget mostly saves a second try.
_DITHERED_AIM = const(0.997)


class Limiter:
    def __init__(self, options: Options, max_ma: float, balance: tuple[float, ...]) -> None:
        figures = figures_of(options.variant, options.order)
        self._balance = balance
        self._step_ma = [ma / 255 for ma in figures.channel_ma]
        self._level_ma = [ma * factor / 256 for ma, factor in zip(self._step_ma, balance)]
        self._spare_ma = max_ma - options.n * figures.idle_ma
        # Rounding adds less than a step to each channel.
        self._rounding_ma = 1.1 * options.n * sum(self._step_ma)

    def render(self, stages: Stages, brightness: float, thresholds: bytes) -> float:
        """Have the stages render their levels. Returns how much of ``brightness`` fits."""
        spare_ma, balance = self._spare_ma, self._balance
        aim_ma = spare_ma if thresholds is NEAREST else spare_ma * _DITHERED_AIM
        full_ma = _weighed(stages.level_totals(), self._level_ma)
        is_near = full_ma * brightness + self._rounding_ma >= spare_ma
        share = 1.0
        if full_ma * brightness > aim_ma:
            share = aim_ma / full_ma / brightness
            brightness = aim_ma / full_ma
            if thresholds is NEAREST:
                thresholds = _DOWN
        cut = 0.0
        while thresholds is not _DOWN:
            stages.render(gains_for(brightness, balance), thresholds)
            # Rounding up can still take a frame over the budget, so weigh what will be sent.
            sent_ma = _weighed(stages.frame_totals(), self._step_ma) if is_near else 0
            if sent_ma <= spare_ma:
                return share
            if thresholds is NEAREST:
                thresholds = _DOWN
            else:
                cut = max(2 * cut, 1 - spare_ma / sent_ma, _LEAST_CUT)
                brightness *= 1 - min(cut, 0.5)
        stages.render(gains_for(brightness, balance, rounding=0), _DOWN)
        return share


def _weighed(totals: list[int], each_ma: list[float]) -> float:
    """The current above idle, from each channel's values summed over the strip."""
    lit_ma = 0.0
    for total, ma in zip(totals, each_ma):
        lit_ma += total * ma
    return lit_ma
