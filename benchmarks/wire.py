"""What must keep pace with real time: background output, and the virtual strip."""

from __future__ import annotations

import io
import time
from collections.abc import Iterator
from contextlib import closing

from rich.console import Console

from sk6812_circuitpython import SK6812
from sk6812_tools import VirtualStrip
from sk6812_tools._layout import Layout
from sk6812_tools._screen import TerminalScreen
from sk6812_tools._virtual import shared_screen

from . import Row
from .desktop import packed
from support.linux import under_blinka

# Through the real Blinka and PureIO, with an ioctl that takes as long as the wire would.
BUSY = """
spans = []

def on_wire(seconds):
    spans.append((time.perf_counter(), seconds))
    time.sleep(seconds)

linux.Ws281x(), linux.Spidev(bufsiz=65536, core_hz=500e6, on_wire=on_wire)
import board

with SK6812(board.SPI(), 1024, auto_write=False, background={}) as pixels:
    for frame in range(100):
        done = time.perf_counter() + 0.024
        while time.perf_counter() < done:
            pixels[frame] = frame
        pixels.show()
    *measured, last = spans
print(sum(seconds for _, seconds in measured) / (last[0] - spans[0][0]))
"""


SPLIT = """
from sk6812_circuitpython.outputs.split import Split

linux.Ws281x(), linux.Spidev(bufsiz=65536, core_hz=500e6, on_wire=time.sleep)
import board, busio

buses = [board.SPI(), busio.SPI(board.D3, MOSI=board.D2)]
for count in (1, 2):
    parts = Split(*[(bus, 1024) for bus in buses[:count]])
    with SK6812(parts, 1024 * count, background=True) as pixels:
        start = time.perf_counter()
        for frame in range(49):
            pixels.show()
    print((time.perf_counter() - start) / 50 * 1000)
"""


def virtual_fps(frames: int = 100) -> float:
    console = Console(file=io.StringIO(), force_terminal=True, color_system="truecolor", width=120)
    colors = packed(300 * frames)
    with closing(TerminalScreen(console, Layout())) as screen, shared_screen(screen):
        pixels = SK6812(VirtualStrip(), 300, variant="rgbw")
        start = time.perf_counter()
        for frame in range(frames):
            pixels[:] = colors[300 * frame : 300 * frame + 300]
        return frames / (time.perf_counter() - start)


def rows() -> Iterator[Row]:
    yield "work", "result", "floor"
    for background, floor in ((False, ""), (True, "95%")):
        busy = float(under_blinka("pi4", BUSY.format(background)).stdout)
        yield f"wire busy, `background={background}`", f"{busy:.1%}", floor
    one, two = map(float, under_blinka("pi4", SPLIT).stdout.split())
    yield "two SPI buses in a `Split`", f"{two:.1f} ms a frame; one takes {one:.1f}", ""
    yield "`VirtualStrip`, 300 RGBW pixels", f"{virtual_fps():.0f} frames a second", "30"
