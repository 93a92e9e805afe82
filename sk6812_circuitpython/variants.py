"""The built-in variants, by name."""

from __future__ import annotations

from . import Variant
from ._chips import NAMES as _NAMES
from ._chips import datasheet, handed_out, kind_of

NAMES = _NAMES
"""The names of the built-in variants."""

_FIGURES = "order t0h_ns t0l_ns t1h_ns t1l_ns period_ns reset_us channel_ma idle_ma dies"

__all__ = ("NAMES", "Variant", "get")


def get(name: str | Variant) -> Variant:
    """The built-in variant of that name, spelled in any way: ``"SK6812MINI-E"``, ``"mini_e"``."""
    if isinstance(name, Variant):
        return name
    tint_k = None
    if name not in NAMES:
        from ._arguments.names import read_name

        name, tint_k = read_name(name)
    key = f"{name} {tint_k}" if tint_k else name
    if key not in handed_out:
        variant = Variant(name, like=name)
        variant.tint_k = tint_k
        handed_out[key] = variant
    return handed_out[key]


def describe(variant: Variant, name: str, like: object, figures: dict[str, object]) -> None:
    """Give a new Variant its attributes."""
    if figures or like not in NAMES:
        from ._arguments.figures import read_figures

        source, figures = read_figures(name, like, figures, get)
    else:
        source = datasheet(str(like))  # type: ignore[assignment]
        figures = {"tint_k": None}
    variant.name = name
    for figure in _FIGURES.split():
        setattr(variant, figure, getattr(source, figure))
    for figure in figures:
        setattr(variant, figure, figures[figure])
    variant.kind = kind_of(variant.order)


Variant.__repr__ = lambda self: f"Variant({self.name!r})"  # type: ignore[method-assign,attr-defined]
