"""What counts as a colour, and as the colours of a slice: on CPython, and for adapt()."""

from __future__ import annotations

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any, Union

    Color = Union[int, Sequence[float]]
    """``0xRRGGBB``, ``(r, g, b)`` or ``(r, g, b, w)``."""


def _not_a_color(value: object) -> str:
    return f"{value!r} is not a colour: use (r, g, b), (r, g, b, w) or 0xRRGGBB"


def _whole(value: Any, color: object) -> int:
    """A number of any type truncated to an int, as the native PixelBuf does it."""
    try:
        if not isinstance(value, (str, bytes)):
            return int(value)
    except (ValueError, OverflowError):  # NaN, infinity
        raise ValueError(_not_a_color(color)) from None
    except TypeError:
        pass
    raise TypeError(_not_a_color(color))


def length(value: Any) -> int:
    """The length of a sequence; -1 for anything else, text included."""
    try:
        return -1 if isinstance(value, (int, str, dict, set)) else len(value)
    except TypeError:
        return -1


def channels(color: Any) -> tuple[int, ...]:
    """The three or four whole numbers in a colour. Only a packed one is checked for range."""
    if hasattr(type(color), "pack"):  # FancyLED's colours count from 0 to 1.
        raise TypeError("that is a FancyLED colour: add .pack() to make it one for a strip")
    count = length(color)
    if count in (3, 4):
        return tuple([v if type(v) is int else _whole(v, color) for v in color])
    if count >= 0:
        raise ValueError(_not_a_color(color))
    packed = _whole(color, color)
    if packed >> 24:
        raise ValueError(
            f"colour {hex(packed)} is outside 0 to 0xFFFFFF: white needs a 4-tuple, (r, g, b, w)"
        )
    return packed >> 16, packed >> 8 & 255, packed & 255


def read_color(color: object, bpp: int) -> tuple[int, int, int, int]:
    """The (r, g, b, w) that a PixelBuf of ``bpp`` channels stores for ``color``."""
    values = channels(color)
    for value in values:
        if value >> 8:
            raise ValueError(f"{value} in colour {color!r} is outside 0 to 255")
    r, g, b = values[0], values[1], values[2]
    if len(values) == 4:
        return r, g, b, values[3]
    return (0, 0, 0, r) if bpp == 4 and r == g == b else (r, g, b, 0)


def refuse_loose_channels(color: object, more: tuple[object, ...]) -> None:
    """For ``fill(255, 0, 0)``."""
    raise TypeError(f"fill takes one colour, in its own brackets: fill({(color,) + more})")


def is_one_color(value: Any, count: int) -> bool:
    """Whether ``value``, assigned to a slice of ``count`` pixels, is a colour to fill it with."""
    size = length(value)
    if size < 0 or hasattr(type(value), "pack"):
        if hasattr(value, "__next__"):
            raise TypeError("a slice cannot take its colours one by one: put list(...) round them")
        return True
    if not isinstance(value, tuple) or size not in (3, 4) or max(map(length, value)) >= 0:
        return False
    # As long as the slice, and too large for channels: these are packed colours.
    return size != count or max([_whole(v, value) for v in value]) < 256


def spread(values: Any, count: int, bpp: int) -> Any:
    """One colour per pixel, from whatever may be assigned to a slice of ``count`` pixels."""
    if is_one_color(values, count):
        return [values] * count
    if len(values) and length(values[0]) > 0 and length(values[0][0]) >= 0:  # An image.
        values = [color for row in values for color in row]
    if len(values) == count:
        return values
    if len(values) == count * bpp and length(values[0]) < 0:
        return [[values[i + c] for c in range(bpp)] for i in range(0, len(values), bpp)]
    raise ValueError(
        f"a slice of {count} pixels needs {count} colours or {count * bpp} channel values, "
        + f"not {len(values)}"
    )


def position(index: Any, count: int) -> int:
    """``index`` counted from the start of ``count`` pixels."""
    if not isinstance(index, int) and (not hasattr(index, "__index__") or length(index) >= 0):
        raise TypeError(f"a pixel's index must be a whole number, not {index!r}: use int() or //")
    if not -count <= index < count:
        raise IndexError(f"there is no pixel {index}: this strip has 0 to {count - 1}")
    return int(index) % count
