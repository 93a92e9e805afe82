"""Output on the MOSI pin of any SPI bus, with pulses timed for the variant."""

from __future__ import annotations

import sys

from micropython import const

from . import Output

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._basic import Variant
    from ..timing import Signal, Timing
    from ._spi_link import Bus

try:
    if sys.implementation.name == "cpython":
        from ._cpython.seam import seam
        from ._cpython.spi import BulkEncoder as encoder_for
    else:
        from ._encoder import encoder_for  # type: ignore[assignment]
        from ._spi_link import SPILink
except (MemoryError, ImportError):
    raise RuntimeError("this board is too small for SPIOutput") from None


class SPIOutput(Output):
    """What ``SK6812`` uses for an SPI bus. Make one yourself to invert the signal::

        pixels = SK6812(SPIOutput(board.SPI(), invert=True), 60)

    :param bus: The SPI bus. It is locked and configured for each frame.
    :param invert: Whether to send the signal upside down, for a level shifter that inverts.
    """

    any_thread = True

    def __init__(self, bus: Bus, *, invert: bool = False) -> None:
        if invert is not False:
            from .._arguments.values import flag

            invert = flag("invert", invert)
        self._link = seam.spi_link(bus) if sys.implementation.name == "cpython" else SPILink(bus)
        self._invert = invert

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        self._symbols = symbols = self._link.choose_symbols(variant, timing)
        symbols.invert = self._invert
        size = n * len(pixel_order)
        # There is a reset in front as well, for buses whose line idles high.
        self._message = bytearray(max(symbols.message_bytes(size), self._link.least_bytes))
        if self._invert:
            self._message[:] = b"\xff" * len(self._message)
        self._link.prepare(self._message, symbols.asked_hz)
        self._encoder = encoder_for(symbols, size, self._message)

    def write(self, frame: bytearray) -> None:
        self._encoder.encode(frame)
        self._link.transfer(self._message, self._symbols.asked_hz)

    def signal(self) -> Signal | None:
        return self._symbols.signal(self._link.notes(), self._link.doubts(len(self._message)))
