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
from _thread import get_ident, start_new_thread
from collections.abc import Callable, Iterator
from threading import Lock
from time import sleep
from typing import TYPE_CHECKING
from weakref import WeakSet, WeakValueDictionary

if TYPE_CHECKING:
    from types import GeneratorType

    Job = Callable[[], object]

_POLL_S = 0.0002
_SIGNALS = [
    getattr(signal, name)
    for name in ("SIGTERM", "SIGINT", "SIGHUP", "SIGQUIT", "SIGALRM", "SIGUSR1", "SIGUSR2")
    if hasattr(signal, name)
]


class _Turn:
    __slots__ = ("put_off", "steps", "thread")

    steps: GeneratorType[None, None, None]
    thread: int
    put_off: list[Job]


class Turns:
    """Runs jobs one at a time, in the order in which they were asked for.

    There is no lock, because Ctrl-C can come before any line that would release one. A turn is
    a generator, and lasts while that is running, which Python itself keeps track of.
    """

    _all: WeakSet[Turns] = WeakSet()
    _by_key: WeakValueDictionary[object, Turns] = WeakValueDictionary()

    def __init__(self) -> None:
        self._queue: list[_Turn] = []
        Turns._all.add(self)

    @classmethod
    def shared(cls, key: object) -> Turns:
        """The turns of everything that names the same ``key``."""
        return cls._by_key.setdefault(key, cls())

    def run(self, job: Job, any_thread: bool = False) -> None:
        """:param any_thread: Whether the job may go to another thread, away from signals."""
        if any_thread and _has_signal_handlers():
            away_from_signals(lambda: self.run(job))
            return
        thread = get_ident()
        for other in self._queue[:]:
            if other.thread != thread:
                continue
            if other.steps.gi_running:  # This call comes from inside that turn, so it cannot wait.
                other.put_off.append(job)
                return
            self._forget(other)  # Ctrl-C left it behind.
        turn = _Turn()
        turn.thread, turn.put_off = thread, []
        turn.steps = self._steps(turn, job)  # type: ignore[assignment]
        try:
            next(turn.steps, None)
        finally:
            self._forget(turn)
            self._run_each(turn.put_off)

    def _steps(self, turn: _Turn, job: Job) -> Iterator[None]:
        self._queue.append(turn)
        for ahead in self._queue[:]:
            if ahead is turn:
                break
            while ahead.steps.gi_running:
                sleep(_POLL_S)
        job()
        yield from ()

    def _forget(self, turn: _Turn) -> None:
        try:
            self._queue.remove(turn)
        except ValueError:
            pass

    def _run_each(self, jobs: list[Job]) -> None:
        if jobs:
            try:
                self.run(jobs[0])
            finally:
                self._run_each(jobs[1:])

    @classmethod
    def _after_fork(cls) -> None:
        """The threads whose turns these were do not exist in the child."""
        for turns in list(cls._all):
            turns._queue = []


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=Turns._after_fork)


def _has_signal_handlers() -> bool:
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
    finished: list[bool] = []  # Not a nonlocal flag, which a debugger can put back as it was.

    def run_once() -> None:
        if unclaimed.acquire(blocking=False):
            try:
                job()
            except BaseException as error:
                errors.append(error)
            finally:
                finished.append(True)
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
