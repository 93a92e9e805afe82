"""The ways in which a script's frames leave a board, wired to the run's strips."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sk6812_circuitpython.outputs._ports import port_of
from sk6812_circuitpython.outputs.pio import program as pio_program
from sk6812_circuitpython.timing import Timing

from .._waveform import frame_pulses, spi_pulses
from .bench import Bench
from .device import Device, Pin, checked_pin

_RP2040 = port_of("RP2040")  # Every variant's sheet accepts its neopixel_write.
assert _RP2040
PIN_TIMING = _RP2040.signal(0).timing
# With no delays. A script that inverts its signal is taken to have the inverter that it needs.
_PIO_OUTPUT_WORDS = [list(pio_program(1, 2, 3, invert)) for invert in (False, True)]
_UPSIDE_DOWN = bytes(range(255, -1, -1))


def send(bench: Bench, where: object, frame: bytearray, timing: Timing = PIN_TIMING) -> None:
    seconds = 8 * len(frame) * timing.period_ns / 1e9 + (timing.reset_us or 0) / 1e6
    bench.send(where, frame_pulses(frame, timing), len(frame), seconds)


class SPI(Device):
    """Gives any clock asked. It has a strip on MOSI once a PixelBuf has used it."""

    def __init__(self, clock: Pin, MOSI: Pin | None = None, MISO: Any = None, **_: Any) -> None:
        self._mosi = MOSI
        self._locked = False
        self.frequency = 100_000

    def try_lock(self) -> bool:
        was_free, self._locked = not self._locked, True
        return was_free

    def unlock(self) -> None:
        self._locked = False

    def configure(self, baudrate: int = 100_000, **mode: int) -> None:
        self.frequency = baudrate
        self.bench.strips.meet(self._mosi)

    def write(self, buffer: Any, *, start: int = 0, end: int | None = None) -> None:
        message = bytes(buffer[start:end])
        if message[:8] == message[-8:] == b"\xff" * 8:  # Its resets are high.
            message = message.translate(_UPSIDE_DOWN)
        if self.bench.strips.meet(self._mosi):
            seconds = 8 * len(message) / self.frequency
            self.bench.send(self._mosi, spi_pulses(message, self.frequency), 0, seconds)

    def readinto(self, *args: Any, **kwargs: Any) -> None:
        self.bench.stand_in("a device that answers over SPI")

    write_readinto = readinto


class StateMachine(Device):
    """Runs the program of PIOOutput, whose pulses can be read off its four delays."""

    writing = False

    def __new__(cls, program: Any, *args: Any, **options: Any) -> Any:
        if options.get("first_sideset_pin", "") is None:  # A report asks whether one is free.
            return Device()
        if [word & 0xF0FF for word in program] not in _PIO_OUTPUT_WORDS:
            return cls.bench.stand_in("a PIO program other than PIOOutput's")
        return super().__new__(cls)

    def __init__(self, program: Sequence[int], frequency: int, **options: Any) -> None:
        self.frequency = frequency
        self._pin = checked_pin(options["first_sideset_pin"])
        rest, start, extra, _ = [((word >> 8 & 15) + 1) * 1e9 / frequency for word in program]
        self._timing = Timing(start, start + extra, start + extra + rest)
        self.bench.strips.meet(self._pin)

    def write(self, frame: bytearray) -> None:
        send(self.bench, self._pin, frame, self._timing)

    background_write = write


class ShownNetwork:
    """DDPOutput's, with the far controller's strip in the place of a socket."""

    def __init__(self, bench: Bench) -> None:
        self.bench = bench

    def look_up(self, host: str, port: int) -> None:
        self._controller = host if port == 4048 else f"{host}:{port}"

    def begin(self, n: int, slots: list[int]) -> memoryview:
        self.bench.strips.meet(self._controller)
        return memoryview(bytes(n * len(slots)))

    def put_in_order(self, frame: bytearray) -> None:
        self.bench.send(self._controller, frame_pulses(frame, PIN_TIMING), len(frame), 0.001)

    def can_send(self, length: int) -> bool:
        return True

    def sender(self) -> Any:
        return len  # Takes a packet, and does nothing with it.

    def close(self) -> None:
        pass
