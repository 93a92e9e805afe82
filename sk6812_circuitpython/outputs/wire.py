"""Several strips on one data line."""

from __future__ import annotations

from .._platform import platform
from . import Output
from ._choose import start
from ._mixed_chips import MixedChips

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Destination
    from ..timing import Signal, Timing
    from ..variants import Variant


class Wire(Output):
    """Lets several strips share a data line. They follow each other in the order they are made::

        wire = Wire(board.D5, skip=1)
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

    def next_part(self) -> Output:
        """What a new strip on this wire writes to."""
        return _Part(self._line)


class _Line:
    """The bytes of all the strips on a Wire, and the output that sends them.

    Every method is called in one of its ``turns``.
    """

    output: Output | None = None

    def __init__(self, pin: Destination, skip: int) -> None:
        self.turns = platform.turns()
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
        self._started_with: tuple[MixedChips, int, str | Timing] = (chips, n, timing)
        self._parts, self.frame = self._parts + [part], frame

    def _with(self, part: _Part) -> tuple[MixedChips, str | Timing, bytearray]:
        """The line's chips, timing and frame, once it has this part too."""
        parts = self._parts + [part]
        runs = [(parts[0].variant, self._skip, parts[0].order)] * (self._skip > 0)
        runs += [(each.variant, each.n, each.order) for each in parts]
        chips = MixedChips(runs)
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

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        self.variant, self.n, self.order, self.timing = variant, n, pixel_order, timing
        platform.taking_turns(self._line.turns, self._line.join)(self)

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
