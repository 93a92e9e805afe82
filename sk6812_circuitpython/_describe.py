"""Checks the figures of a user's own Variant."""

from __future__ import annotations

from ._arguments import number, wire_order
from .variants import _kind_of, get

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .variants import Variant

_WINDOWS = ("t0h_ns", "t0l_ns", "t1h_ns", "t1l_ns", "period_ns")
_FIELDS = _WINDOWS + ("order", "reset_us", "channel_ma", "idle_ma", "dies")


def check_figures(name: Any, like: Any, given: dict[str, Any]) -> tuple[str, dict[str, Any]]:
    """The built-in variant to start from, and the figures that replace its own."""
    if not isinstance(name, str):
        raise TypeError(f"a Variant's name must be text, not {name!r}")
    order = wire_order(given["order"]) if "order" in given else None
    kind = _kind_of(order) if order else "wwa" if given.get("dies") else None
    base = _default_base(name, kind) if like is None else get(like)
    if order and kind != base.kind:
        raise ValueError(f'order {order!r} does not suit like={like!r}: use like="{kind}"')
    if get(base.name) is not base:
        raise TypeError("like must name a built-in variant")

    figures: dict[str, Any] = {}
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
        elif value is not None:
            if base.kind != "wwa":
                raise ValueError('dies describes tunable white only: use like="wwa"')
            value = tuple([_die(die) for die in _of(field, value, 3)])
        figures[field] = value
    if figures.get("t0h_ns", base.t0h_ns)[1] > figures.get("t1h_ns", base.t1h_ns)[0]:
        raise ValueError("t0h_ns must end before t1h_ns begins, or a 0 could be read as a 1")
    return base.name, figures


def _default_base(name: str, kind: str | None) -> Variant:
    """The built-in variant of that name, unless the figures call for another kind."""
    try:
        if kind in (None, get(name).kind):
            return get(name)
    except ValueError:
        pass
    return get(kind or "rgb")


def _of(field: str, values: Any, length: int) -> Any:
    if not isinstance(values, (tuple, list)) or len(values) != length:
        raise ValueError(f"{field} must be a tuple of {length} values, not {values!r}")
    return values


def _window(field: str, window: Any) -> tuple[float, float | None]:
    least, most = _of(field, window, 2)
    least = number(f"the start of {field}", least, 10, 1000000, " (the unit is ns)")
    if most is None and field == "period_ns":
        return least, None
    return least, number(f"the end of {field}", most, least, 1000000)


def _die(die: Any) -> tuple[float, float, float]:
    x, y, mcd = _of("each of dies, (x, y, mcd),", die, 3)
    return (
        number("x in dies", x, 0.1, 0.8),
        number("y in dies", y, 0.1, 0.8),
        number("mcd in dies", mcd, 0.01, 1000000),
    )
