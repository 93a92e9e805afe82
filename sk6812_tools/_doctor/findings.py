"""What a check finds, and the cures that change config.txt."""

from __future__ import annotations

import re
from typing import NamedTuple

from sk6812_circuitpython.outputs._cpython.text import read_text

from .machine import Machine


class Finding(NamedTuple):
    text: str
    cure: str = ""
    """Empty when nothing needs fixing."""
    is_note: bool = False

    @property
    def label(self) -> str:
        return "FIX" if self.cure else "note" if self.is_note else "ok"


def verdict(well: bool, good: str, bad: str, cure: str) -> Finding:
    return Finding(good) if well else Finding(bad, cure)


def may_use(machine: Machine, device: str, cure: str) -> Finding:
    return verdict(
        machine.may(device), f"You may use {device}.", f"You may not use {device}.", cure
    )


def add_lines(machine: Machine, *lines: str) -> str:
    if lines[0].startswith("dtparam") and machine.config and machine.config.overlays:
        lines = ("dtoverlay=", *lines)  # Or the last overlay could take it for its own.
    text = "\n  ".join(("[all]", *lines))
    return f"Put these lines at the end of {machine.config_path}, and reboot:\n  {text}"


def turn_off(machine: Machine, setting: str) -> str:
    """Edit the line that turns on a ``dtparam.<name>``, or loads a ``dtoverlay.<name>``.

    A line at the end would not do: an overlay cannot be unloaded, and may take a dtparam.
    """
    assert machine.config
    path, number = machine.config.places[setting]
    line = read_text(path, path.stat().st_size).split("\n")[number - 1].strip()
    kind, name = setting.split(".", 1)
    if kind == "dtparam":
        line = re.sub(
            rf"(?i)\b{name}\b(\s*=\s*\w*)?", f"{name}=off", line.partition("#")[0]
        ).strip()
    else:
        line = "#" + line
    return f"Change line {number} of {machine.name_of(path)} to this, and reboot:\n  {line}"
