"""A clock that skips every wait."""

from __future__ import annotations

import asyncio
import selectors
import sys
import threading
import time
from contextlib import ExitStack
from traceback import walk_stack
from types import FrameType
from typing import Any, Callable
from unittest.mock import patch

from sk6812_circuitpython.outputs._cpython import turns

_POLL_NS = 250_000  # Looking at the clock takes time, or a loop that waits for it would not end.
_GLANCE_S = 0.00005
_STILL_S = 0.3  # A busy computer can keep a thread from running for nearly this long.
# Where a thread stands still only because it waits for another: modules, and their functions.
_AT_A_LOCK = {
    "threading": ("wait", "join", "_wait_for_tstate_lock"),
    "concurrent.futures.thread": ("_worker",),
}
_real_sleep, _real_monotonic = time.sleep, time.monotonic


def _runs_a_job_away() -> bool:
    """Whether this is a thread that the driver has made for one frame."""
    *_, (outermost, _) = walk_stack(sys._getframe())
    return outermost.f_code in turns.away_from_signals.__code__.co_consts


class FastClock:
    """Stands in for the ``time`` module's clocks. ``on_tick`` is called whenever it moves."""

    def __init__(self, on_tick: Callable[[], None]) -> None:
        self.elapsed_ns = 0
        self._on_tick = on_tick
        self._epoch_ns = time.time_ns()
        self._sleepers: dict[int, int] = {}  # When each thread wakes.
        # Where each other thread was seen, and since when.
        self._places: dict[int, tuple[object, float]] = {}
        self.own_threads: set[int | None] = set()  # Those that are not the script's.
        self.starting: set[int] = set()  # Those that are starting another.
        self._job_away: int | None = None

    def sleep(self, seconds: float) -> None:
        if not seconds >= 0:
            raise ValueError("sleep length must be non-negative")
        wake_ns, me = self.elapsed_ns + max(round(seconds * 1e9), 1000), threading.get_ident()
        if threading.active_count() > len(self.own_threads) + 1:
            if _runs_a_job_away():
                self._job_away = me
            try:
                _real_sleep(0)  # A thread that has just been woken gets to move first.
                while not self._is_next(me, wake_ns):
                    _real_sleep(_GLANCE_S)
                    self._on_tick()
            finally:
                self._sleepers.pop(me, None)
        self.elapsed_ns = max(self.elapsed_ns, wake_ns)
        self._on_tick()

    def _is_next(self, me: int, wake_ns: int) -> bool:
        """Time moves on only when no other thread wakes sooner, or is still at work."""
        self._sleepers[me] = wake_ns  # Each time, since a __del__ can sleep within a sleep.
        if wake_ns <= self.elapsed_ns:
            return True
        sleepers, is_next = dict(self._sleepers), True
        for thread, frame in sys._current_frames().items():
            if thread in sleepers:
                is_next &= (wake_ns, me) <= (sleepers[thread], thread)
                self._places.pop(thread, None)
            elif thread not in self.own_threads:
                is_next &= self._is_waiting(thread, frame)
        return is_next

    def _is_waiting(self, thread: int, frame: FrameType) -> bool:
        """A thread that waits for a lock, or for input, is known by its staying at one place."""
        place, now = (id(frame), frame.f_lasti), _real_monotonic()
        before, since = self._places.get(thread, (None, now))
        if place != before:
            self._places[thread] = place, now
            return False
        # Only the innermost frame is read: CPython 3.11 can crash on another thread's f_back.
        function = frame.f_code.co_name
        if function == turns.away_from_signals.__name__:
            is_at_a_lock = self._job_away in self._sleepers
        else:
            waits = _AT_A_LOCK.get(frame.f_globals.get("__name__", ""), ())
            is_at_a_lock = function in waits and thread not in self.starting
        return is_at_a_lock or now - since > _STILL_S

    def install(self, stack: ExitStack) -> None:
        """Replace the real clocks until ``stack`` closes."""
        clock, localtime = self, time.localtime

        class Selector(selectors.SelectSelector):
            """Where asyncio sleeps."""

            def select(self, timeout: float | None = None) -> Any:
                ready = super().select(0 if timeout else timeout)
                if not ready:
                    clock.sleep(max(timeout or 0, 0))
                return ready

        replacements = patch.multiple(
            time,
            sleep=self.sleep,
            monotonic_ns=self._poll_ns,
            monotonic=lambda: self._poll_ns() / 1e9,
            perf_counter_ns=self._poll_ns,
            perf_counter=lambda: self._poll_ns() / 1e9,
            time_ns=lambda: self._epoch_ns + self._poll_ns(),
            time=lambda: (self._epoch_ns + self._poll_ns()) / 1e9,
            localtime=lambda at=None: localtime(time.time() if at is None else at),
        )
        stack.enter_context(replacements)
        stack.enter_context(patch.object(turns, "sleep", self.sleep))  # A wait for a strip's turn.
        stack.enter_context(patch.object(selectors, "DefaultSelector", Selector))
        # Windows' usual loop waits on a completion port, which no selector can shorten.
        for home in (asyncio, asyncio.events):
            stack.enter_context(patch.object(home, "new_event_loop", asyncio.SelectorEventLoop))

    def _poll_ns(self) -> int:
        self.elapsed_ns += _POLL_NS
        self._on_tick()
        return self.elapsed_ns
