"""A strip's Output from its start to its release, with threads taking turns at it."""

from __future__ import annotations

from .._platform import platform

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Job, Pin
    from . import Output


class Sender:
    is_live = True
    output: Output  # The Controller sets this, once it has started.

    def __init__(self, frame: bytearray) -> None:
        self._turns = platform.turns()
        self._shown = platform.snapshot(frame)

    def in_turn(self, job: Job) -> None:
        """Run ``job`` between two frames, whichever thread or signal handler asks."""
        if self.output.any_thread:
            platform.away_from_signals(self._turns, job)
        else:
            self._turns.run(job)

    def write(self, pin: Pin, frame: bytearray) -> None:
        """Stands in the place of neopixel_write."""
        if not self.is_live:
            raise RuntimeError("this strip was released by deinit(): make a new SK6812")
        self.output.write(frame)
        self._shown = platform.snapshot(frame)

    def limit(self, max_ma: float | None) -> None:
        self.output._max_ma = max_ma

    def frame_shown(self) -> bytes | bytearray:
        """What is on the LEDs."""
        return self.output._frame_shown() or self._shown

    def stop(self, send_black: Job) -> None:
        """Blank the LEDs and release the output. After Ctrl-C it can be called again."""
        try:
            try:
                self.in_turn(self._wait)  # A frame that failed in the background is reported here.
            finally:
                if self.is_live and not self.output.broken:
                    send_black()
        except Exception:
            if self.is_live:  # Or another thread has just done all this.
                self.in_turn(self._release)
                raise
        self.in_turn(self._release)

    def _wait(self) -> None:
        if self.is_live:
            self.output.wait()

    def _release(self) -> None:
        if self.is_live:
            try:
                self.output.wait()
            finally:
                self.is_live = False
                self.output.deinit()
