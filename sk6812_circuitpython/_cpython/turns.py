"""Keeps threads and signal handlers from running into each other's frames.

Python runs a signal handler on the main thread, between any two steps of whatever that was
doing. If that was a frame, the handler can neither send its own nor wait for the first to end.
So where it can, the main thread hands the frame to another thread and only waits; where it
cannot, the handler's frame is put off until the interrupted one has ended.
"""

from __future__ import annotations

import os
import signal
import threading
from _signal import getsignal  # signal.getsignal wraps it, and takes 20 times as long.
from _thread import start_new_thread
from collections import deque
from threading import Lock
from typing import Callable
from weakref import WeakSet, WeakValueDictionary

Job = Callable[[], object]

_SIGNALS = [
    getattr(signal, name)
    for name in ("SIGTERM", "SIGINT", "SIGHUP", "SIGQUIT", "SIGALRM", "SIGUSR1", "SIGUSR2")
    if hasattr(signal, name)
]


class _ThisThread(threading.local):
    def __init__(self) -> None:
        self.inside = Lock()
        self.put_off: deque[Job] = deque()


class Turns:
    """Runs jobs one at a time, in the order in which they were asked for.

    Every lock is held by ``with``, which Ctrl-C cannot catch half way.
    """

    _all: WeakSet[Turns] = WeakSet()
    _by_key: WeakValueDictionary[object, Turns] = WeakValueDictionary()
    _last_ticket: Lock
    _thread: _ThisThread

    def __init__(self) -> None:
        self._start_afresh()
        Turns._all.add(self)

    @classmethod
    def shared(cls, key: object) -> Turns:
        """The turns of everything that names the same ``key``."""
        return cls._by_key.setdefault(key, cls())

    def run(self, job: Job) -> None:
        thread = self._thread
        if thread.inside.locked():  # This is a signal handler, and it has interrupted a job.
            thread.put_off.append(job)
            return
        ticket = Lock()
        try:
            with thread.inside, ticket:
                # A plain lock goes back to whoever has just let go of it. Waiting for the ticket
                # of the caller ahead makes a queue.
                ahead, self._last_ticket = self._last_ticket, ticket
                with ahead, self._running:
                    job()
        finally:
            if thread.put_off:
                self.run(thread.put_off.popleft())

    def _start_afresh(self) -> None:
        self._running, self._last_ticket, self._thread = Lock(), Lock(), _ThisThread()

    @classmethod
    def _after_fork(cls) -> None:
        """The threads that held these locks do not exist in the child."""
        for turns in list(cls._all):
            turns._start_afresh()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=Turns._after_fork)


def has_signal_handlers() -> bool:
    """Whether the script has one of its own."""
    for handler in map(getsignal, _SIGNALS):
        if callable(handler) and handler is not signal.default_int_handler:
            return True
    return False


def away_from_signals(job: Job) -> None:
    """Run ``job`` to its end where neither a handler nor Ctrl-C can interrupt it."""
    if threading.get_ident() != threading.main_thread().ident:
        job()
        return
    unclaimed, unfinished = Lock(), Lock()
    errors: list[BaseException] = []
    finished = False

    def run_once() -> None:
        nonlocal finished
        if unclaimed.acquire(blocking=False):
            try:
                job()
            except BaseException as error:
                errors.append(error)
            finally:
                finished = True
                unfinished.release()

    unfinished.acquire()
    try:
        try:
            start_new_thread(run_once, ())  # threading's start() has locks of its own.
        except RuntimeError:  # Python is shutting down.
            run_once()
        unfinished.acquire()
    finally:
        # After Ctrl-C or sys.exit(), a job that has begun is waited for, and any other dropped.
        if not finished and not unclaimed.acquire(blocking=False):
            unfinished.acquire()
    if errors:
        raise errors.pop()
