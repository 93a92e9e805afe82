"""One run's strips, inputs and clock, and the limits that end it."""

from __future__ import annotations

import signal
import sys
import threading
import time
from _thread import interrupt_main
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import NamedTuple

from sk6812_circuitpython import Variant

from .._chain import Chain, Pulse, Violation
from .._screen import Screen, TerminalScreen
from .._virtual import shared_screen
from .clock import FastClock
from .controls import Control, Controls, Press
from .drive import Lacking
from .inert import Inert, World, stand_in
from .keyboard import Keyboard
from .strips import Strips

_WATCH_S = 0.05
_IDLE_S = 10  # On the fast clock, this long without a frame is hours of the script's time.
_POLL_S = 0.0002  # What it takes to read a pin or a sensor.
_real_monotonic = time.monotonic


class Stop(SystemExit):
    """Ends the script. ``except Exception`` does not catch it, and threads end on it quietly."""


class NotSimulated(BaseException):
    """Names what a strict run refuses. A driver's ``except Exception`` must not reword it."""


class Plan(NamedTuple):
    """What the command line asks of a run."""

    variant: Variant | None
    frames: int | None
    seconds: float | None
    fast: bool
    strict: bool
    presses: list[Press]


class Bench(Screen, World):
    """Stands between the strips and the real screen, to count frames."""

    def __init__(self, plan: Plan) -> None:
        self.screen = Screen()
        self.stopped = self.has_lit = False
        self.notes: list[str] = []
        self.stood_in: list[str] = []
        self.lacking = Lacking()
        self.violation: Violation | None = None
        self.chains: list[Chain] = []
        self.strips = Strips(plan.variant, self, self.note)
        self.controls = Controls(plan.presses, self.now)
        self._plan = plan
        self._clock = FastClock(self._check) if plan.fast else None
        self._keyboard: Keyboard | None = None
        self._started = self._drew_at = _real_monotonic()
        self._running = False
        self._ending_threads: set[threading.Thread] = set()
        self._polling = threading.RLock()
        self.held_pins: set[str] = set()  # Those that a board's own library has.

    def install(self, stack: ExitStack) -> None:
        """Take over the clocks, the keys and the virtual strips until ``stack`` closes."""
        stack.enter_context(shared_screen(self))
        if self._clock:
            self._clock.install(stack)
        if isinstance(self.screen, TerminalScreen) and sys.stdin and sys.stdin.isatty():
            self._keyboard = Keyboard(self._on_key)
            self._keyboard.install(stack)
        # A shell's background jobs ignore Ctrl-C, which is also how the watchdog ends a script.
        is_main = threading.current_thread() is threading.main_thread()
        if is_main and signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
            signal.signal(signal.SIGINT, lambda *_: self._check())
            stack.callback(signal.signal, signal.SIGINT, signal.SIG_IGN)
        done = threading.Event()
        watchdog = threading.Thread(target=self._watch, args=(done,), daemon=True)
        self._running = True
        watchdog.start()
        if self._clock:
            self._clock.own_threads = {t.ident for t in threading.enumerate()} - {
                threading.get_ident()
            }
        stack.callback(watchdog.join)
        stack.callback(done.set)

    def script_ended(self) -> None:
        self._running = False

    @contextmanager
    def starting_a_thread(self) -> Iterator[None]:
        """That waits at a lock, but no time is to pass for it."""
        starting = self._clock.starting if self._clock else set()
        starting.add(threading.get_ident())
        try:
            yield
        finally:
            starting.discard(threading.get_ident())

    def end_threads(self, threads: set[threading.Thread]) -> None:
        """From now on, each of these ends when it next draws or waits."""
        self._ending_threads, self.stopped = threads, True

    def now(self) -> float:
        """Seconds of the script's time since it started."""
        elapsed = self._clock.elapsed_ns / 1e9 if self._clock else _real_monotonic() - self._started
        return min(elapsed, self._plan.seconds or elapsed)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def stop(self, note: str | None = None) -> None:
        if note and not self.stopped:
            self.note(note)
        self.stopped = True

    # Hardware that is not the LEDs.

    def stand_in(self, what: str) -> Inert:
        if self._plan.strict:
            raise NotSimulated(what)
        if what not in self.stood_in:
            self.stood_in.append(what)
        return stand_in(what, self)

    def tick(self) -> None:
        if self._running:
            time.sleep(_POLL_S)
        self._check()

    def control(self, kind: str, name: str) -> Control:
        if name not in self.controls.all:
            self.controls.add(kind, name)
            self._show_caption()
            if self._keyboard:
                self._keyboard.start()
        return self.controls.all[name]

    def poll(self) -> float:
        """Call it before reading any control. Returns the time."""
        self.tick()
        with self._polling:
            return self.controls.catch_up()

    def is_pressed(self, name: str) -> bool:
        kind = "switch" if name == "switch" else "touch pad" if "touch_" in name else "button"
        return self.control(kind, name).is_down(self.poll())

    def _on_key(self, key: str) -> None:
        for control in list(self.controls.all.values()):
            if control.key == key.lower():
                control.type_key(shifted=key.isupper())
                self._show_caption()

    def _show_caption(self) -> None:
        entries = []
        for control in list(self.controls.all.values()):
            keys = control.key + f"/{control.key.upper()}" * control.turns
            state = f" at {control.value:g}" if control.turns else " held" * control.held
            entries.append(
                f"[{keys if control.key else '--press'}] {control.kind} {control.name}{state}"
            )
        if not all(control.turns for control in self.controls.all.values()):
            entries.append("Shift holds a button down.")
        self.screen.caption(entries)

    # The LEDs.

    def send(self, pin: object, pulses: Iterable[Pulse], size: int, seconds: float) -> None:
        """Put a frame of ``size`` bytes, which takes this long, on the strip at ``pin``."""
        self._check()
        if self.stopped:
            return
        chain = self.strips.chain_on(pin, size)
        chain._show(pulses)
        self.update(chain)
        time.sleep(seconds)

    def add(self, chain: Chain, label: str) -> None:
        if chain not in self.chains:
            self.chains.append(chain)
        self.screen.add(chain, label)

    def remove(self, chain: Chain) -> None:
        """Only a strip that was never lit leaves the picture."""
        if not chain.frame_count and chain in self.chains:
            self.chains.remove(chain)
            self.screen.remove(chain)

    def update(self, chain: Chain) -> None:
        frames = self._plan.frames
        if frames and chain.frame_count > frames:
            self.stop()  # Another strip has fallen behind, and is not waited for.
        if not self.stopped:
            self._drew_at = _real_monotonic()
            self.has_lit = self.has_lit or any(map(any, chain.leds))
            self.screen.update(chain)
            if chain.violations and chain in self.strips.on_pin.values():
                self.violation = self.violation or chain.violations[0]
                chain.violations.clear()
            if frames and all(strip.frame_count >= frames for strip in self.chains):
                self.stop()
        self._check()

    # The end of the run.

    def _stop_if_time_is_up(self) -> None:
        if self._plan.seconds and self.now() >= self._plan.seconds:
            self.stop()

    def _check(self) -> None:
        self._stop_if_time_is_up()
        if self.stopped and (self._running or threading.current_thread() in self._ending_threads):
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
                if self._idle_s() > _IDLE_S and not self._plan.seconds:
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
