"""Several strips on one data line."""

from __future__ import annotations

from . import Output, stand_ins
from ._life import output_for
from ._line import Line

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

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

    def __init__(self, pin: Any, skip: int = 0) -> None:
        if type(skip) is not int or not 0 <= skip <= 1024:
            raise ValueError(f"skip must be a whole number of pixels from 0 to 1024, not {skip!r}")
        self._pin = pin
        self._skip = skip
        self._parts: list[_Part] = []
        self._output: Any = None
        self._line = bytearray()
        self._background = False
        self._turns = stand_ins["turns"]() if stand_ins else None

    def next_part(self) -> Output:
        """What a new strip on this wire writes to."""
        return _Part(self)

    def _in_turn(self, job: Callable[[], object]) -> None:
        if self._turns:
            self._turns.run(job)
        else:
            job()

    def _join(self, part: _Part) -> None:
        """The line gets longer, and may need another timing, so its output starts again."""
        parts = self._parts + [part]
        runs = [(parts[0].variant, self._skip, parts[0].order)] * (self._skip > 0)
        runs += [(each.variant, each.n, each.order) for each in parts]
        variant = Line(runs)
        line = bytearray(sum([n * len(order) for _, n, order in runs]))
        part.at = len(line) - part.n * len(part.order)
        if self._parts:
            line[: part.at] = self._line[: part.at]
        if hasattr(self._pin, "write"):  # A plain pin has one timing, whatever the chips ask.
            variant.check_agreement()
        timing = variant.common_timing([each.timing for each in parts])
        arguments = (variant, len(line) // len(variant.order), variant.order, timing)
        if self._output is None:
            self._start(arguments)
        else:
            self._stop()
            try:
                self._start(arguments)
            except BaseException:
                self._start(self._arguments)  # The strips that were there carry on.
                raise
        self._parts, self._line = parts, line

    def _start(self, arguments: tuple[Any, ...]) -> None:
        output = output_for(self._pin)
        output.begin(*arguments)
        self._output, self._arguments = output, arguments
        if self._background:
            self._output = output.in_background()

    def _stop(self) -> None:
        output, self._output = self._output, None
        try:
            output.wait()
        finally:
            output.deinit()

    def _to_background(self) -> None:
        if not self._background:
            self._output = self._output.in_background()
            self._background = True

    def _send(self, part: _Part, frame: bytearray) -> None:
        self._line[part.at : part.at + len(frame)] = frame
        part.has_shown = True
        self._output.write(self._line)
        if self._background and not part.background:
            self._output.wait()

    def _leave(self, part: _Part) -> None:
        part.live = False
        if not any(each.live for each in self._parts):
            self._parts, self._line, self._background = [], bytearray(), False
            self._stop()
        elif not part.has_shown and part is self._parts[-1]:  # Its constructor failed.
            self._parts.pop()


class _Part(Output):
    """One strip's share of a Wire."""

    at = 0
    live = True
    has_shown = background = False

    def __init__(self, wire: Wire) -> None:
        self._wire = wire

    @property
    def broken(self) -> bool:  # type: ignore[override]
        return self._wire._output is None or self._wire._output.broken

    @property
    def any_thread(self) -> bool:  # type: ignore[override]
        return getattr(self._wire._output, "any_thread", False)

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        self.variant, self.n, self.order, self.timing = variant, n, pixel_order, timing
        self._wire._in_turn(lambda: self._wire._join(self))

    def in_background(self) -> Output:
        self._wire._in_turn(self._wire._to_background)
        self.background = True
        return self

    def write(self, frame: bytearray) -> None:
        self._wire._in_turn(lambda: self._wire._send(self, frame))

    def wait(self) -> None:
        self._wire._in_turn(lambda: self._wire._output.wait())

    def signal(self) -> Signal | None:
        signal = self._wire._output.signal()
        if signal:
            signal.frame_bytes = len(self._wire._line)
        return signal

    def deinit(self) -> None:
        self._wire._in_turn(lambda: self._wire._leave(self))
