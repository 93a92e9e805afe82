"""The platform on CPython."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import turns

if TYPE_CHECKING:
    from collections.abc import Callable

    from .._types import Bus, Encoder, Job, Network, Pin, Starter, T, Turns
    from ..outputs import Output
    from ..outputs._spi_link import SPILink
    from ..outputs._symbols import Symbols


class CPython:
    def starter(self, output: Output) -> Starter:
        return output.begin

    def pin_output(self, pin: Pin) -> Output:
        from .pin import BlinkaPinOutput

        return BlinkaPinOutput(pin)

    def spi_link(self, bus: Bus) -> SPILink:
        from .spi import link_for

        return link_for(bus)

    def spi_encoder(self, symbols: Symbols, size: int, message: bytearray) -> Encoder:
        from .encoder import BulkEncoder

        return BulkEncoder(symbols, size, message)

    def network(self, pool: object) -> Network:
        from .network import SocketNetwork

        return SocketNetwork()  # A board's script may pass its pool. CPython needs none.

    def in_background(self, output: Output) -> Output:
        from .worker import WorkerOutput

        return WorkerOutput(output)

    def turns(self) -> Turns:
        return turns.Turns()

    def taking_turns(self, queue: Turns, function: Callable[[T], None]) -> Callable[[T], None]:
        return lambda argument: queue.run(lambda: function(argument))

    def away_from_signals(self, queue: Turns, job: Job) -> None:
        if turns.has_signal_handlers():
            turns.away_from_signals(lambda: queue.run(job))
        else:
            queue.run(job)

    def snapshot(self, frame: bytearray) -> bytes | bytearray:
        return bytes(frame)
