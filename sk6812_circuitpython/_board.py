"""The platform on CircuitPython."""

from __future__ import annotations

import gc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._chips import Variant
    from ._light.pipeline import Layout
    from ._types import Bus, Encoder, Job, Network, Pin, Stages, Turns
    from .outputs import Output
    from .outputs._spi_link import SPILink
    from .outputs._symbols import Symbols
    from .timing import Timing

# Compiling the code for arrays takes half of this, and the script needs room of its own.
_SPARE_BYTES = 32000
_ARRAY_BYTES_PER_CHANNEL = 8


def has_room_for_arrays(channels: int) -> bool:
    """Whether to work on a frame of this many bytes with ulab's arrays, in place of loops."""
    try:
        import ulab  # noqa: F401
    except ImportError:
        return False
    gc.collect()
    return gc.mem_free() > _SPARE_BYTES + _ARRAY_BYTES_PER_CHANNEL * channels  # type: ignore[attr-defined]


class Board:
    def stages(self, layout: Layout, before: Stages | None) -> Stages:
        if before and before.is_fastest:
            return before
        if has_room_for_arrays(len(layout.frame)):
            try:
                from ._light.arrays import ArrayStages

                return ArrayStages(layout)
            except (MemoryError, ImportError):  # The room was in pieces, or the file was left out.
                pass
        from ._light.loops import LoopStages

        return before or LoopStages(layout)

    def begin(
        self, output: Output, chip: Variant, n: int, order: str, timing: str | Timing
    ) -> None:
        output.begin(chip, n, order, timing)

    def pin_output(self, pin: Pin) -> Output:
        from .outputs.pin import PinOutput

        return PinOutput(pin)

    def spi_link(self, bus: Bus) -> SPILink:
        from .outputs._spi_link import SPILink

        return SPILink(bus)

    def spi_encoder(self, symbols: Symbols, size: int, message: bytearray) -> Encoder:
        from .outputs._encoder import encoder_for

        return encoder_for(symbols, size, message, has_room_for_arrays)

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

    def away_from_signals(self, queue: Turns, job: Job) -> None:
        job()

    def snapshot(self, frame: bytearray) -> bytes | bytearray:
        return frame
