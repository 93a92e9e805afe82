"""Checks the figures of a user's own Variant."""

from __future__ import annotations

from .._chips import kind_of
from .orders import read_order
from .values import number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .. import Variant
    from .._types import Die, Window

_WINDOWS = ("t0h_ns", "t0l_ns", "t1h_ns", "t1l_ns", "period_ns")
_FIELDS = _WINDOWS + ("order", "reset_us", "channel_ma", "idle_ma", "dies")


def read_figures(
    name: object, like: Any, given: dict[str, Any], get: Callable[[str], Variant]
) -> tuple[Variant, dict[str, Any]]:
    """The variant to start from, and the figures that replace its own.

    :param get: Finds a built-in variant by its name.
    """
    if not isinstance(name, str):
        raise TypeError(f"a Variant's name must be text, not {name!r}")
    order = read_order(given["order"]) if "order" in given else None
    dies = given.get("dies")
    kind = kind_of(order) if order else None
    if like is None:
        base = _default_base(name, kind or (_kind_with(_dies(dies)) if dies else None), get)
    else:
        base = get(like)
    if order and kind != base.kind:
        raise ValueError(f'order {order!r} does not suit like={like!r}: use like="{kind}"')

    figures: dict[str, Any] = {"tint_k": None if dies else base.tint_k}
    for field, value in given.items():
        if field not in _FIELDS:
            raise TypeError(f"Variant has no figure {field!r}: it has {', '.join(_FIELDS)}")
        if field in _WINDOWS:
            value = _window(field, value)
        elif field == "order":
            value = order
        elif field == "reset_us":
            value = number(field, value, 5, 10000)
        elif field == "idle_ma":
            value = number(field, value, 0, 1000)
        elif field == "channel_ma":
            if not isinstance(value, (tuple, list)):
                value = (value,) * len(base.order)
            value = tuple([number(field, ma, 0, 5000) for ma in _of(field, value, len(base.order))])
        elif value is None:
            value = base.dies
        else:
            value = _dies(_of(f"dies on a {base.kind} strip", value, len(base.order)))
            if "rgb" in base.kind and _kind_with(value) == "wwa":
                raise ValueError('dies must begin with red, green and blue. For whites: like="wwa"')
        figures[field] = value
    if (figures.get("t0h_ns") or base.t0h_ns)[1] > (figures.get("t1h_ns") or base.t1h_ns)[0]:
        raise ValueError("t0h_ns must end before t1h_ns begins, or a 0 could be read as a 1")
    return base, figures


def _default_base(name: str, kind: str | None, get: Callable[[str], Variant]) -> Variant:
    """The built-in variant of that name, unless the figures call for another kind."""
    try:
        if not kind or kind == get(name).kind:
            return get(name)
    except ValueError:
        pass
    return get(kind or "rgb")


def _of(field: str, values: object, length: int) -> tuple[Any, ...]:
    if not isinstance(values, (tuple, list)) or len(values) != length:
        raise ValueError(f"{field} must be a tuple of {length} values, not {values!r}")
    return tuple(values)


def _window(field: str, window: object) -> Window:
    least, most = _of(field, window, 2)
    least = number(f"the start of {field}", least, 10, 1000000, " (the unit is ns)")
    if most is None and field == "period_ns":
        return least, None
    return least, number(f"the end of {field}", most, least, 1000000)


def _dies(dies: Any) -> tuple[Die, ...]:
    checked = []
    for die in _of("dies", dies, 4 if hasattr(dies, "__len__") and len(dies) == 4 else 3):
        x, y, intensity = _of("each of dies, (x, y, intensity),", die, 3)
        x, y = number("x in dies", x, 0.001, 0.8), number("y in dies", y, 0.001, 0.85)
        checked.append((x, y, number("the intensity in dies", intensity, 0.0001, 1000000)))
    return tuple(checked)


def _kind_with(dies: tuple[Die, ...]) -> str:
    """Colour strips have a reddest, a greenest and a bluest die, in that order, far apart."""
    red, green, blue = dies[:3]
    if red[0] > green[0] + 0.1 and green[1] > blue[1] + 0.2 and red[0] > blue[0] + 0.2:
        return "rgbw" if len(dies) == 4 else "rgb"
    return "wwa"
