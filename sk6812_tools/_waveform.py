"""Turns what an output sends into the pulses that the chain model takes."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain

from sk6812_circuitpython.timing import Timing

from ._chain import Pulse

_RUNS = re.compile("(1*)(0*)")


@lru_cache(maxsize=16)
def _byte_pulses(zero: Pulse, one: Pulse) -> list[list[Pulse]]:
    return [[one if digit == "1" else zero for digit in f"{value:08b}"] for value in range(256)]


def frame_pulses(frame: bytes | bytearray, timing: Timing) -> Iterator[Pulse]:
    """The frame's bits with this timing, then its reset."""
    table = _byte_pulses((timing.t0h_ns, timing.t0l_ns), (timing.t1h_ns, timing.t1l_ns))
    reset = (0, (timing.reset_us or 0) * 1000)
    return chain(chain.from_iterable([table[value] for value in frame]), [reset])


def spi_pulses(message: bytes, hz: float) -> list[Pulse]:
    """What MOSI does while ``message`` is clocked out."""
    tick_ns = 1e9 / hz
    levels = f"{int.from_bytes(message, 'big'):0{8 * len(message)}b}"
    return [(len(high) * tick_ns, len(low) * tick_ns) for high, low in _RUNS.findall(levels)]
