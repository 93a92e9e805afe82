"""The parts that a board and CPython each have their own of, behind one object: ``platform``."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol

    from ._chips import Variant
    from ._light.pipeline import Layout
    from ._types import Bus, Encoder, Job, Network, Pin, Stages, Turns
    from .outputs import Output
    from .outputs._spi_link import SPILink
    from .outputs._symbols import Symbols
    from .timing import Timing

    class Platform(Protocol):
        """Each method loads what it returns, so that a script pays only for what it uses."""

        def stages(self, layout: Layout, before: Stages | None) -> Stages:
            """What does the light's work on each pixel. ``before`` did it until now."""

        def begin(
            self, output: Output, chip: Variant, n: int, order: str, timing: str | Timing
        ) -> None:
            """Start an output. Every one starts here, so a simulator can learn of its LEDs."""

        def pin_output(self, pin: Pin) -> Output: ...
        def spi_link(self, bus: Bus) -> SPILink: ...
        def spi_encoder(self, symbols: Symbols, size: int, message: bytearray) -> Encoder: ...
        def network(self, pool: object) -> Network: ...
        def in_background(self, output: Output) -> Output: ...
        def turns(self) -> Turns: ...
        def away_from_signals(self, queue: Turns, job: Job) -> None:
            """Run ``job`` in its turn, where the script's signal handlers cannot interrupt it."""

        def snapshot(self, frame: bytearray) -> bytes | bytearray:
            """The frame, safe to read while another thread makes the next."""


platform: Platform
if sys.implementation.name == "cpython":
    from ._cpython.platform import CPython

    platform = CPython()
else:
    from ._board import Board

    platform = Board()
