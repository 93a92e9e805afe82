"""The chips on one wire, taken together as one variant."""

from __future__ import annotations

from ..variants import Variant

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Window
    from ..timing import Timing

_WINDOWS = ("t0h_ns", "t0l_ns", "t1h_ns", "t1l_ns", "period_ns")


def _overlap(chips: list[Variant]) -> list[Window]:
    """What all these chips accept of each pulse. Where they disagree, it ends before it begins."""
    windows = []
    for name in _WINDOWS:
        ends = [getattr(chip, name)[1] for chip in chips if getattr(chip, name)[1]]
        windows.append(
            (max([getattr(chip, name)[0] for chip in chips]), min(ends) if ends else None)
        )
    return windows


def _conflict(chips: list[Variant]) -> str:
    """The pulse that no waveform gets right for all these chips; empty if there is none."""
    windows = _overlap(chips)
    for name, (least, most) in zip(("T0H", "T0L", "T1H", "T1L", "period"), windows):
        if most and least > most:
            return name
    t0h, t0l, t1h, t1l, period = windows
    shortest = max(period[0], t0h[0] + t0l[0], t1h[0] + t1l[0])
    longest = min(period[1] or shortest, _longest(t0h, t0l), _longest(t1h, t1l))
    return "period" if shortest > longest else ""


def _longest(high: Window, low: Window) -> float:
    return (high[1] or 0) + (low[1] or 0)


class MixedChips(Variant):
    """Its windows are what every chip accepts.

    Where the orders differ, its own is one letter, so that a count of pixels is one of bytes.

    :ivar runs: The variant, the count and the order of each stretch of pixels.
    """

    def __init__(self, runs: list[tuple[Variant, int, str]]) -> None:
        first, _, order = runs[0]
        super().__init__(first.name, like=first.kind)
        self.runs = runs
        self._chips = chips = [run[0] for run in runs]
        self.name = " + ".join(sorted({chip.name for chip in chips}))
        self.order = order if all(run[2] == order for run in runs) else "X"
        self.reset_us = max([chip.reset_us for chip in chips])
        for name, window in zip(_WINDOWS, _overlap(chips)):
            setattr(self, name, window)

    def check_agreement(self) -> None:
        for one in self._chips:
            for other in self._chips:
                pulse = _conflict([one, other])
                if pulse:
                    raise ValueError(
                        f"{one.name} and {other.name} cannot share a wire: no {pulse} is inside "
                        + "both datasheets. Give one of them a pin of its own"
                    )

    def common_timing(self, timings: list[str | Timing]) -> str | Timing:
        """A strip's own Timing, if one has any; "fast" only if all want it."""
        own = [timing for timing in timings if not isinstance(timing, str)]
        if not own:
            return "safe" if "safe" in timings else "fast"
        if len(set(map(repr, own))) > 1:
            raise ValueError("strips on a Wire share one timing: give the Timing to just one")
        from ..timing import checked_timing

        for chip in self._chips:
            checked_timing(chip, own[0])
        return own[0]
