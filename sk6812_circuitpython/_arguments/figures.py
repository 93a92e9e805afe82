"""Checks the figures of a user's own Variant."""

from __future__ import annotations

from micropython import const

from .._chips import kind_of
from .orders import read_order
from .values import number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .._chips import Die, Window

    Copier = Callable[[Any], dict[str, Any]]
    """Gives the attributes of a Variant, or of the built-in one that has this name."""


def read_figures(
    name: object, like: object, given: dict[str, Any], copy_of: Copier
) -> dict[str, Any]:
    """All the attributes of a Variant that is made with these arguments."""
    if not isinstance(name, str):
        raise TypeError(f"a Variant's name must be text, not {name!r}")
    order = read_order(given["order"]) if "order" in given else None
    dies = given.get("dies")
    kind = kind_of(order) if order else None
    if like is None:
        figures = _usual_for(name, kind or (_kind_with(_dies(dies)) if dies else None), copy_of)
    else:
        figures = copy_of(like)
    if order and kind != figures["kind"]:
        raise ValueError(f'order {order!r} does not suit like={like!r}: use like="{kind}"')

    kind, width = figures["kind"], len(figures["order"])
    known = sorted([field for field in figures if field not in ("kind", "tint_k")])
    for field, value in given.items():
        if field not in known:
            raise TypeError(f"Variant has no figure {field!r}: it has {', '.join(known)}")
        if field.endswith("_ns"):
            figures[field] = _window(field, value)
        elif field == "order":
            figures[field] = order
        elif field == "reset_us":
            figures[field] = number(field, value, 5, 10000)
        elif field == "idle_ma":
            figures[field] = number(field, value, 0, 1000)
        elif field == "channel_ma":
            value = value if isinstance(value, (tuple, list)) else (value,) * width
            figures[field] = tuple([number(field, ma, 0, 5000) for ma in _of(field, value, width)])
        elif value is not None:
            figures[field] = _dies(_of(f"dies on a {kind} strip", value, width))
            figures["tint_k"] = None
            if "rgb" in kind and _kind_with(figures[field]) == "wwa":
                raise ValueError('dies must begin with red, green and blue. For whites: like="wwa"')
    if figures["t0h_ns"][1] > figures["t1h_ns"][0]:
        raise ValueError("t0h_ns must end before t1h_ns begins, or a 0 could be read as a 1")
    return figures


def _usual_for(name: str, kind: str | None, copy_of: Copier) -> dict[str, Any]:
    """The built-in variant of that name, unless the figures call for another kind."""
    try:
        figures = copy_of(name)
        if kind in (None, figures["kind"]):
            return figures
    except ValueError:
        pass
    return copy_of(kind or "rgb")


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
    for die in _of("dies", dies, 4 if isinstance(dies, (tuple, list)) and len(dies) == 4 else 3):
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
