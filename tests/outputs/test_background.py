import sys
import threading

import pytest

from sk6812_circuitpython import SK6812

from support import ROOT
from support.processes import run
from support.wire import Recorder, recorded


class Gated(Recorder):
    """A wire that takes as long as the test wants."""

    def __init__(self):
        super().__init__()
        self.gate = threading.Semaphore(0)

    def write(self, frame):
        assert self.gate.acquire(timeout=30)
        super().write(frame)


def test_the_next_frame_is_drawn_while_one_is_on_the_wire():
    output = Gated()
    with SK6812(output, 2, background=True, auto_write=False) as pixels:
        pixels.fill(0x010101)
        pixels.show()
        pixels.fill(0x020202)
        assert output.frames == []
        output.gate.release(3)
        pixels.show()
    assert output.frames == [b"\1" * 6, b"\2" * 6, bytes(6)]


def test_no_frame_is_torn_reordered_merged_or_dropped():
    threads = threading.active_count()
    pixels, output = recorded(50, background=True)
    with pixels:
        for level in range(1, 256):
            pixels.fill((level,) * 3)
    assert output.frames == [bytes([level]) * 150 for level in [*range(1, 256), 0]]
    assert threading.active_count() == threads


@pytest.mark.parametrize("then", ["show", "deinit"])
def test_an_error_surfaces_once(then):
    threads = threading.active_count()
    pixels, output = recorded(1, background=True)
    output.fault = OSError("gone")
    pixels.show()
    with pytest.raises(OSError, match="gone"):
        getattr(pixels, then)()
    pixels.deinit()
    assert output.released == 1 and threading.active_count() == threads


SLOW = """
import atexit, os, signal, time
from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs import Output

class Slow(Output):
    def write(self, frame):
        time.sleep(0.1)
        if frame[0] == 9:
            os.kill(os.getpid(), signal.SIGINT)
        print(frame[0], flush=True)

signal.signal(signal.SIGINT, signal.default_int_handler)
pixels = SK6812(Slow(), 1, background=True)
"""


@pytest.mark.parametrize(
    "script, frames",
    [
        ("pixels.fill(0x0100); pixels.fill(0x0200)", "1 2"),
        ("atexit.register(pixels.deinit); pixels.fill(0x0100)", "1 0"),
        ("with pixels: pixels.fill(0x0900); pixels.fill(0x0100); time.sleep(30)", "9 0"),
    ],
    ids=["exit", "exit handler", "Ctrl-C"],
)
def test_the_last_frame_goes_out(script, frames):
    sent = run(sys.executable, "-c", SLOW + script, cwd=ROOT).stdout.split()
    assert [sent[0], sent[-1]] == frames.split()
