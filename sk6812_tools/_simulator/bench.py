"""The virtual strips of one run, its clock, and the limits that end it."""

from __future__ import annotations

import inspect
import signal
import threading
import time
from _thread import interrupt_main
from collections.abc import Iterable
from contextlib import ExitStack, suppress

from adafruit_pixelbuf import PixelBuf

from sk6812_circuitpython import Variant

from .._chain import Chain, Pulse, Violation
from .._screen import Screen
from .._virtual import shared_screen
from .clock import FastClock

_WATCH_S = 0.05
_IDLE_S = 10  # On the fast clock, this long without a frame is hours of the script's time.
_real_monotonic = time.monotonic


class Stop(SystemExit):
    """Ends the script. ``except Exception`` does not catch it, and threads end on it quietly."""


class Bench(Screen):
    """Stands between the strips and the real screen, to count frames."""

    def __init__(
        self, variant: Variant | None, frames: int | None, seconds: float | None, fast: bool
    ) -> None:
        self.screen = Screen()
        self.stopped = False
        self.notes: list[str] = []
        self.violation: Violation | None = None
        self.chains: list[Chain] = []
        self._variant = variant
        self._frames = frames
        self._seconds = seconds
        self._clock = FastClock(self._check) if fast else None
        self._on_pin: dict[object, Chain] = {}
        self._declared: dict[object, tuple[Variant | None, int, str]] = {}
        self._started = self._drew_at = _real_monotonic()
        self._running = False

    def install(self, stack: ExitStack) -> None:
        """Take over the clocks and the virtual strips until ``stack`` closes."""
        stack.enter_context(shared_screen(self))
        if self._clock:
            self._clock.install(stack)
        done = threading.Event()
        watchdog = threading.Thread(target=self._watch, args=(done,), daemon=True)
        self._running = True
        watchdog.start()
        stack.callback(watchdog.join)
        stack.callback(done.set)

    def script_ended(self) -> None:
        self._running = False

    def now(self) -> float:
        """Seconds of the script's time since it started."""
        elapsed = self._clock.elapsed_ns / 1e9 if self._clock else _real_monotonic() - self._started
        return min(elapsed, self._seconds or elapsed)

    def stop(self, note: str | None = None) -> None:
        if note and not self.stopped:
            self.notes.append(note)
        self.stopped = True

    def meet(self, pin: object) -> None:
        """Learn which strip is on ``pin`` from the PixelBuf that is calling, if one is.

        Its bytes alone would not tell 4 RGB pixels from 3 RGBW ones.
        """
        frame = inspect.currentframe()
        while frame:
            if frame.f_code.co_varnames[:1] == ("self",):
                owner = frame.f_locals.get("self")
                if isinstance(owner, PixelBuf):
                    variant = getattr(owner, "variant", None)
                    with suppress(AttributeError):  # It is still being made; it will be back.
                        self._declared[pin] = (variant, len(owner), owner.byteorder)
                    return
            frame = frame.f_back

    def has_strip(self, pin: object) -> bool:
        return pin in self._declared

    def send(self, pin: object, pulses: Iterable[Pulse], size: int, seconds: float) -> None:
        """Put a frame of ``size`` bytes, which takes this long, on the strip at ``pin``."""
        self._check()
        if self.stopped:
            return
        chain = self._chain_on(pin, size)
        chain._show(pulses)
        self.update(chain)
        time.sleep(seconds)

    def update(self, chain: Chain) -> None:
        if chain not in self.chains:
            self.chains.append(chain)
        if self._frames and chain.frame_count > self._frames:
            self.stop()  # Another strip has fallen behind, and is not waited for.
        if not self.stopped:
            self._drew_at = _real_monotonic()
            self.screen.update(chain)
            if chain.violations and chain in self._on_pin.values():
                self.violation = self.violation or chain.violations[0]
                chain.violations.clear()
            counts = [strip.frame_count for strip in self.chains]
            waiting = self._declared.keys() - self._on_pin.keys()
            if self._frames and min(counts) >= self._frames and not waiting:
                self.stop()
        self._check()

    def _chain_on(self, pin: object, size: int) -> Chain:
        width = len(self._variant.order) if self._variant else 4 if size % 3 else 3
        guess = (None, max(size // width, 1), "GRBW"[:width])
        variant, n, order = self._declared.get(pin, guess)
        chain = self._on_pin.get(pin)
        if chain is None:
            chain = Chain(self._variant, n) if self._variant else Chain(variant, n, order)
            self._on_pin[pin] = chain
        # The script may make a longer strip on the same pin later.
        chain.leds += [(0,) * len(chain.pixel_order)] * (n - len(chain.leds))
        return chain

    def _stop_if_time_is_up(self) -> None:
        if self._seconds and self.now() >= self._seconds:
            self.stop()

    def _check(self) -> None:
        self._stop_if_time_is_up()
        if self.stopped and self._running:
            raise Stop

    def _watch(self, done: threading.Event) -> None:
        """End a script that never comes back to the bench, such as ``while True: pass``."""
        ticks_before = -1
        overdue = False
        while not done.wait(_WATCH_S) and self._running:
            if self._clock:
                if self._clock.elapsed_ns == ticks_before and self._idle_s() > 1:
                    self._clock.elapsed_ns += round(_WATCH_S * 1e9)
                ticks_before = self._clock.elapsed_ns
                if self._idle_s() > _IDLE_S and not self._seconds:
                    self.stop("The script was stopped, because it had ceased to send frames.")
            self._stop_if_time_is_up()
            if overdue:
                _interrupt()
                done.wait(1)  # Leave it time to clean up.
            overdue = self.stopped

    def _idle_s(self) -> float:
        return _real_monotonic() - self._drew_at


def _interrupt() -> None:
    if hasattr(signal, "pthread_kill"):  # Only a real signal cuts a sleep short.
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
    else:
        interrupt_main()
