"""Expands a frame into SPI bytes."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..outputs._symbols import Symbols


class BulkEncoder:
    def __init__(self, symbols: Symbols, size: int, message: bytearray) -> None:
        self._message = message
        self._start = symbols.reset_bytes
        self._end = self._start + size * symbols.length
        # One translation table for each of the bytes that a channel value becomes.
        rows = [symbols.expand(value, 8) for value in range(256)]
        self._tables = [bytes(column) for column in zip(*rows)]

    def encode(self, frame: bytearray) -> None:
        for start, table in enumerate(self._tables, self._start):
            self._message[start : self._end : len(self._tables)] = frame.translate(table)
