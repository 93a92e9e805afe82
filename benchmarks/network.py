"""DDP to sockets of this process, on loopback."""

from __future__ import annotations

import socket
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing

from ledfx_senders import DDPSender

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs.ddp import DDPOutput
from sk6812_circuitpython.outputs.split import Split

from . import Row
from .desktop import median_ms, packed

HOST = "127.0.0.1"
N = 20_000


def _port(stack: ExitStack) -> int:
    """Of a socket that is never read, so that only the sender's time is counted."""
    sink = stack.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
    sink.bind((HOST, 0))
    port: int = sink.getsockname()[1]
    return port


def _wall_fps(stack: ExitStack, frames: int = 200) -> tuple[float, float]:
    """Frames a second for 65,536 pixels: of show() alone, and with a new picture for each."""
    parts = [(DDPOutput(HOST, _port(stack)), 1024) for _ in range(64)]
    wall = stack.enter_context(SK6812(Split(*parts), 65536, auto_write=False))
    pictures = [packed(65536), packed(65537)[1:]]
    rates = []
    for draw in (False, True):
        start = time.perf_counter()
        for frame in range(frames):
            if draw:
                wall[:] = pictures[frame % 2]
            wall.show()
        rates.append(frames / (time.perf_counter() - start))
    return rates[0], rates[1]


def rows() -> Iterator[Row]:
    yield "work", "result", "limit"
    with ExitStack() as stack:
        port = _port(stack)
        pixels = stack.enter_context(SK6812(DDPOutput(HOST, port), N, auto_write=False))
        pixels[:] = packed(N)
        data = b"".join(map(bytes, pixels))
        peer = stack.enter_context(closing(DDPSender(3 * N, destination=HOST, port=port)))
        theirs, ours = median_ms(lambda: peer.send(data), pixels.show)
        result = f"{ours:.3f} ms, {ours / theirs:.1f}× LedFx's {theirs:.3f}"
        yield "CPU time for `show()` of 20,000 pixels", result, "2.5×"
        shown, drawn = _wall_fps(stack)
        yield "65,536 pixels on 64 `DDPOutput`s", f"{shown:.0f} frames a second", "60"
        yield "the same, with new colours in each frame", f"{drawn:.0f} frames a second", "60"
