"""What the simulated pins and devices have in common."""

from __future__ import annotations

from typing import Any

from .bench import Bench
from .inert import Inert


class Pin:
    def __init__(self, name: str) -> None:
        self.name = name

    def __repr__(self) -> str:
        return f"board.{self.name}"


def checked_pin(pin: Any) -> Pin:
    if isinstance(pin, Inert):  # A pin of an add-on board.
        return Pin(repr(pin).strip("<>"))
    if not isinstance(pin, Pin):
        raise TypeError(f"pin must be of type Pin, not {type(pin).__name__}")
    return pin


class Device:
    bench: Bench

    def deinit(self) -> None:
        pass

    def __enter__(self) -> Device:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()
