"""Reads the white, the colour and the part of a strip that a Lamp is given."""

from __future__ import annotations

from micropython import const

from .colors import channels, length
from .values import number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

_LEAST_KELVIN, _MOST_KELVIN = 1000, 40000


def read_kelvin(kelvin: object) -> float:
    is_low = isinstance(kelvin, (int, float)) and kelvin < _LEAST_KELVIN
    hint = ". If that is in mireds, kelvin = 1000000 / mireds" if is_low else ""
    return number("kelvin", kelvin, _LEAST_KELVIN, _MOST_KELVIN, hint)


def read_color(color: Any, is_srgb: bool) -> tuple[int, ...]:
    values = channels(_from_text(color) if isinstance(color, str) else color)
    if min(values) < 0 or max(values) > 255:
        raise ValueError(f"each number in a color must be from 0 to 255, not {color!r}")
    if length(color) > 0 and 0 < max(color) <= 1 and any("." in str(value) for value in color):
        raise ValueError(f"the numbers in a color go up to 255, so {color!r} would be black")
    if is_srgb and len(values) == 4:
        raise ValueError(f"a screen's color is (r, g, b), with no W and no opacity, not {color!r}")
    return values


def read_part(part: object, n: int) -> range:
    if part is None:
        return range(n)
    if not isinstance(part, range):
        raise TypeError(f"a part of a strip is a range, such as range(0, {n}), not {part!r}")
    if part.step != 1 or not 0 <= part.start < part.stop <= n:
        raise ValueError(
            f"{part!r} is no part of this strip: it must lie within range(0, {n}), have at least "
            + "one pixel, and have no step"
        )
    return part


def _from_text(text: str) -> int:
    digits = text.strip().lower().replace("0x", "#").lstrip("#")
    if len(digits) not in (3, 6) or digits.strip("0123456789abcdef"):
        raise ValueError(f'color {text!r} is not known: write it as "#ff5000", or (255, 80, 0)')
    return int("".join([digit * (6 // len(digits)) for digit in digits]), 16)
