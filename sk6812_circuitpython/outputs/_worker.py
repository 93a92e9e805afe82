"""Sends another output's frames from a thread. CPython only."""

from __future__ import annotations

import atexit
from concurrent import futures
from typing import TYPE_CHECKING, Any

from . import Output

if TYPE_CHECKING:
    from ..timing import Signal


class WorkerOutput(Output):
    """Holds one frame at a time, so that none is dropped and drawing never runs far ahead."""

    def __init__(self, output: Output) -> None:
        self._output = output
        self._frame = bytearray()
        # Python joins an executor's thread before it runs exit handlers, such as Blinka's.
        self._executor = futures.ThreadPoolExecutor(1, thread_name_prefix="sk6812")
        self._sending: futures.Future[None] | None = None
        atexit.register(self.wait)  # So that an error in the very last frame is still seen.

    @property
    def broken(self) -> bool:  # type: ignore[override]
        return self._output.broken

    @property
    def pin(self) -> Any:
        return getattr(self._output, "pin", None)

    def write(self, frame: bytearray) -> None:
        snapshot = bytes(frame)
        self.wait()
        try:
            self._sending = self._executor.submit(self._send, snapshot)
        except RuntimeError:  # Called from an exit handler, when threads are gone.
            self._send(snapshot)
            return
        # Blinka drops the GIL several times on its way to the transfer. If the caller were
        # drawing already, the worker would wait 5 ms to get it back each time, with the wire
        # idle. So give it a head start of about a tenth of the frame.
        futures.wait([self._sending], min(max(len(frame) * 1e-6, 0.0005), 0.003))

    def wait(self) -> None:
        if self._sending:
            error = self._sending.exception()  # On Ctrl-C the frame stays ours to wait for.
            self._sending = None
            if error:
                raise error

    def signal(self) -> Signal | None:
        return self._output.signal()

    def deinit(self) -> None:
        atexit.unregister(self.wait)
        try:
            self._executor.shutdown()
        finally:
            self._output.deinit()

    def _send(self, snapshot: bytes) -> None:
        self._frame[:] = snapshot
        self._output.write(self._frame)
        self._output.wait()
