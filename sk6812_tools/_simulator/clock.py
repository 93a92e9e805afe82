"""A clock that skips every wait."""

from __future__ import annotations

import asyncio
import selectors
import time
from contextlib import ExitStack
from typing import Any, Callable
from unittest.mock import patch

_POLL_NS = 250_000  # Looking at the clock takes time, or a loop that waits for it would not end.


class FastClock:
    """Stands in for the ``time`` module's clocks. ``on_tick`` is called whenever it moves."""

    def __init__(self, on_tick: Callable[[], None]) -> None:
        self.elapsed_ns = 0
        self._on_tick = on_tick
        self._epoch_ns = time.time_ns()

    def sleep(self, seconds: float) -> None:
        if not seconds >= 0:
            raise ValueError("sleep length must be non-negative")
        self.elapsed_ns += max(round(seconds * 1e9), 1000)
        self._on_tick()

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
        stack.enter_context(patch.object(selectors, "DefaultSelector", Selector))
        # Windows' usual loop waits on a completion port, which no selector can shorten.
        for home in (asyncio, asyncio.events):
            stack.enter_context(patch.object(home, "new_event_loop", asyncio.SelectorEventLoop))

    def _poll_ns(self) -> int:
        self.elapsed_ns += _POLL_NS
        self._on_tick()
        return self.elapsed_ns
