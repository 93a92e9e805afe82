"""The threads that a script starts: they play for as long as the run does, and end with it."""

from __future__ import annotations

import math
import signal
import sys
import threading
import time
from contextlib import ExitStack
from typing import Any
from unittest.mock import patch

from .bench import Bench, Stop

_SLICE_S = 0.01
_LAST_WORDS_S = 0.5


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

        def start(thread: threading.Thread) -> None:
            # A pool ends its own threads. Any other must not keep this process from ending.
            if not str(getattr(getattr(thread, "_target", None), "__module__", "")).startswith(
                ("concurrent.futures", "sk6812_tools._simulator.bench")
            ):
                self._started[thread], thread.daemon = thread.daemon, True
            real_start(thread)

        def wait(event: threading.Event, timeout: float | None = None) -> bool:
            """Timers and loops pace themselves by this, so it must follow the run's clock."""
            thread = threading.current_thread()
            is_scripts = thread in self._started or thread is threading.main_thread()
            is_a_start = sys._getframe(1).f_code is real_start.__code__
            if is_a_start or not is_scripts:
                return real_wait(event, timeout)
            end = time.monotonic() + (math.inf if timeout is None else timeout)
            while not event.is_set() and (left := end - time.monotonic()) > 0:
                time.sleep(min(left, _SLICE_S))
            return event.is_set()

        def excepthook(failure: Any) -> None:
            if not issubclass(failure.exc_type, Stop):
                real_hook(failure)

        def pause() -> None:
            while True:
                time.sleep(1)

        stack.enter_context(patch.object(threading.Thread, "start", start))
        stack.enter_context(patch.object(threading.Event, "wait", wait))
        stack.enter_context(patch.object(threading, "excepthook", excepthook))
        stack.enter_context(patch.object(signal, "pause", pause, create=True))

    def wait_for_all(self) -> None:
        """As Python does once the main script has ended. Daemons are not waited for."""
        while not self._bench.stopped:
            alive = [
                t for t, is_daemon in list(self._started.items()) if t.is_alive() and not is_daemon
            ]
            if not alive:
                return
            alive[0].join(_SLICE_S)

    def end_all(self) -> None:
        self._bench.end_threads(set(self._started))
        for thread in list(self._started):
            thread.join(_LAST_WORDS_S / len(self._started))
