"""Buses and outputs that record, and a decoder that shares nothing with the product."""

import math
from itertools import groupby

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs import Output

from .sheets import SHEETS


def _even(source, rounding):
    return lambda hz: source / (2 * max(1, rounding(source / (2 * hz))))


CLOCK_TREES = {
    "exact": lambda hz: hz,
    "RP2040": _even(125e6, math.ceil),
    "RP2350": _even(150e6, math.ceil),
    "SAMD down": _even(48e6, math.ceil),
    "SAMD nearest": _even(48e6, round),
    "nRF52": lambda hz: max([1e6] + [rate for rate in (2e6, 4e6, 8e6) if rate <= hz]),
}


class Faulty:
    """Set `fault` to an exception, and the next write raises it."""

    fault = None

    def fail(self):
        fault, self.fault = self.fault, None
        if fault:
            raise fault


class Bus(Faulty):
    def __init__(self, clock=CLOCK_TREES["exact"]):
        self.clock = clock
        self.locked = False
        self.frequency = 250_000
        self.writes = []

    def try_lock(self):
        was_free, self.locked = not self.locked, True
        return was_free

    def unlock(self):
        assert self.locked
        self.locked = False

    def configure(self, *, baudrate=100_000, polarity=0, phase=0, bits=8):
        assert self.locked and polarity == 0 and bits == 8
        self.frequency = self.clock(baudrate)

    def write(self, buffer, **_):
        assert self.locked
        self.fail()
        self.writes.append((bytes(buffer), self.frequency))


class Recorder(Faulty, Output):
    def __init__(self):
        self.frames = []
        self.buffers = []
        self.released = 0

    def write(self, frame):
        self.fail()
        self.frames.append(bytes(frame))
        self.buffers.append(frame)

    def deinit(self):
        self.released += 1

    @property
    def last(self):
        return self.frames[-1].hex(" ")


def recorded(n, **options):
    output = Recorder()
    return SK6812(output, n, **options), output


def sent(color, **options):
    """The bytes on the wire for one pixel of this colour."""
    pixels, output = recorded(1, **options)
    pixels[0] = color
    return output.frames[-1]


def runs_to_pulses(levels, tick_ns):
    """(high, low) pairs from the line's level in each tick. The first may have no high."""
    lengths = [len(list(run)) * tick_ns for _, run in groupby(levels)]
    lengths = ([] if levels[0] else [0]) + lengths + [0]
    return list(zip(lengths[::2], lengths[1::2]))


def bits_of(data):
    return [byte >> bit & 1 for byte in data for bit in range(7, -1, -1)]


def spi_to_pulses(message, hz):
    return runs_to_pulses(bits_of(message), 1e9 / hz)


def _within(length, window):
    return window[0] - 0.01 <= length <= window[1] + 0.01


def decode(pulses, variant):
    """The bytes of one frame. It fails unless every pulse is inside the sheet."""
    sheet = SHEETS[variant]
    pulses = [pulse for pulse in pulses if pulse[0]]
    bits = ""
    for i, (high, low) in enumerate(pulses, 1):
        one = high > sheet.t0h[1]
        assert _within(high, sheet.t1h if one else sheet.t0h), f"high of {high} ns"
        if i < len(pulses):
            assert _within(low, sheet.t1l if one else sheet.t0l), f"low of {low} ns"
            assert _within(high + low, sheet.period), f"period of {high + low} ns"
        bits += "01"[one]
    assert len(bits) % 8 == 0
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


def decode_spi(write, variant):
    pulses = spi_to_pulses(*write)
    reset_ns = SHEETS[variant].reset_us * 1000
    assert pulses[0][0] == 0 and pulses[0][1] > reset_ns, "no reset before the frame"
    assert pulses[-1][1] > reset_ns, "no reset after the frame"
    return decode(pulses, variant)
