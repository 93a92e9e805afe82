"""Looks after all that a strip has beyond a plain pin: its light options and its Output.

It is handed what it needs, and knows nothing of the strip. Each feature's own code is loaded
when that is turned on.
"""

from __future__ import annotations

from ._light.options import Options
from ._platform import platform

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._chips import Variant
    from ._light.pipeline import Pipeline
    from ._types import Destination, Job, Pin
    from .outputs import Output
    from .timing import Timing


class Controller:
    """:param frame: The buffer that the light fills, and the output sends."""

    output: Output | None = None  # None on a plain pin, which the strip writes to itself.
    pipeline: Pipeline | None = None  # None while no light option is on.

    def __init__(self, variant: str | Variant, order: str, bpp: int, frame: bytearray) -> None:
        self._frame = frame
        self._shown = platform.snapshot(frame)
        self._turns = platform.turns()
        self.options = Options(variant, order, bpp, len(frame) // len(order))

    def change(self, changes: dict[str, object]) -> Pipeline | None:
        """Take new light options, and return their light. An error changes nothing."""
        options = self.options.replaced(changes)
        pipeline = None
        if options.need_light():
            from ._light.pipeline import Pipeline

            pipeline = Pipeline(options, self._frame, self.pipeline)
        self.options, self.pipeline = options, pipeline
        if self.output is not None:
            self.output._max_ma = options.max_ma
        return pipeline

    def drop_light(self) -> None:
        self.pipeline = None

    def start(self, destination: Destination, timing: str | Timing, background: bool) -> Pin:
        """Start the output for a pin, a bus or an Output. Returns its DigitalInOut, if any."""
        from .outputs._choose import start
        from .variants import get

        options = self.options
        output = start(
            destination, get(options.variant), options.n, options.order, timing, background
        )
        output._max_ma = options.max_ma
        self.output = output
        return getattr(output, "pin", None)

    def send(self) -> None:
        assert self.output is not None
        self.output.write(self._frame)
        self._shown = platform.snapshot(self._frame)

    def frame_shown(self) -> bytes | bytearray:
        """What is on the LEDs."""
        return self.output is not None and self.output._frame_shown() or self._shown

    def in_turn(self, job: Job) -> None:
        """Run ``job`` between two frames, whichever thread or signal handler asks."""
        if self.output is not None and self.output.any_thread:
            platform.away_from_signals(self._turns, job)
        else:
            self._turns.run(job)

    def stop(self, send_black: Job) -> None:
        """Blank the LEDs and release the output. After Ctrl-C it can be called again."""
        try:
            try:
                self.in_turn(self._wait)  # A frame that failed in the background is reported here.
            finally:
                if self.output is not None and not self.output.broken:
                    send_black()
        except Exception:
            if self.output is not None:  # Or another thread has just done all this.
                self.in_turn(self._release)
                raise
        self.in_turn(self._release)

    def _wait(self) -> None:
        if self.output is not None:
            self.output.wait()

    def _release(self) -> None:
        output = self.output
        if output is not None:
            try:
                output.wait()
            finally:
                self.output = None
                output.deinit()
