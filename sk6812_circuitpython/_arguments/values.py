"""Numbers and flags that are not in their plainest form, and what is wrong with bad ones."""

from __future__ import annotations

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any


def number(name: str, value: Any, least: float, most: float, hint: str = "") -> float:
    """``value`` as a float from ``least`` to ``most``, or an error that names the argument."""
    error: type[Exception] = TypeError
    try:
        if not isinstance(value, (str, bytes, bool)):
            if least <= float(value) <= most:
                return float(value)
            error = ValueError
    except OverflowError:
        error = ValueError
    except TypeError:
        pass
    raise error(f"{name} must be a number from {least} to {most}, not {value!r}{hint}")


def fraction(name: str, value: Any) -> float:
    """``value`` clamped to 0-1, as neopixel treats its brightness."""
    try:
        value = min(max(value, 0), 1)  # In this order a NaN comes through, and is refused.
    except (TypeError, ValueError):
        pass
    return number(name, value + 0 if isinstance(value, bool) else value, 0, 1)


def light_level(value: Any) -> float:
    """A ``level`` from 0 to 1. The last step of a fade may overshoot; 50 or 255 is a mistake."""
    level = fraction("level", value)
    if abs(level - float(value)) > 0.1:
        raise ValueError(f"level must be from 0 to 1, not {value!r}: half of full light is 0.5")
    return level


def flag(name: str, value: object) -> bool:
    """``value`` as a bool. Text is refused, since "False" would count as true."""
    if getattr(value, "ndim", 0) or value not in (True, False, None):  # An array is no flag.
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)
