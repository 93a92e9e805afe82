"""Stand-ins for the modules that are built into a board, as far as LED scripts use them."""

from __future__ import annotations

import time
from collections.abc import Sequence
from enum import Enum
from functools import cache, partial
from types import ModuleType, SimpleNamespace
from typing import Any

from sk6812_circuitpython.outputs._pio_program import program
from sk6812_circuitpython.outputs._ports import port_of
from sk6812_circuitpython.timing import Timing

from .._waveform import frame_pulses, spi_pulses
from .bench import Bench
from .pixelmap import PixelMap

_RP2040 = port_of("RP2040")  # Every variant's sheet accepts its neopixel_write.
assert _RP2040
_NEOPIXEL_WRITE = _RP2040.signal(0).timing
_PIO_OUTPUT_WORDS = list(program(zero=1, one=2, cycles=3))  # With no delays.
_NOT_PINS = ("I2C", "STEMMA_I2C", "UART", "DISPLAY")
_STAR_PINS = [f"{port}{i}" for port in ("A", "D", "GP", "IO") for i in range(49)]
_STAR_PINS += ["NEOPIXEL", "LED", "MOSI", "MISO", "SCK", "SCLK", "SPI"]

Direction = Enum("Direction", "INPUT OUTPUT")
DriveMode = Enum("DriveMode", "PUSH_PULL OPEN_DRAIN")
Pull = Enum("Pull", "UP DOWN")


class NotSimulated(BaseException):
    """Names what the script needs. A driver's ``except Exception`` must not reword it."""


class Pin:
    def __init__(self, name: str) -> None:
        self.name = name

    def __repr__(self) -> str:
        return f"board.{self.name}"


class _Device:
    bench: Bench

    def deinit(self) -> None:
        pass

    def __enter__(self) -> _Device:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()


def _checked(pin: object) -> Pin:
    if not isinstance(pin, Pin):
        raise TypeError(f"pin must be of type Pin, not {type(pin).__name__}")
    return pin


class DigitalInOut(_Device):
    """An input reads as its pull: no button is ever pressed."""

    def __init__(self, pin: Pin) -> None:
        self.pin = _checked(pin)
        self.switch_to_input()
        if "POWER" not in pin.name:
            self.bench.meet(pin)

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self.direction, self.pull, self._level = Direction.INPUT, pull, False

    def switch_to_output(self, value: bool = False, drive_mode: Any = DriveMode.PUSH_PULL) -> None:
        self.direction, self.drive_mode, self._level = Direction.OUTPUT, drive_mode, value

    @property
    def value(self) -> bool:
        return self._level if self.direction is Direction.OUTPUT else self.pull is Pull.UP

    @value.setter
    def value(self, level: bool) -> None:
        self._level = bool(level)


class SPI(_Device):
    """Gives any clock asked. It has a strip on MOSI once a PixelBuf has used it."""

    def __init__(self, clock: Pin, MOSI: Pin | None = None, MISO: Pin | None = None) -> None:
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
        if not self.bench.has_strip(self._mosi):
            self.bench.meet(self._mosi)

    def write(self, buffer: Any, *, start: int = 0, end: int | None = None) -> None:
        message = bytes(buffer[start:end])
        self.bench.meet(self._mosi)
        if self.bench.has_strip(self._mosi):
            seconds = 8 * len(message) / self.frequency
            self.bench.send(self._mosi, spi_pulses(message, self.frequency), 0, seconds)

    def readinto(self, *args: Any, **kwargs: Any) -> None:
        raise NotSimulated("a device that answers over SPI")

    write_readinto = readinto


class StateMachine(_Device):
    """Runs the program of PIOOutput, whose pulses can be read off its four delays."""

    writing = False

    def __init__(self, program: Sequence[int], frequency: int, **options: Any) -> None:
        if [word & 0xF0FF for word in program] != _PIO_OUTPUT_WORDS:
            raise NotSimulated("a PIO program other than PIOOutput's")
        self.frequency = frequency
        self._pin = _checked(options["first_sideset_pin"])
        rest, start, extra, _ = [((word >> 8 & 15) + 1) * 1e9 / frequency for word in program]
        self._timing = Timing(start, start + extra, start + extra + rest)
        self.bench.meet(self._pin)

    def write(self, frame: bytearray) -> None:
        _send(self.bench, self._pin, frame, self._timing)

    background_write = write


def _send(bench: Bench, pin: Pin, frame: bytearray, timing: Timing) -> None:
    seconds = 8 * len(frame) * timing.period_ns / 1e9 + (timing.reset_us or 0) / 1e6
    bench.send(pin, frame_pulses(frame, timing), len(frame), seconds)


def _module(name: str, **members: Any) -> ModuleType:
    def missing(member: str) -> Any:
        if member.startswith("_"):
            raise AttributeError(member)
        raise NotSimulated(f"{name}.{member}")

    module = ModuleType(name)
    vars(module).update({"__getattr__": missing, **members})
    return module


def _unusable(name: str) -> type:
    """A class that libraries may import for their annotations, and that no one can make."""

    def refuse(*args: Any, **kwargs: Any) -> None:
        raise NotSimulated(name)

    return type(name, (), {"__init__": refuse})


def modules(bench: Bench) -> dict[str, ModuleType]:
    """The stand-ins by name, wired to ``bench``."""

    def wired(device: type[_Device]) -> Any:
        return type(device.__name__, (device,), {"bench": bench})

    @cache
    def pin(name: str) -> Pin:
        if name in _NOT_PINS:
            raise NotSimulated(f"board.{name}")
        if not name[0].isupper():
            raise AttributeError(f"board has no {name!r}: pin names are in capitals, such as D5")
        return Pin(name)

    def neopixel_write(out: DigitalInOut, frame: bytearray) -> None:
        _send(bench, out.pin, frame, _NEOPIXEL_WRITE)

    spi = wired(SPI)
    board_spi = cache(partial(spi, pin("SCK"), pin("MOSI"), pin("MISO")))
    stand_ins = (
        _module("board", __getattr__=pin, __all__=_STAR_PINS, SPI=board_spi, board_id="virtual"),
        _module("busio", SPI=spi, I2C=_unusable("busio.I2C"), UART=_unusable("busio.UART")),
        _module(
            "digitalio",
            DigitalInOut=wired(DigitalInOut),
            Direction=Direction,
            DriveMode=DriveMode,
            Pull=Pull,
        ),
        _module(
            "microcontroller",
            Pin=Pin,
            pin=_module("microcontroller.pin", __getattr__=pin),
            cpu=SimpleNamespace(frequency=125_000_000, temperature=25.0),
            delay_us=lambda us: time.sleep(us / 1e6),
        ),
        _module("neopixel_write", neopixel_write=neopixel_write),
        _module("rp2pio", StateMachine=wired(StateMachine)),
        _module(
            "supervisor",
            ticks_ms=lambda: time.monotonic_ns() // 1_000_000 % 2**29,
            runtime=SimpleNamespace(serial_connected=True, serial_bytes_available=0),
        ),
        _module("_pixelmap", PixelMap=PixelMap),
    )
    return {module.__name__: module for module in stand_ins}
