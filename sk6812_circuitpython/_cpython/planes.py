"""Reads the colours for a slice into words, by way of planes: the bytes of each channel."""

from __future__ import annotations

import sys
from array import array
from itertools import chain
from typing import Any

from .._arguments.colors import is_one_color, parse, spread

# Where R, G, B and W lie in a word's bytes.
OFFSETS = (2, 1, 0, 3) if sys.byteorder == "little" else (1, 2, 3, 0)
_ZERO_TO_FULL = b"\xff" + bytes(255)


def read_words(values: Any, count: int, bpp: int) -> array[int]:
    """``count`` pixels, each as 0xWWRRGGBB. Bad input raises."""
    if type(values) is list and len(values) == count:
        try:
            words = array("I", values)
        except (TypeError, OverflowError):
            pass
        else:  # Packed colours can be stored as they are, unless a grey must go to W.
            raw = bytearray(words)
            planes = [raw[offset::4] for offset in OFFSETS]
            if planes[3].count(0) == count and (bpp == 3 or 0 not in _differences(planes)):
                return words
    if getattr(values, "ndim", 0) == 3 and hasattr(values, "reshape"):  # An image, row by row.
        values = values.reshape(-1, values.shape[2])
    data = bytearray(4 * count)
    for offset, plane in zip(OFFSETS, _read_planes(values, count, bpp)):
        data[offset::4] = plane
    return array("I", data)


def _read_planes(values: Any, count: int, bpp: int) -> list[bytes]:
    """The R, G, B and perhaps W planes."""
    if is_one_color(values, count):
        return [bytes((level,)) * count for level in parse(values, bpp)]
    try:
        planes = _read_uniform(values, count, bpp)
    except (TypeError, ValueError, OverflowError, LookupError):
        planes = None
    if planes is None:
        # Mixed, fractional or faulty: go one by one, which also finds the value to complain of.
        if hasattr(values, "tolist"):
            values = values.tolist()
        flat = b"".join([bytes(parse(color, bpp)) for color in spread(values, count, bpp)])
        return _split(flat, 4)
    return _grey_to_white(planes) if len(planes) < bpp else planes


def _split(flat: bytes, width: int) -> list[bytes]:
    return [flat[channel::width] for channel in range(width)]


def _read_uniform(values: Any, count: int, bpp: int) -> list[bytes] | None:
    """The planes, if ``values`` is whole numbers in range and of one shape."""
    if isinstance(values, (list, tuple)):
        if type(values[0]) in (tuple, list):
            (width,) = set(map(len, values))
            if len(values) != count or width not in (3, 4):
                return None
            return _split(bytes(chain.from_iterable(values)), width)
        values = array("I", values)

    view = memoryview(values)
    if view.shape == (count,):
        packed = _low_bytes(view, 3)
        return packed and packed[::-1]
    if view.shape in ((count * bpp,), (count, 3), (count, 4)):
        flat = _low_bytes(view, 1)
        return flat and _split(flat[0], len(flat[0]) // count)
    return None


def _low_bytes(view: memoryview, wanted: int) -> list[bytes] | None:
    """Planes of each int's lowest bytes, the least first; None if any int does not fit in them."""
    code = view.format[-1]
    if code not in "bBhHiIlLqQ":
        return None
    planes = _split(view.tobytes(), view.itemsize)
    if view.format[0] in ">!" or (view.format[0] != "<" and sys.byteorder == "big"):
        planes.reverse()
    zeros = bytes(len(planes[0]))
    negative = code.islower() and len(planes) <= wanted and not planes[-1].isascii()
    if negative or any(plane != zeros for plane in planes[wanted:]):
        return None
    return (planes + [zeros] * wanted)[:wanted]


def _differences(planes: list[Any]) -> bytes:
    """A byte for each pixel, which is 0 if that is grey."""
    r, g, b = (int.from_bytes(plane, "little") for plane in planes[:3])
    return (r ^ g | g ^ b).to_bytes(len(planes[0]), "little")


def _grey_to_white(planes: list[bytes]) -> list[bytes]:
    """PixelBuf's rule for colours without a W: equal R, G and B go to W."""
    count = len(planes[0])
    r, g, b = (int.from_bytes(plane, "little") for plane in planes)
    differences = _differences(planes)
    if 0 not in differences:
        return planes + [bytes(count)]
    white = r & int.from_bytes(differences.translate(_ZERO_TO_FULL), "little")
    return [v.to_bytes(count, "little") for v in (r ^ white, g ^ white, b ^ white, white)]
