"""Reads a light option that is not in its plainest form, or says what is wrong with it."""

from __future__ import annotations

from .._sheets import kind_of
from .values import flag, number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def read(name: str, value: Any, allowed: Any, strip: Any) -> Any:
    """``value`` in its plain form. ``allowed`` is the option's choices or range, if any."""
    kind = kind_of(strip.byteorder)
    if name == "white_mode":
        if str(value).strip().lower() in allowed:
            return value.strip().lower()
        choices = " or ".join(map(repr, allowed))
        raise ValueError(f"white_mode on a {kind} strip must be {choices}, not {value!r}")
    if name == "dither":
        return flag(name, value)
    if name == "balance":
        return _balance(value, len(strip.byteorder))
    if name == "max_ma" and number(name, value, 0, allowed[1], ": None is no limit") < allowed[0]:
        raise ValueError(
            f"max_ma={value} is under the {allowed[0]:g} mA that these {len(strip)} pixels draw "
            + "when dark. Raise it; the unit is milliamps, so 2 A is max_ma=2000"
        )
    if allowed:
        return number(name, value, allowed[0], allowed[1])
    if name == "white_kelvin":
        raise ValueError(
            f"white_kelvin describes the white LED of an RGBW strip, not a {kind} strip: "
            + "leave it out, and ask for a white with pixels.kelvin()"
        )
    raise TypeError(f"SK6812 has no argument {name!r}: check its spelling, or leave it out")


def _balance(factors: Any, count: int) -> tuple[float, ...]:
    try:
        fits = len(factors) == count and not isinstance(factors, (str, dict, set))
    except TypeError:
        fits = False
    if not fits:
        raise ValueError(f"balance must be {count} factors, one for each LED, not {factors!r}")
    hint = ": leave the weakest channel at 1 and turn the others down"
    return tuple([number("each factor of balance", factor, 0, 1, hint) for factor in factors])
