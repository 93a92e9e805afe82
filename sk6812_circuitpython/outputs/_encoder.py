"""Expands a frame into SPI bytes, from a small table and without making garbage. For boards."""

from __future__ import annotations

from struct import pack_into

from micropython import const

from .._room import has_room_for_arrays

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ._array_encoder import ArrayEncoder
    from ._symbols import Symbols

_FEW_BYTES = 100  # Up to here, the loop is as quick as arrays.


def encoder_for(symbols: Symbols, size: int, message: bytearray) -> ArrayEncoder | LoopEncoder:
    if size > _FEW_BYTES and symbols.length in (4, 8) and has_room_for_arrays(8 * size):
        try:
            from ._array_encoder import ArrayEncoder

            return ArrayEncoder(symbols, size, message)
        except (MemoryError, ImportError):  # The room was in pieces, or the file was left out.
            pass
    return LoopEncoder(symbols, message)


class LoopEncoder:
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
