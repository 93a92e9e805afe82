"""Stands in for any hardware that is not the LEDs. It takes every call, and does nothing.

A script cannot say what it expects back, so one object acts as a module, a class, a device, a
zero and an empty list. Only the names that scripts really test or read have values of their own.
"""

from __future__ import annotations

import dis
import math
import operator
import re
import sys
import time
from collections.abc import Iterator
from typing import Any, Callable, NamedTuple


class _Vector(NamedTuple):
    x: float
    y: float
    z: float


# What a quiet room gives, by the name of the reading.
_READINGS: dict[str, Any] = {
    name: value
    for names, value in (
        ("temperature object_temperature ambient_temperature", 22.0),
        ("humidity relative_humidity", 45.0),
        ("pressure sea_level_pressure", 1013.25),
        ("acceleration gravity", _Vector(0.1, 0.1, 9.8)),
        ("magnetic", (20.0, 5.0, -40.0)),
        ("gyro euler linear_acceleration", (0.0, 0.0, 0.0)),
        ("light lux altitude", 100),
        ("distance range", 100),
        ("CO2 eCO2 co2", 450),
        ("voltage cell_voltage battery", 3.7),
        ("cell_percent", 80.0),
        ("color_rgb_bytes", (64, 64, 64)),
        ("color_data color_raw", (1000, 1000, 1000, 3000)),
        ("width", 128),
        ("height", 64),
        ("in_waiting proximity position", 0),
        ("touch_point", None),
        ("playing paused tapped", False),
        ("connected is_connected data_ready data_available", True),
    )
    for name in names.split()
}
# What a call gives when nothing has happened, by the name of the method.
_ANSWERS: dict[str, Any] = {
    **dict.fromkeys(("receive", "readline"), None),
    **dict.fromkeys(("shake", "gesture", "loud_sound"), False),
    "try_lock": True,
}
BUTTON = re.compile(r"button_([a-d]|up|down|sel|select)|touch_(A\d|TX)|(encoder_)?switch")


class World:
    """What stand-ins need of the run."""

    def tick(self) -> None:
        """Real hardware takes time, and a loop that waits for it must be able to end."""

    def is_pressed(self, name: str) -> bool:
        return False


class _InertClass(type):
    """A script's class that derives from a stand-in inherits class methods too."""

    def __getattr__(cls, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return stand_in(name, cls._world, is_device=False)


class Inert:
    _world = World()
    _name = "stand-in"
    _is_device = True  # A device is there, and true. A reading or an answer is false.

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        """A script's own class may derive from a stand-in, and pass it anything."""

    def __getattr__(self, name: str) -> Any:
        if name == "__version__":
            return "0.0.0"
        if name.startswith("__"):
            raise AttributeError(name)
        self._world.tick()
        if BUTTON.fullmatch(name):
            return self._world.is_pressed(name)
        if name == "connected" and "start_advertising" in vars(self):
            return False  # No phone ever answers.
        if name in _READINGS:
            return _READINGS[name]
        if name == "datetime":
            return time.localtime()
        member: Any = stand_in(name, self._world, is_device=name[0].isupper())
        if name.endswith(("Error", "Exception")):
            member = type(name, (Exception,), {})
        vars(self)[name] = member
        return member

    def __setattr__(self, name: str, value: Any) -> None:
        if isinstance(getattr(type(self), name, None), property):
            object.__setattr__(self, name, value)
        else:
            vars(self)[name] = value

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        self._world.tick()
        if self._name == "record" and args:  # A microphone hears a steady hum.
            for i in range(len(args[0])):
                middle = 128 if getattr(args[0], "itemsize", 1) == 1 else 32768
                args[0][i] = middle + round(middle / 200 * math.sin(i))
        if self._name in _ANSWERS:
            return _ANSWERS[self._name]
        return stand_in(self._name, self._world, self._is_device)

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str) and key in _READINGS:
            return _READINGS[key]
        return stand_in(self._name, self._world, is_device=False)

    def __iter__(self) -> Iterator[Any]:
        """Nothing to loop over, but as many values as `x, y = ...` asks for."""
        caller = sys._getframe(1)
        opcode, count = caller.f_code.co_code[caller.f_lasti : caller.f_lasti + 2]
        return iter([self[i] for i in range(count * (dis.opname[opcode] == "UNPACK_SEQUENCE"))])

    def __mro_entries__(self, bases: tuple[Any, ...]) -> tuple[type, ...]:
        return (_InertClass(self._name, (Inert,), {"_world": self._world}),)

    def __bool__(self) -> bool:
        return self._is_device

    def __repr__(self) -> str:
        return f"<{self._name}>"

    def __format__(self, spec: str) -> str:
        return format(0 if spec and spec[-1] != "s" else str(self), spec)

    def __enter__(self) -> Inert:
        return self

    def __await__(self) -> Iterator[Any]:
        yield  # The other tasks get their turn.

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)


def stand_in(name: str, world: World, is_device: bool = True) -> Inert:
    inert = Inert()
    vars(inert).update(_name=name, _world=world, _is_device=is_device)
    return inert


def _as_zero(work: Callable[..., Any], reflected: bool) -> Callable[..., Any]:
    def method(self: Inert, other: Any) -> Any:
        if not isinstance(other, (int, float, Inert)):
            return other if isinstance(other, (str, bytes, bytearray, list, tuple)) else self
        number = 0 if isinstance(other, Inert) else other
        try:
            return work(number, 0) if reflected else work(0, number)
        except ZeroDivisionError:
            return 0

    return method


for _name in "add sub mul truediv floordiv mod pow and or xor lshift rshift".split():
    setattr(Inert, f"__{_name}__", _as_zero(getattr(operator, f"__{_name}__"), False))
    setattr(Inert, f"__r{_name}__", _as_zero(getattr(operator, f"__{_name}__"), True))
for _name in "lt le gt ge".split():
    setattr(Inert, f"__{_name}__", _as_zero(getattr(operator, _name), False))
for _names, _result in (
    ("index int len round neg pos abs invert", 0),
    ("float", 0.0),
    ("bytes", b""),
    ("contains instancecheck exit", False),
    ("setitem delitem delattr", None),
):
    for _name in _names.split():
        setattr(Inert, f"__{_name}__", lambda self, *args, _result=_result: _result)
