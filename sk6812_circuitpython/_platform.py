"""The parts that a board and CPython each have their own of, behind one object: ``platform``."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ._types import Bus, Encoder, Job, Network, Pin, Platform, Starter, T, Turns
    from .outputs import Output
    from .outputs._spi_link import SPILink
    from .outputs._symbols import Symbols


class Board:
    def starter(self, output: Output) -> Starter:
        return output.begin

    def pin_output(self, pin: Pin) -> Output:
        from .outputs.pin import PinOutput

        return PinOutput(pin)

    def spi_link(self, bus: Bus) -> SPILink:
        from .outputs._spi_link import SPILink

        return SPILink(bus)

    def spi_encoder(self, symbols: Symbols, size: int, message: bytearray) -> Encoder:
        from .outputs._encoder import encoder_for

        return encoder_for(symbols, size, message)

    def network(self, pool: object) -> Network:
        from .outputs._board_network import BoardNetwork

        return BoardNetwork(pool)

    def in_background(self, output: Output) -> Output:
        from .outputs._pin_cures import no_background

        raise no_background()

    # A board has no threads and no signals, so every job runs at once.

    def turns(self) -> Turns:
        return self

    def run(self, job: Job) -> None:
        job()

    def taking_turns(self, queue: Turns, function: Callable[[T], None]) -> Callable[[T], None]:
        return function

    def away_from_signals(self, queue: Turns, job: Job) -> None:
        job()

    def snapshot(self, frame: bytearray) -> bytes | bytearray:
        return frame


platform: Platform
if sys.implementation.name == "cpython":
    from ._cpython.platform import CPython

    platform = CPython()
else:
    platform = Board()
