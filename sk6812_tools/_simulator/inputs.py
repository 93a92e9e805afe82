"""The built-in classes that read pins, wired to the run's buttons and knobs."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Sequence
from enum import Enum
from typing import Any, Callable

from .device import Device, checked_pin

Direction = Enum("Direction", "INPUT OUTPUT")
DriveMode = Enum("DriveMode", "PUSH_PULL OPEN_DRAIN")
Pull = Enum("Pull", "UP DOWN")


def ticks_ms() -> int:
    return time.monotonic_ns() // 1_000_000 % 2**29


class DigitalInOut(Device):
    """An input is a button, which takes the pin to the opposite of its pull."""

    def __init__(self, pin: Any) -> None:
        self.pin = checked_pin(pin)
        if self.pin.name in self.bench.held_pins:
            raise ValueError(f"{self.pin.name} in use")
        self.switch_to_input()
        if "POWER" not in pin.name:
            self.bench.strips.meet(pin)

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self.direction, self.pull, self._level = Direction.INPUT, pull, False

    def switch_to_output(self, value: bool = False, drive_mode: Any = DriveMode.PUSH_PULL) -> None:
        self.direction, self.drive_mode, self._level = Direction.OUTPUT, drive_mode, value

    @property
    def pull(self) -> Pull | None:
        return self._pull

    @pull.setter
    def pull(self, pull: Pull | None) -> None:
        self._pull = pull
        if pull:
            self.bench.control("button", self.pin.name)

    @property
    def value(self) -> bool:
        if self.direction is Direction.OUTPUT:
            return self._level
        return self.bench.is_pressed(self.pin.name) != (self.pull is Pull.UP)

    @value.setter
    def value(self, level: bool) -> None:
        self._level = bool(level)


class TouchIn(Device):
    def __init__(self, pin: Any, pull: Any = None) -> None:
        self._name = self.bench.control("touch pad", checked_pin(pin).name).name
        self.threshold = 1100

    @property
    def value(self) -> bool:
        return self.bench.is_pressed(self._name)

    @property
    def raw_value(self) -> int:
        return max(4000, self.threshold + 1) if self.value else 1000


class AnalogIn(Device):
    reference_voltage = 3.3

    def __init__(self, pin: Any) -> None:
        self._knob = self.bench.control("knob", checked_pin(pin).name)

    @property
    def value(self) -> int:
        self.bench.poll()
        return round(self._knob.value * 65535)


class IncrementalEncoder(Device):
    def __init__(self, pin_a: Any, pin_b: Any, divisor: int = 4) -> None:
        self._encoder = self.bench.control("encoder", checked_pin(pin_a).name)
        self.divisor = divisor

    @property
    def position(self) -> int:
        self.bench.poll()
        return int(self._encoder.value)

    @position.setter
    def position(self, value: int) -> None:
        self._encoder.value = value


class Event:
    def __init__(self, key_number: int = 0, pressed: bool = True, timestamp: Any = None) -> None:
        self.key_number, self.pressed, self.released = key_number, pressed, not pressed
        self.timestamp = ticks_ms() if timestamp is None else timestamp

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Event) and repr(self) == repr(other)

    def __hash__(self) -> int:
        return hash(repr(self))

    def __repr__(self) -> str:
        return f"<Event: key_number {self.key_number} {'pressed' if self.pressed else 'released'}>"


class EventQueue:
    overflowed = False

    def __init__(self, scan: Callable[[], list[Event]]) -> None:
        self._scan = scan
        self._events: deque[Event] = deque(maxlen=64)

    def get(self) -> Event | None:
        return self._events.popleft() if len(self) else None

    def get_into(self, event: Event) -> bool:
        found = self.get()
        vars(event).update(vars(found or event))
        return found is not None

    def clear(self) -> None:
        self._events.clear()

    def __len__(self) -> int:
        self._events += self._scan()
        return len(self._events)


class _Keypad(Device):
    def __init__(self, names: list[str]) -> None:
        self._down = {self.bench.control("button", name).name: False for name in names}
        self.key_count = len(names)
        self.events = EventQueue(self._scan)

    def reset(self) -> None:
        self._down = dict.fromkeys(self._down, False)

    def _scan(self) -> list[Event]:
        now = self.bench.poll()
        before = self._down
        self._down = {name: self.bench.controls.all[name].is_down(now) for name in before}
        changes = [
            (i, down) for i, (name, down) in enumerate(self._down.items()) if down != before[name]
        ]
        return [Event(number, down) for number, down in changes]


class Keys(_Keypad):
    def __init__(self, pins: Sequence[Any], *, value_when_pressed: bool, **options: Any) -> None:
        super().__init__([checked_pin(pin).name for pin in pins])


class KeyMatrix(_Keypad):
    def __init__(
        self, row_pins: Sequence[Any], column_pins: Sequence[Any], *args: Any, **options: Any
    ) -> None:
        self._columns = len(column_pins)
        super().__init__([f"key{number}" for number in range(len(row_pins) * self._columns)])

    def key_number_to_row_column(self, key_number: int) -> tuple[int, int]:
        return divmod(key_number, self._columns)

    def row_column_to_key_number(self, row: int, column: int) -> int:
        return row * self._columns + column


class ShiftRegisterKeys(_Keypad):
    def __init__(self, *, key_count: Any, **options: Any) -> None:
        count = key_count if isinstance(key_count, int) else sum(key_count)
        super().__init__([f"key{number}" for number in range(count)])
