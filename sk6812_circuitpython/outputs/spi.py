"""Output on the MOSI pin of any SPI bus, with pulses timed for the variant."""

from __future__ import annotations

import sys
from micropython import const
from struct import pack_into

from . import Output

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._basic import Variant
    from ..timing import Signal, Timing
    from ._array_encoder import ArrayEncoder
    from ._spi_link import Bus
    from ._symbols import Symbols

_IS_CPYTHON = sys.implementation.name == "cpython"
_FEW_BYTES = 100  # Up to here, the loop is as quick as arrays.

try:
    if _IS_CPYTHON:
        from ._cpython.seam import seam
        from ._cpython.spi import BulkEncoder
    else:
        from .._room import has_room_for_arrays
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
        self._link = seam.spi_link(bus) if _IS_CPYTHON else SPILink(bus)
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
        self._encoder = (BulkEncoder if _IS_CPYTHON else _board_encoder)(
            symbols, size, self._message
        )

    def write(self, frame: bytearray) -> None:
        self._encoder.encode(frame)
        self._link.transfer(self._message, self._symbols.asked_hz)

    def signal(self) -> Signal | None:
        return self._symbols.signal(self._link.notes(), self._link.doubts(len(self._message)))


def _board_encoder(symbols: Symbols, size: int, message: bytearray) -> ArrayEncoder | LoopEncoder:
    if size > _FEW_BYTES and symbols.length in (4, 8) and has_room_for_arrays(8 * size):
        try:
            from ._array_encoder import ArrayEncoder

            return ArrayEncoder(symbols, size, message)
        except (MemoryError, ImportError):  # The room was in pieces, or the file was left out.
            pass
    return LoopEncoder(symbols, message)


class LoopEncoder:
    """Expands a frame into SPI bytes, from a small table and without making garbage."""

    def __init__(self, symbols: Symbols, message: bytearray) -> None:
        self._message = message
        self._start = symbols.reset_bytes
        self._step = symbols.length
        # With an even length half a byte expands to whole bytes, and 16 entries are enough.
        bits = 8 if symbols.length % 2 else 4
        self._table = [symbols.expand(value, bits) for value in range(1 << bits)]
        self._format = f"{len(self._table[0])}s" * (8 // bits)
        self._words = [high << 8 | low for high, low in self._table] if self._step == 4 else []

    def encode(self, frame: bytearray) -> None:
        message, at = self._message, self._start
        pack, layout, table, step = pack_into, self._format, self._table, self._step
        if step % 2:
            for value in frame:
                pack(layout, message, at, table[value])
                at += step
            return
        done = self._encode_by_fours(frame, message, at) if self._words else 0
        for i in range(done, len(frame)):
            value = frame[i]
            pack(layout, message, at + step * i, table[value >> 4], table[value & 15])

    def _encode_by_fours(self, frame: bytearray, message: bytearray, at: int) -> int:
        """The usual length, with a quarter of the calls. Returns how many bytes it has done."""
        pack, words, end = pack_into, self._words, len(frame) & ~3
        for i in range(0, end, 4):
            a = frame[i]  # One by one, since four at once would make a tuple.
            b = frame[i + 1]
            c = frame[i + 2]
            d = frame[i + 3]
            # fmt: off
            pack(">8H", message, at + 4 * i,
                 words[a >> 4], words[a & 15], words[b >> 4], words[b & 15],
                 words[c >> 4], words[c & 15], words[d >> 4], words[d & 15])
            # fmt: on
        return end
