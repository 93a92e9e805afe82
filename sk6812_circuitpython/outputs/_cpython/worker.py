"""Sends another output's frames from a thread."""

from __future__ import annotations

import atexit
import os
from concurrent import futures
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Protocol, TypeVar
from weakref import ref

from .turns import away_from_signals

if TYPE_CHECKING:
    from ...timing import Signal

T = TypeVar("T")


class Sends(Protocol):
    """What a Worker needs of an Output."""

    broken: bool

    def write(self, frame: bytearray) -> None: ...
    def wait(self) -> None: ...
    def signal(self) -> Signal | None: ...
    def deinit(self) -> None: ...


class Worker:
    """Holds one frame at a time, so that none is dropped and drawing never runs far ahead.

    An executor's own locks do not survive Ctrl-C, so it is only used away from signals.
    """

    any_thread = True

    def __init__(self, output: Sends) -> None:
        self._output = output
        self._frame = bytearray()
        self._start()
        # So that an error in the very last frame is still seen. It must not keep the pin claimed.
        self._at_exit = partial(_wait_for, ref(self))
        atexit.register(self._at_exit)

    @property
    def broken(self) -> bool:
        return self._output.broken

    @property
    def pin(self) -> object:
        return getattr(self._output, "pin", None)

    def write(self, frame: bytearray) -> None:
        away_from_signals(lambda: self._hand_over(bytes(frame)))

    def wait(self) -> None:
        away_from_signals(self._finish)

    def signal(self) -> Signal | None:
        return self._output.signal()

    def deinit(self) -> None:
        atexit.unregister(self._at_exit)
        try:
            if self._process == os.getpid():
                self._executor.shutdown()
        finally:
            self._output.deinit()

    def _start(self) -> None:
        # Python joins an executor's thread before it runs exit handlers, such as Blinka's.
        self._executor = futures.ThreadPoolExecutor(1, thread_name_prefix="sk6812")
        with suppress(RuntimeError):
            self._executor.submit(int)  # Start the thread from this one, which Python knows.
        self._sending: futures.Future[None] | None = None
        self._process = os.getpid()

    def _hand_over(self, snapshot: bytes) -> None:
        self._finish()
        try:
            self._sending = self._executor.submit(self._send, snapshot)
        except RuntimeError:  # Called from an exit handler, when threads are gone.
            self._send(snapshot)
            return
        # Blinka drops the GIL several times on its way to the transfer. If the caller were
        # drawing already, the worker would wait 5 ms to get it back each time, with the wire
        # idle. So give it a head start of about a tenth of the frame.
        futures.wait([self._sending], min(max(len(snapshot) * 1e-6, 0.0005), 0.003))

    def _finish(self) -> None:
        if self._process != os.getpid():  # A fork leaves the thread, and its frame, behind.
            self._start()
        sending, self._sending = self._sending, None
        if sending:
            sending.result()

    def _send(self, snapshot: bytes) -> None:
        self._frame[:] = snapshot
        self._output.write(self._frame)
        self._output.wait()


def _wait_for(worker: ref[Worker]) -> None:
    output = worker()
    if output is not None:
        output.wait()


def in_background(output: Sends, output_class: type[T]) -> T:
    """A Worker that is an Output too. That class is passed in, since it is built on this module."""
    return type("InBackground", (Worker, output_class), {})(output)
