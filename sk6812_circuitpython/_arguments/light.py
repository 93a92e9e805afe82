"""Reads a light option that is not in its plainest form, or says what is wrong with it."""

from __future__ import annotations

from micropython import const

from .._chips import kind_of
from .values import flag, number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any


def read_option(name: str, value: Any, allowed: Any, order: str, n: int) -> object:
    """``value`` in its plain form. ``allowed`` is its range, or its choices, on this strip."""
    kind = kind_of(order)
    word = value.strip().lower() if isinstance(value, str) else None
    if name == "white_mode":
        if word in allowed:
            return word
        choices = " or ".join(map(repr, allowed))
        raise ValueError(f"white_mode on a {kind} strip must be {choices}, not {value!r}")
    if name == "dither":
        if word not in (None, "space"):
            raise TypeError(f'dither must be True, False or "space", not {value!r}')
        return word or flag(name, value)
    if name == "balance":
        return _balance(value, len(order))
    if name == "white_kelvin" and kind != "rgbw":
        raise ValueError(
            f"white_kelvin describes the white LED of an RGBW strip, not a {kind} strip: "
            + "leave it out, and ask for a white with pixels.kelvin()"
        )
    least, most = allowed
    if name == "max_ma" and number(name, value, 0, most, ": None is no limit") < least:
        raise ValueError(
            f"max_ma={value} is under the {least:g} mA that these {n} pixels draw "
            + "when dark. Raise it; the unit is milliamps, so 2 A is max_ma=2000"
        )
    return number(name, value, least, most)


def _balance(factors: Any, count: int) -> tuple[float, ...]:
    try:
        fits = len(factors) == count and not isinstance(factors, (str, dict, set))
    except TypeError:
        fits = False
    if not fits:
        raise ValueError(f"balance must be {count} factors, one for each LED, not {factors!r}")
    hint = ": leave the weakest channel at 1 and turn the others down"
    return tuple([number("each factor of balance", factor, 0, 1, hint) for factor in factors])
