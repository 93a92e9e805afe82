"""Expands a frame into SPI bytes."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..outputs._symbols import Symbols


class BulkEncoder:
    def __init__(self, symbols: Symbols) -> None:
        # One translation table for each of the bytes that a channel value becomes.
        rows = [symbols.expand(value, 8) for value in range(256)]
        self._tables = [bytes(column) for column in zip(*rows)]

    def encode(self, frame: bytearray, message: bytearray, at: int) -> None:
        step = len(self._tables)
        end = at + len(frame) * step
        for start, table in enumerate(self._tables, at):
            message[start:end:step] = frame.translate(table)
