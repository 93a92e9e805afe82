"""An output with no hardware behind it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from sk6812_circuitpython import Variant
from sk6812_circuitpython.outputs import Output
from sk6812_circuitpython.timing import Signal, Timing, fit, periods_ns, reset_us_for

from ._chain import Chain, Led, Violation, chain_for, resolve
from ._layout import Layout
from ._screen import Screen, TerminalScreen, in_color, plain_console
from ._waveform import frame_pulses


def _ideal_timing(variant: Variant, goal: str | Timing) -> Timing:
    """The waveform of an output that can make any whole number of nanoseconds."""
    reset_us = reset_us_for(variant, goal)
    if isinstance(goal, Timing):
        return Timing(goal.t0h_ns, goal.t1h_ns, goal.period_ns, reset_us)
    shortest, _, longest = periods_ns(variant, goal)
    periods = range(int(shortest), int(longest), 1 + int(shortest) // 200)
    fits = [(found, period) for period in periods if (found := fit(variant, goal, 1, period))]
    if not fits:
        raise ValueError(f"no waveform fits all the windows of {variant!r}: check its figures")
    (_, zero, one), period = min(fits)
    return Timing(zero, one, period, reset_us)


class VirtualStrip(Output):
    """Sends each frame as pulses to a :class:`Chain`, and shows its LEDs in the terminal::

        strip = VirtualStrip()
        pixels = SK6812(strip, 8, variant="rgbw")
        pixels[0] = (0, 0, 0, 255)
        assert strip.leds[0] == (0, 0, 0, 255)

    By default it is just the strip that the ``SK6812`` expects. The first three arguments
    describe a different one, which then shows what real LEDs would.

    :param variant: The chips that are really there.
    :param n: How many are really there.
    :param pixel_order: How their dies are really wired.
    :param show: Whether to draw. Nothing is drawn unless standard output is a colour terminal.
    """

    # A terminal has room for one live picture, so all strips share it.
    _shared_screen: Screen | None = None

    def __init__(
        self,
        variant: str | Variant | None = None,
        n: int | None = None,
        pixel_order: str | None = None,
        *,
        show: bool = True,
    ) -> None:
        self._chips = resolve(variant, pixel_order) if variant or pixel_order else None
        self._n = n
        self._show = show
        self._chain = Chain(variant, 1 if n is None else n, pixel_order)
        if n is None:
            self._chain.leds = []  # Until a strip says how many.
        self._in_use = False

    @property
    def leds(self) -> list[Led]:
        """What each LED shows now, as in :class:`Chain`."""
        return list(self._chain.leds)

    @property
    def frame_count(self) -> int:
        """How many frames have latched."""
        return self._chain.frame_count

    @property
    def violations(self) -> list[Violation]:
        """Every pulse that was outside the sheet of the chips that are really there."""
        return self._chain.violations

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        if self._in_use:
            raise ValueError(
                "this VirtualStrip already shows a strip: deinit() that one, or make another"
            )
        self._timing = _ideal_timing(variant, timing)
        runs = getattr(variant, "runs", None)  # A Wire's. It begins again for each strip.
        if runs and not (self._chips or self._n):
            self._chain = chain_for(runs, self._chain if self._chain.leds else None)
        else:
            runs = runs or [(variant, n, pixel_order)]
            chips, order = self._chips or (runs[0][0], runs[0][2])
            self._chain = Chain(chips, self._n or sum(run[1] for run in runs), order)
        self._screen = self._find_screen() if self._show else Screen()
        self._screen.add(self._chain, "")
        self._in_use = True

    def write(self, frame: bytearray) -> None:
        self._chain._show(frame_pulses(frame, self._timing))
        self._screen.update(self._chain)

    def signal(self) -> Signal:
        return Signal("a virtual strip", self._timing)

    def deinit(self) -> None:
        self._in_use = False
        self._screen.remove(self._chain)

    @staticmethod
    def _find_screen() -> Screen:
        if VirtualStrip._shared_screen is None:
            console = plain_console()
            if not in_color(console):
                return Screen()
            VirtualStrip._shared_screen = TerminalScreen(console, Layout())
        return VirtualStrip._shared_screen


@contextmanager
def shared_screen(screen: Screen) -> Iterator[None]:
    """Show the virtual strips that are started inside this block on ``screen``."""
    before, VirtualStrip._shared_screen = VirtualStrip._shared_screen, screen
    try:
        yield
    finally:
        VirtualStrip._shared_screen = before
