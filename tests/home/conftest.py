"""Runs an example as on a Pi, on loopback, with a strip that writes down its frames."""

import os
import socket
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest

from support import ROOT

BOARD = """
import time
from sk6812_circuitpython.outputs import Output

class SPI(Output):
    def write(self, frame):
        with open("frames", "a") as file:
            print(time.monotonic(), frame.hex(), file=file)
"""


class Example:
    def __init__(self, folder, name, settings):
        (folder / "board.py").write_text(BOARD)
        self._log = folder / "frames"
        self._log.touch()
        self.process = subprocess.Popen(
            [sys.executable, ROOT / "examples" / f"sk6812_{name}.py"],
            cwd=folder,
            env={**os.environ, "PYTHONPATH": str(folder), **settings},
        )

    def frames(self):
        lines = [line.split() for line in self._log.read_text().split("\n")[:-1]]
        return [(float(when), bytes.fromhex(data)) for when, data in lines]

    def settled(self):
        """The strip's mean (r, g, b, w), once no frame has come for a while."""
        count = -1
        while count != (count := len(self.frames())):
            time.sleep(0.5)
        frame = self.frames()[-1][1]
        return tuple(sum(frame[slot::4]) / 30 for slot in (1, 0, 2, 3))


@pytest.fixture
def port():
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        return free.getsockname()[1]


@pytest.fixture
def start_example(tmp_path):
    with ExitStack() as stack:

        def start(name, **settings):
            example = Example(tmp_path, name, {key: str(it) for key, it in settings.items()})
            stack.callback(example.process.wait)
            stack.callback(example.process.kill)
            return example

        yield start
