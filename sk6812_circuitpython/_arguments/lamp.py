"""Reads the white or the colour that a Lamp is given."""

from __future__ import annotations

from .values import number

_LEAST_KELVIN, _MOST_KELVIN = 1000, 40000


def kelvin_or_color(kelvin: object, color: object) -> tuple[float | None, tuple[int, ...] | None]:
    """Both again, checked. The one that was not given is None."""
    if color is None:
        is_low = isinstance(kelvin, (int, float)) and kelvin < _LEAST_KELVIN
        hint = ". If that is in mireds, kelvin = 1000000 / mireds" if is_low else ""
        return number("kelvin", kelvin, _LEAST_KELVIN, _MOST_KELVIN, hint), None
    if kelvin is not None:
        raise ValueError("give a color or a kelvin, not both: kelvin makes a white")
    from .colors import channels

    values = channels(_from_text(color) if isinstance(color, str) else color)
    if min(values) < 0 or max(values) > 255:
        raise ValueError(f"each number in a color must be from 0 to 255, not {color!r}")
    if 0 < max(color if isinstance(color, (tuple, list)) else values) < 1:
        raise ValueError(f"the numbers in a color go up to 255, so {color!r} would be black")
    return None, values


def _from_text(text: str) -> int:
    digits = text.strip().lower().replace("0x", "#").lstrip("#")
    if len(digits) not in (3, 6) or digits.strip("0123456789abcdef"):
        raise ValueError(f'color {text!r} is not known: write it as "#ff5000", or (255, 80, 0)')
    return int("".join([digit * (6 // len(digits)) for digit in digits]), 16)
