"""Reads the colours for a slice into planes: one bytes object for each channel."""

from __future__ import annotations

import sys
from array import array
from itertools import chain
from typing import Any

from .._color import is_one_color, parse, spread

_ZERO_TO_FULL = b"\xff" + bytes(255)


def read_planes(values: Any, count: int, bpp: int) -> list[bytes]:
    """The R, G, B and perhaps W planes of ``count`` pixels. Bad input raises."""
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


def _grey_to_white(planes: list[bytes]) -> list[bytes]:
    """PixelBuf's rule for colours without a W: equal R, G and B go to W."""
    count = len(planes[0])
    r, g, b = (int.from_bytes(plane, "little") for plane in planes)
    differences = (r ^ g | g ^ b).to_bytes(count, "little")
    if 0 not in differences:
        return planes + [bytes(count)]
    white = r & int.from_bytes(differences.translate(_ZERO_TO_FULL), "little")
    return [v.to_bytes(count, "little") for v in (r ^ white, g ^ white, b ^ white, white)]
