"""Expands a frame into SPI bytes with ulab's arrays, for 4 or 8 SPI bits to an LED bit."""

from __future__ import annotations

from micropython import const

from ulab import numpy as np

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ._symbols import Symbols


class ArrayEncoder:
    def __init__(self, symbols: Symbols, size: int, message: bytearray) -> None:
        self._step = step = symbols.length
        start = symbols.reset_bytes
        spi_bytes = np.frombuffer(message, dtype=np.uint8)[start : start + size * step]
        self._columns = [spi_bytes[column::step] for column in range(step)]
        # Doubling a value pushes its bits, one by one, into the high byte of its word.
        scratch = bytearray(2 * size)
        self._words = np.frombuffer(scratch, dtype=np.uint16)
        self._high = np.frombuffer(scratch, dtype=np.uint8)[1::2]
        # An SPI byte for LED bits of 0, and what a 1 in its last place adds to that.
        self._zeros = symbols.expand(0, 8)[0]
        self._one = symbols.expand(1, 8)[-1] - self._zeros & 255  # Inverted, it wraps round.

    def encode(self, frame: bytearray) -> None:
        words, high = self._words, self._high
        words *= 0
        words += np.frombuffer(frame, dtype=np.uint8)
        for column in self._columns:
            words *= 2
            if self._step == 4:  # Two LED bits share the byte, four places apart.
                high *= 8
                words *= 2
            high *= self._one
            column *= 0
            column += self._zeros
            column += high
            high *= 0
