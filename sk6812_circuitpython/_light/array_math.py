"""Whole-number arithmetic on ulab's arrays, in place, so that a frame allocates next to nothing.

In place, ulab can only add, subtract and multiply. The rest comes from seeing the high and the
low bytes of 16-bit numbers as arrays of their own.
"""

from __future__ import annotations

from array import array

from ulab import numpy as np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MOST_ROWS = 256  # So many bytes can be added up in 16 bits.


class Plane:
    """A 16-bit number for each pixel."""

    def __init__(self, n: int) -> None:
        self.raw = array("H", bytes(2 * n))
        self.words = np.frombuffer(self.raw, dtype=np.uint16)
        both = np.frombuffer(self.raw, dtype=np.uint8)
        self.low, self.high = both[0::2], both[1::2]


def channels(buffer: bytearray, slots: list[int]) -> list[Any]:
    """A view of each channel of a buffer of pixels."""
    values = np.frombuffer(buffer, dtype=np.uint8)
    return [values[slot :: len(slots)] for slot in slots]


def put(target: Any, source: Any) -> Any:
    """Three times as fast as ``target[:] = source``. Returns ``target``."""
    target *= 0
    target += source
    return target


class Calculator:
    """Each result lies in a scratch plane, and lasts until the next call."""

    def __init__(self, n: int) -> None:
        self._result, self._a, self._b = Plane(n), Plane(n), Plane(n)
        columns = -(-n // _MOST_ROWS)
        rows = -(-n // columns)
        padded = np.zeros(rows * columns, dtype=np.uint16)
        self._addends, self._columns = padded[:n], padded.reshape((rows, columns))

    def excess(self, a: Any, b: Any) -> Any:
        """max(a - b, 0), for numbers that are less than 32768 apart."""
        difference = put(self._result.words, a)
        difference -= b
        positive = put(self._a.words, 255)
        positive -= self._result.high
        positive *= 2  # The low byte's top bit spills into the high byte.
        difference *= self._a.high
        return difference

    def unless(self, values: Any, levels: Any) -> Any:
        """``levels`` where the bytes in ``values`` are 0, and 0 elsewhere."""
        is_zero = put(self._a.words, 256)
        is_zero -= values
        kept = put(self._result.words, levels)
        kept *= self._a.high
        return kept

    def scale(self, high: Any, low: Any, gain: int) -> Plane:
        """``(high * 256 + low) * gain >> 16``, by long multiplication. None is a low of 0."""
        result, a, b = self._result, self._a, self._b
        if gain == 65536:
            put(result.words, 0 if low is None else low)
            result.high += high
            return result
        put(result.words, high)
        result.words *= gain >> 8
        if low is not None:
            put(a.words, low)
            put(b.words, low)
            a.words *= gain & 255
            b.words *= gain >> 8
            b.words += a.high
            result.words += b.high
        put(a.words, high)
        a.words *= gain & 255
        if low is not None:
            a.words += b.low
        result.words += a.high
        return result

    def total(self, values: Any) -> int:
        """The sum of an array of bytes. ulab's own goes through floats, and is not exact."""
        put(self._addends, values)
        return sum(np.sum(self._columns, axis=0))
