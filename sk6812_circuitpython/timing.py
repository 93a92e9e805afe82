"""A bit's waveform, and how to choose one for a chip."""

from __future__ import annotations

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ._basic import Variant
    from ._chips import Window

# Clocks are whole hertz and a board's floats are short, so an edge is hit only this closely.
_ROUNDING_NS = 0.01
# The longest bit that still gives the sheets' 1024 pixels at 30 frames a second.
_SAFE_PERIOD_NS = 4000 / 3


class Timing:
    """The pulses of one waveform. Pass it as ``timing`` to choose your own on SPI or PIO.

    :param t0h_ns: How long a 0 is high.
    :param t1h_ns: How long a 1 is high.
    :param period_ns: How long either bit lasts.
    :param reset_us: The low between frames. The default is a tenth more than the chip needs.
    """

    def __init__(
        self, t0h_ns: float, t1h_ns: float, period_ns: float, reset_us: float | None = None
    ) -> None:
        self.t0h_ns = t0h_ns
        self.t1h_ns = t1h_ns
        self.period_ns = period_ns
        self.reset_us = reset_us

    @property
    def t0l_ns(self) -> float:
        """How long a 0 is low."""
        return self.period_ns - self.t0h_ns

    @property
    def t1l_ns(self) -> float:
        """How long a 1 is low."""
        return self.period_ns - self.t1h_ns

    def __repr__(self) -> str:
        return f"Timing({self.t0h_ns!r}, {self.t1h_ns!r}, {self.period_ns!r}, {self.reset_us!r})"


class Signal:
    """What an output really sends.

    :param name: The output in a few words.
    :param timing: Its pulses and its reset.
    :param computed: True if they follow from a clock, False if they come from a table.
    :param resets: How many resets each frame takes.
    :param notes: What else the user should know.
    :param doubts: Reasons why the wire may carry something else. With any, a report does not
        say that the signal is inside the datasheet.
    """

    # Set by outputs that are made of others.
    parts: tuple[tuple[int, Signal | None], ...] = ()  # Each one's length and signal.
    side_by_side = False
    frame_bytes = 0  # What a frame really has, where that is more than the strip's own bytes.

    def __init__(
        self,
        name: str,
        timing: Timing,
        *,
        computed: bool = True,
        resets: int = 1,
        notes: tuple[str, ...] = (),
        doubts: tuple[str, ...] = (),
    ) -> None:
        self.name = name
        self.timing = timing
        self.computed = computed
        self.resets = resets
        self.notes = notes
        self.doubts = doubts


def pulses(variant: Variant, timing: Timing) -> tuple[tuple[str, float, Window], ...]:
    """Each pulse's name, its length and the sheet's window for it."""
    return (
        ("T0H", timing.t0h_ns, variant.t0h_ns),
        ("T0L", timing.t0l_ns, variant.t0l_ns),
        ("T1H", timing.t1h_ns, variant.t1h_ns),
        ("T1L", timing.t1l_ns, variant.t1l_ns),
        ("period", timing.period_ns, variant.period_ns),
    )


def margin_ns(length: float, window: Window) -> float:
    """The distance to the window's nearer edge; negative outside it."""
    least, most = window
    margin = length - least if most is None else min(length - least, most - length)
    return 0 if -_ROUNDING_NS < margin < 0 else margin


def _ambiguous(variant: Variant, t0h_ns: float, t1h_ns: float) -> bool:
    """Where a sheet's T0H and T1H meet, a high of just that length could be either bit."""
    return min(variant.t1h_ns[0] - t0h_ns, t1h_ns - variant.t0h_ns[1]) < _ROUNDING_NS


def span(window: Window) -> str:
    least, most = window
    return f"{least:.0f} or more" if most is None else f"{least:.0f}-{most:.0f}"


def checked_timing(variant: Variant, timing: object) -> str | Timing:
    """A constructor's ``timing`` argument in its plain form."""
    if isinstance(timing, str) and timing.strip().lower() in ("safe", "fast"):
        return timing.strip().lower()
    if not isinstance(timing, Timing):
        raise ValueError(f'timing must be "safe", "fast" or a Timing, not {timing!r}')
    from ._arguments.values import number

    own = Timing(
        number("T0H (t0h_ns)", timing.t0h_ns, 0, 1000000),
        number("T1H (t1h_ns)", timing.t1h_ns, 0, 1000000),
        number("the period (period_ns)", timing.period_ns, 0, 1000000),
    )
    faults = [
        f"{name} is {length:g} ns and must be {span(window)}"
        for name, length, window in pulses(variant, own)
        if margin_ns(length, window) < 0
    ]
    if faults:
        raise ValueError(f"timing is outside the {variant.name} datasheet: {'; '.join(faults)}")
    if _ambiguous(variant, own.t0h_ns, own.t1h_ns):
        raise ValueError(f"T0H must be under {variant.t1h_ns[0]:g} ns and T1H over it")
    if timing.reset_us is not None:
        own.reset_us = number("the reset (reset_us)", timing.reset_us, variant.reset_us, 100000)
    return own


def reset_us_for(variant: Variant, goal: str | Timing) -> float:
    if isinstance(goal, Timing) and goal.reset_us:
        return goal.reset_us
    return variant.reset_us + 1 if goal == "fast" else variant.reset_us * 1.1


def periods_ns(variant: Variant, goal: str | Timing) -> tuple[float, float, float]:
    """The shortest bit that the sheet allows, the one to aim for, and the longest worth a try."""
    shortest = max(
        variant.period_ns[0],
        variant.t0h_ns[0] + variant.t0l_ns[0],
        variant.t1h_ns[0] + variant.t1l_ns[0],
    )
    if isinstance(goal, Timing):
        return max(shortest, goal.period_ns * 0.85), goal.period_ns, goal.period_ns * 1.15
    aim = shortest if goal == "fast" else max(_SAFE_PERIOD_NS, shortest * 1.11)
    return shortest, aim, shortest * 1.6


def fit(
    variant: Variant, goal: str | Timing, tick_ns: float, ticks: int
) -> tuple[float, int, int] | None:
    """The best waveform for a bit of ``ticks`` clock ticks, or None if none is inside the sheet.

    Returns its cost, which is lower the better it meets ``goal``, and the high ticks of 0 and 1.
    """
    period = tick_ns * ticks
    margin = margin_ns(period, variant.period_ns)
    error = 0.0
    highs = []
    for high, low, wanted in (
        (variant.t0h_ns, variant.t0l_ns, getattr(goal, "t0h_ns", 0)),
        (variant.t1h_ns, variant.t1l_ns, getattr(goal, "t1h_ns", 0)),
    ):
        window = max(high[0], period - low[1]), min(high[1], period - low[0])
        # The whole number of ticks that is nearest the aim without leaving the window.
        count = round((wanted or sum(window) / 2) / tick_ns)
        if margin_ns(count * tick_ns, window) < 0:
            count += 1 if count * tick_ns < window[0] else -1
        margin = min(margin, margin_ns(count * tick_ns, window))
        if margin < 0:
            return None
        error = max(error, abs(count * tick_ns - wanted))
        highs.append(count)
    if _ambiguous(variant, highs[0] * tick_ns, highs[1] * tick_ns):
        return None

    late = period - periods_ns(variant, goal)[1]
    if isinstance(goal, Timing):
        return max(error, abs(late)), highs[0], highs[1]
    return period - margin / 100 if goal == "fast" else max(0, late) - margin, highs[0], highs[1]
