"""Works a script's buttons and knobs from the terminal's keys."""

from __future__ import annotations

import builtins
import os
import re
import select
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, Callable
from unittest.mock import patch

_POLL_S = 0.05
_SPECIAL_KEY = re.compile(r"\x1b(\[[0-9;]*[~A-Za-z]|O.)")  # An arrow must not count as a letter.


class Keyboard:
    """Takes the keys from the first input that a script makes, except during its ``input()``."""

    def __init__(self, on_key: Callable[[str], None]) -> None:
        self._on_key = on_key
        self._listening: ExitStack | None = None
        self._wanted = False

    def install(self, stack: ExitStack) -> None:
        real_input = builtins.input

        def typed_line(*prompt: Any) -> str:
            self._stop()
            try:
                return real_input(*prompt)
            finally:
                if self._wanted:
                    self.start()

        stack.enter_context(patch.object(builtins, "input", typed_line))
        stack.callback(self._stop)

    def start(self) -> None:
        self._wanted = True
        if not self._listening:
            self._listening = stack = ExitStack()
            read = stack.enter_context(_key_reader())
            done = threading.Event()
            thread = threading.Thread(target=self._listen, args=(read, done), daemon=True)
            thread.start()
            stack.callback(thread.join)
            stack.callback(done.set)

    def _stop(self) -> None:
        listening, self._listening = self._listening, None
        if listening:
            listening.close()

    def _listen(self, read: Callable[[], str], done: threading.Event) -> None:
        while not done.wait(_POLL_S):
            for key in _SPECIAL_KEY.sub("", read()):
                self._on_key(key)


@contextmanager
def _key_reader() -> Iterator[Callable[[], str]]:
    """Gives a function that returns what has been typed, at once and without echo."""
    if sys.platform == "win32":
        import msvcrt

        yield lambda: msvcrt.getwch() if msvcrt.kbhit() else ""
        return
    import termios
    import tty

    def read() -> str:
        return os.read(fd, 64).decode(errors="ignore") if select.select([fd], [], [], 0)[0] else ""

    fd = sys.stdin.fileno()
    before = termios.tcgetattr(fd)
    tty.setcbreak(fd)
    try:
        yield read
    finally:
        termios.tcsetattr(fd, termios.TCSAFLUSH, before)
