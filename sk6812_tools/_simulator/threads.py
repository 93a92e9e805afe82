"""The threads that a script starts: they play for as long as the run does, and end with it."""

from __future__ import annotations

import math
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any
from unittest.mock import patch

from .bench import Bench, Stop

_SLICE_S = 0.01
_LAST_WORDS_S = 0.5
_real_join = threading.Thread.join


def _sleep_until(is_over: Callable[[], bool], timeout: float | None) -> bool:
    """A wait that follows the run's clock, which could otherwise race on past its end."""
    end = time.monotonic() + (math.inf if timeout is None else timeout)
    while not is_over() and (left := end - time.monotonic()) > 0:
        time.sleep(min(left, _SLICE_S))
    return is_over()


class Threads:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._started: dict[threading.Thread, bool] = {}  # And whether each was a daemon.

    def install(self, stack: ExitStack) -> None:
        real_start, real_wait, real_hook = (
            threading.Thread.start,
            threading.Event.wait,
            threading.excepthook,
        )

        real_unraisablehook = sys.unraisablehook

        def start(thread: threading.Thread) -> None:
            # A pool ends its own threads. Any other must not keep this process from ending.
            if not str(getattr(getattr(thread, "_target", None), "__module__", "")).startswith(
                ("concurrent.futures", "sk6812_tools._simulator.bench")
            ):
                self._started[thread], thread.daemon = thread.daemon, True
            with self._bench.starting_a_thread():
                real_start(thread)

        def wait(event: threading.Event, timeout: float | None = None) -> bool:
            if self._is_the_scripts() and sys._getframe(1).f_code is not real_start.__code__:
                return _sleep_until(event.is_set, timeout)
            return real_wait(event, timeout)

        def join(thread: threading.Thread, timeout: float | None = None) -> None:
            is_usual = thread in self._started and thread is not threading.current_thread()
            if self._is_the_scripts() and is_usual:
                _sleep_until(lambda: not thread.is_alive(), timeout)
            else:
                _real_join(thread, timeout)

        def excepthook(failure: Any) -> None:
            if not issubclass(failure.exc_type, Stop):
                real_hook(failure)

        def unraisablehook(failure: Any) -> None:
            """A ``__del__`` that looks at the clock can be where the run ends."""
            if not issubclass(failure.exc_type, Stop):
                real_unraisablehook(failure)

        def pause() -> None:
            while True:
                time.sleep(1)

        stack.enter_context(patch.multiple(threading.Thread, start=start, join=join))
        stack.enter_context(patch.object(threading.Event, "wait", wait))
        stack.enter_context(patch.object(threading, "excepthook", excepthook))
        stack.enter_context(patch.object(sys, "unraisablehook", unraisablehook))
        stack.enter_context(patch.object(signal, "pause", pause, create=True))

    def wait_for_all(self) -> None:
        """As Python does once the main script has ended. Daemons are not waited for."""
        while not self._bench.stopped:
            alive = [
                t for t, is_daemon in list(self._started.items()) if t.is_alive() and not is_daemon
            ]
            if not alive:
                return
            _real_join(alive[0], _SLICE_S)

    def end_all(self) -> None:
        self._bench.end_threads(set(self._started))
        for thread in list(self._started):
            _real_join(thread, _LAST_WORDS_S / len(self._started))

    def _is_the_scripts(self) -> bool:
        thread = threading.current_thread()
        return thread in self._started or thread is threading.main_thread()
