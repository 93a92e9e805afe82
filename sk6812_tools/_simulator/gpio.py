"""A Raspberry Pi's libraries for buttons, wired to the run's."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Iterable
from inspect import signature
from typing import Any

from .bench import Bench
from .inert import Inert

_POLL_S = 0.01
# The GPIO at each pin of the header.
_ON_THE_HEADER = {
    3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10,
    21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19,
    36: 16, 37: 26, 38: 20, 40: 21,
}  # fmt: skip


class Poller:
    """Looks at the buttons from a thread, as these libraries do, once there is one to look at."""

    def __init__(self) -> None:
        self._jobs: list[Callable[[], None]] = []

    def add(self, job: Callable[[], None]) -> None:
        self._jobs.append(job)
        if len(self._jobs) == 1:
            threading.Thread(target=self._run, daemon=True).start()

    def _run(self) -> None:
        while True:
            time.sleep(_POLL_S)
            for job in self._jobs[:]:
                job()


class _Line:
    idle = level = has_event = False
    is_output = False
    edge: int | None = None

    def __init__(self, name: str) -> None:
        self.name = name
        self.callbacks: list[Callable[[int], object]] = []


class GPIO:
    """What ``RPi.GPIO`` has. A button takes its pin to the opposite of its pull."""

    LOW, HIGH, OUT, IN, BOARD, BCM, UNKNOWN = 0, 1, 0, 1, 10, 11, -1
    PUD_OFF, PUD_DOWN, PUD_UP, RISING, FALLING, BOTH = 20, 21, 22, 31, 32, 33
    VERSION, RPI_REVISION = "0.7.1", 3

    def __init__(self, bench: Bench, poller: Poller) -> None:
        self._bench, self._poller = bench, poller
        self._mode: int | None = None
        self._lines: dict[int, _Line] = {}
        self._is_polled = False

    def setmode(self, mode: int) -> None:
        self._mode = mode

    def getmode(self) -> int | None:
        return self._mode

    def setwarnings(self, are_on: bool) -> None:
        pass

    def setup(self, channel: Any, direction: int, pull_up_down: int = 20, initial: int = 0) -> None:
        if self._mode is None:
            raise RuntimeError("call GPIO.setmode(GPIO.BCM) or GPIO.setmode(GPIO.BOARD) first")
        for each in _each(channel):
            if self._mode == self.BOARD and each not in _ON_THE_HEADER:
                raise ValueError(f"pin {each} of a Raspberry Pi's header is not a GPIO")
            line = _Line(f"D{_ON_THE_HEADER[each] if self._mode == self.BOARD else each}")
            line.is_output = direction == self.OUT
            line.level = line.idle = initial == 1 if line.is_output else pull_up_down == self.PUD_UP
            if not line.is_output:
                self._bench.control("button", line.name)
            self._lines[each] = line

    def input(self, channel: int) -> int:
        line = self._line(channel)
        return int(line.level if line.is_output else self._bench.is_pressed(line.name) != line.idle)

    def output(self, channel: Any, value: Any) -> None:
        channels, values = _each(channel), _each(value)
        for each, level in zip(channels, values * len(channels)):
            self._line(each).level = bool(level)

    def add_event_detect(
        self, channel: int, edge: int, callback: Any = None, bouncetime: int = 0
    ) -> None:
        line = self._line(channel)
        line.edge, line.callbacks = edge, [callback] if callback else []
        if not self._is_polled:
            self._is_polled = True
            self._poller.add(self._look_for_edges)

    def add_event_callback(self, channel: int, callback: Callable[[int], object]) -> None:
        self._line(channel).callbacks.append(callback)

    def remove_event_detect(self, channel: int) -> None:
        self._line(channel).edge = None

    def event_detected(self, channel: int) -> bool:
        line = self._line(channel)
        self._bench.tick()
        has_event, line.has_event = line.has_event, False
        return has_event

    def wait_for_edge(
        self, channel: int, edge: int, bouncetime: int = 0, timeout: int = -1
    ) -> int | None:
        level, end = self.input(channel), time.monotonic() + timeout / 1000
        while timeout < 0 or time.monotonic() < end:
            time.sleep(_POLL_S)
            before, level = level, self.input(channel)
            if self._is_edge(edge, before, level):
                return channel
        return None

    def cleanup(self, channel: Any = None) -> None:
        for each in list(self._lines) if channel is None else _each(channel):
            self._lines.pop(each, None)

    def _line(self, channel: int) -> _Line:
        if channel not in self._lines:
            raise RuntimeError(f"call GPIO.setup({channel}, ...) before you use that pin")
        return self._lines[channel]

    def _is_edge(self, edge: int | None, before: int, now: int) -> bool:
        return before != now and edge in (self.BOTH, self.RISING if now else self.FALLING)

    def _look_for_edges(self) -> None:
        for channel, line in list(self._lines.items()):
            if line.edge:
                before, line.level = line.level, self._bench.is_pressed(line.name) != line.idle
                if self._is_edge(line.edge, before, line.level):
                    line.has_event = True
                    for callback in line.callbacks:
                        callback(channel)


def _each(values: Any) -> list[Any]:
    return list(values) if isinstance(values, Iterable) else [values]


def use_mock_pins(gpiozero: Any, bench: Bench, poller: Poller) -> None:
    """For the real gpiozero, just after it has been imported."""
    from gpiozero.pins.mock import MockFactory, MockPWMPin

    factory = gpiozero.Device.pin_factory = MockFactory(pin_class=MockPWMPin)
    held: dict[Any, bool] = {}  # Each pin whose button is down, and the level that it had.

    def work_the_pins() -> None:
        for pin in list(factory.pins.values()):
            if pin.function == "input" and pin.when_changed:
                is_down = bench.is_pressed(pin.info.name.replace("GPIO", "D"))
                if is_down != (pin in held):
                    level = not held.setdefault(pin, pin.state) if is_down else held.pop(pin)
                    (pin.drive_high if level else pin.drive_low)()

    poller.add(work_the_pins)


def button_class(bench: Bench, poller: Poller) -> type:
    """gpiozero's Button, for a computer that does not have that library."""

    class Button(Inert):
        _world = bench
        when_pressed = when_released = when_held = None
        is_pressed = is_held = False
        value = is_active = property(lambda self: self.is_pressed)

        def __init__(self, pin: object = None, *, hold_time: float = 1, **options: object) -> None:
            name = "D" + str(pin).upper().removeprefix("GPIO").removeprefix("BCM")
            self._name, self.hold_time, self._since = (
                bench.control("button", name).name,
                hold_time,
                0.0,
            )
            poller.add(self._look)

        def wait_for_press(self, timeout: float | None = None) -> bool:
            return self._wait_for(True, timeout)

        def wait_for_release(self, timeout: float | None = None) -> bool:
            return self._wait_for(False, timeout)

        def _wait_for(self, is_pressed: bool, timeout: float | None) -> bool:
            start = time.monotonic()
            while self.is_pressed != is_pressed and time.monotonic() - start < (timeout or 1e9):
                time.sleep(_POLL_S)
            return self.is_pressed == is_pressed

        def _look(self) -> None:
            if bench.is_pressed(self._name) != self.is_pressed:
                self.is_pressed, self.is_held, self._since = not self.is_pressed, False, bench.now()
                self._call(self.when_pressed if self.is_pressed else self.when_released)
            elif (
                self.is_pressed and not self.is_held and bench.now() - self._since >= self.hold_time
            ):
                self.is_held = True
                self._call(self.when_held)

        def _call(self, handler: Any) -> None:
            if handler:
                required = [
                    p for p in signature(handler).parameters.values() if p.default is p.empty
                ]
                handler(*[self][: len(required)])

    return Button
