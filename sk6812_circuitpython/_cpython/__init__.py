"""All that a board never loads: work on whole frames, threads, and guards for Blinka and Linux."""

from __future__ import annotations

from importlib import import_module
from typing import Any, Callable

from ..outputs import stand_ins
from ..timing import Timing
from ..variants import Variant
from .strip import SK6812

__all__ = ("SK6812", "Timing", "Variant")


def _when_needed(module: str, name: str) -> Callable[..., Any]:
    return lambda *arguments: getattr(import_module(module, __name__), name)(*arguments)


stand_ins.update(
    pin=_when_needed(".pin", "BlinkaPinOutput"),
    spi=_when_needed(".spi", "output_for"),
    encoder=_when_needed(".encoder", "BulkEncoder"),
    background=_when_needed(".worker", "WorkerOutput"),
    network=_when_needed(".network", "Network"),
    turns=_when_needed(".turns", "Turns"),
)
