"""The buttons and knobs that a script has made, and the presses that are planned for them."""

from __future__ import annotations

import re
from string import ascii_lowercase
from typing import Callable, NamedTuple

_HOLD_S = 0.25  # Longer than any debouncer waits, and shorter than a long press.
_TURN_S = 1  # Between two presses that have no time of their own.
_KNOB_STEPS = 8


class Press(NamedTuple):
    """One entry of --press. With no name, it stands for every input in turn."""

    name: str = ""
    at_s: float | None = None
    hold_s: float = _HOLD_S
    value: float | None = None


def read_presses(text: str) -> list[Press]:
    """From ``NAME[=VALUE][@SECONDS[+HOLD]]``, with commas between."""
    number = r"(\d+\.?\d*|\.\d+)s?"
    presses = []
    for entry in filter(None, re.split(r"[,\s]+", re.sub(r"\s*([=@+])\s*", r"\1", text))):
        form = rf"(?:board\.)?([\w/]+)(?:=([-+]?[\d.]+))?(?:@{number}(?:\+{number})?)?"
        found = re.fullmatch(form, entry)
        if not found or found[1].isdigit():
            raise ValueError(f"{entry!r} is not a press, such as D3, D3@1.5, D3@1+2 or A0=0.8@2")
        value, at_s, hold_s = [float(part) if part else None for part in found.groups()[1:]]
        presses.append(Press(found[1], at_s, hold_s or _HOLD_S, value))
    return presses or [Press()]


class Control:
    """A "button", a "touch pad", a "switch", a "knob" from 0 to 1, or an "encoder" that counts."""

    def __init__(self, kind: str, name: str, key: str) -> None:
        self.kind, self.name, self.key = kind, name, key
        self.value = 0.5 if kind == "knob" else 0
        self.held = False
        self._waiting_s: list[float] = []  # Presses that the script has yet to notice.
        self._down_until = self._up_until = -1.0

    @property
    def turns(self) -> bool:
        return self.kind in ("knob", "encoder")

    def work(self, press: Press) -> None:
        """Press it, or turn it a step. A knob goes to a value, and an encoder moves by one."""
        if self.kind == "switch" and press.hold_s == _HOLD_S:  # It stays where it is put.
            self.held = not self.held
        elif not self.turns:
            self._waiting_s.append(press.hold_s)
        elif self.kind == "encoder":
            self.value += int(1 if press.value is None else press.value)
        elif press.value is None:  # Turned again and again, it sweeps its whole range.
            self.value = 0 if self.value == 1 else min(self.value + 1 / _KNOB_STEPS, 1)
        else:
            self.value = min(max(press.value, 0), 1)

    def type_key(self, shifted: bool) -> None:
        step = -1 if shifted else 1
        if self.turns:
            self.work(Press(value=self.value + step / _KNOB_STEPS if self.kind == "knob" else step))
        elif shifted:
            self.held = not self.held
        elif not self._waiting_s:
            self.work(Press())

    def is_down(self, now_s: float) -> bool:
        # A press begins when the script looks, so a slow loop cannot miss it.
        if self._down_until >= 0 and now_s >= self._down_until:
            self._down_until, self._up_until = -1, now_s + _HOLD_S / 2
        elif self._down_until < 0 and self._waiting_s and now_s >= self._up_until:
            self._down_until = now_s + self._waiting_s.pop(0)
        return self.held or self._down_until >= 0


class Controls:
    def __init__(self, presses: list[Press], now: Callable[[], float]) -> None:
        self.all: dict[str, Control] = {}
        self._now = now
        self._in_turn = Press() in presses
        self._turns_taken = 0
        self._names = {press.name for press in presses if press.name}
        timed = [press for press in presses if press.at_s is not None]
        untimed = [press for press in presses if press.name and press.at_s is None]
        timed += [press._replace(at_s=_TURN_S * i) for i, press in enumerate(untimed, 1)]
        self._planned = sorted(timed, key=lambda press: press.at_s or 0)

    def add(self, kind: str, name: str) -> Control:
        if name not in self.all:
            self.all[name] = Control(kind, name, ascii_lowercase[len(self.all) :][:1])
        return self.all[name]

    def find(self, typed: str) -> Control | None:
        """By its name in any letter case, or else by its key."""
        controls = list(self.all.values())
        spellings = typed.lower(), typed.lower().replace("gpio", "d")
        named = [control for control in controls if control.name.lower() in spellings]
        return next(iter(named or [control for control in controls if control.key == typed]), None)

    def catch_up(self) -> float:
        """Carry out the presses that are due. Returns the time."""
        now = self._now()
        for press in [press for press in self._planned if (press.at_s or 0) <= now]:
            control = self.find(press.name)
            if control:  # The script may not have made it yet.
                control.work(press)
                self._planned.remove(press)
        if self._in_turn and self.all and now >= (self._turns_taken + 1) * _TURN_S:
            controls = list(self.all.values())
            controls[self._turns_taken % len(controls)].work(Press())
            self._turns_taken += 1
        return now

    def never_made(self) -> list[str]:
        return sorted(name for name in self._names if not self.find(name))
