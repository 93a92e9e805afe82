"""Several strips on one data line."""

from __future__ import annotations

from micropython import const

from .._basic import Variant
from . import Output
from ._sender import IS_CPYTHON, start

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._chips import Window
    from ..timing import Signal, Timing
    from . import Destination

if IS_CPYTHON:
    from ._cpython.turns import Turns
else:

    class Turns:  # type: ignore[no-redef]
        """A board has no threads and no signals, so every job runs at once."""

        def run(self, job: Callable[[], object]) -> None:
            job()


_WINDOWS = ("t0h_ns", "t0l_ns", "t1h_ns", "t1l_ns", "period_ns")


class Wire(Output):
    """Lets several strips share a data line. They follow each other in the order they are made::

        wire = Wire(board.GP0, skip=1)
        ring = SK6812(wire, 12, brightness=0.2)
        shelf = SK6812(wire, 60, variant="rgbw")

    A strip's ``show()`` sends the whole line, with the others as they were last shown. Its
    ``deinit()`` darkens its part and keeps its place, and the last one releases the pin.

    :param pin: A pin, an SPI bus or an output.
    :param skip: How many dark pixels come first. They are of the first strip's kind.
    """

    def __init__(self, pin: Destination, skip: int = 0) -> None:
        if type(skip) is not int or not 0 <= skip <= 1024:
            raise ValueError(f"skip must be a whole number of pixels from 0 to 1024, not {skip!r}")
        self._line = _Line(pin, skip)

    def _sk_next_part(self) -> Output:
        """What a new strip on this wire writes to."""
        return _Part(self._line)


class _Line:
    """The bytes of all the strips on a Wire, and the output that sends them.

    Every method is called in one of its ``turns``.
    """

    output: Output | None = None

    def __init__(self, pin: Destination, skip: int) -> None:
        self.turns = Turns()
        self.frame = bytearray()
        self._pin = pin
        self._skip = skip
        self._parts: list[_Part] = []
        self._background = False

    def join(self, part: _Part) -> None:
        """The line gets longer, and may need another timing, so its output starts again."""
        chips, timing, frame = self._with(part)
        n = len(frame) // len(chips.order)
        self._stop()
        try:
            self.output = start(self._pin, chips, n, chips.order, timing, self._background)
        except BaseException:
            if self._parts:  # The strips that were there carry on.
                chips, n, timing = self._started_with
                self.output = start(self._pin, chips, n, chips.order, timing, self._background)
            raise
        self._started_with: tuple[_MixedChips, int, str | Timing] = (chips, n, timing)
        self._parts, self.frame = self._parts + [part], frame

    def _with(self, part: _Part) -> tuple[_MixedChips, str | Timing, bytearray]:
        """The line's chips, timing and frame, once it has this part too."""
        parts = self._parts + [part]
        runs = [(parts[0].variant, self._skip, parts[0].order)] * (self._skip > 0)
        runs += [(each.variant, each.n, each.order) for each in parts]
        chips = _MixedChips(runs)
        frame = bytearray(sum([n * len(order) for _, n, order in runs]))
        part.at = len(frame) - part.n * len(part.order)
        if self._parts:
            frame[: part.at] = self.frame[: part.at]
        if hasattr(self._pin, "write"):  # A plain pin has one timing, whatever the chips ask.
            chips.check_agreement()
        timing = chips.common_timing([each.timing for each in parts])
        return chips, timing, frame

    def to_background(self) -> None:
        if self.output is not None and not self._background:
            self.output = self.output.in_background()
            self._background = True

    def send(self, part: _Part, frame: bytearray) -> None:
        assert self.output is not None
        self.frame[part.at : part.at + len(frame)] = frame
        part.has_shown = True
        self.output.write(self.frame)
        if self._background and not part.background:
            self.output.wait()

    def wait(self) -> None:
        if self.output is not None:
            self.output.wait()

    def leave(self, part: _Part) -> None:
        part.live = False
        if not any(each.live for each in self._parts):
            self._parts, self.frame, self._background = [], bytearray(), False
            self._stop()
        elif not part.has_shown and part is self._parts[-1]:  # Its constructor failed.
            self._parts.pop()

    def _stop(self) -> None:
        output, self.output = self.output, None
        if output is not None:
            try:
                output.wait()
            finally:
                output.deinit()


class _Part(Output):
    """One strip's share of a Wire."""

    at = 0
    live = True
    has_shown = background = False

    def __init__(self, line: _Line) -> None:
        self._line = line

    @property
    def broken(self) -> bool:  # type: ignore[override]
        return self._line.output is None or self._line.output.broken

    @property
    def any_thread(self) -> bool:  # type: ignore[override]
        return self._line.output is not None and self._line.output.any_thread

    @property
    def _sk_needs_frames(self) -> bool:
        return getattr(self._line.output, "_sk_needs_frames", False)

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        self.variant, self.n, self.order, self.timing = variant, n, pixel_order, timing
        if IS_CPYTHON:
            self._line.turns.run(lambda: self._line.join(self))
        else:  # A board has no threads, and allows few calls within calls.
            self._line.join(self)

    def in_background(self) -> Output:
        self._line.turns.run(self._line.to_background)
        self.background = True
        return self

    def write(self, frame: bytearray) -> None:
        self._line.turns.run(lambda: self._line.send(self, frame))

    def wait(self) -> None:
        self._line.turns.run(self._line.wait)

    def signal(self) -> Signal | None:
        signal = None if self._line.output is None else self._line.output.signal()
        if signal:
            signal.frame_bytes = len(self._line.frame)
        return signal

    def deinit(self) -> None:
        self._line.turns.run(lambda: self._line.leave(self))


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


class _MixedChips(Variant):
    """The chips on one wire, as one variant. Its windows are what every chip accepts.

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
