"""The built-in variants, by name."""

from __future__ import annotations

from ._basic import BasicStrip, Variant
from ._chips import NAMES as _NAMES
from ._chips import datasheet, handed_out, kind_of

NAMES = _NAMES
"""The names of the built-in variants."""

_FIGURES = "t0h_ns t0l_ns t1h_ns t1l_ns period_ns order reset_us channel_ma idle_ma dies"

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


def _of(strip: BasicStrip) -> Variant:
    """A strip that was given no variant has the usual one for its order."""
    return get(strip._sk_variant or kind_of(strip._sk_order))


def _attributes_like(chip: object) -> dict[str, object]:
    """What makes a new Variant the same as this chip."""
    found = {figure: getattr(chip, figure) for figure in _FIGURES.split()}
    found["kind"], found["tint_k"] = kind_of(found["order"]), getattr(chip, "tint_k", None)
    return found


def configure(variant: Variant, name: str, like: object, given: dict[str, object]) -> None:
    """Give a new Variant its attributes. Only a user's own needs the code that checks figures."""
    try:
        if given or like not in NAMES:
            from ._arguments.figures import read_figures

            attributes = read_figures(name, like, given, lambda chip: _attributes_like(get(chip)))
        else:
            attributes = _attributes_like(datasheet(str(like)))
    except (MemoryError, ImportError):
        raise RuntimeError("this board is too small for Variant") from None
    attributes["name"] = name
    for attribute in attributes:
        setattr(variant, attribute, attributes[attribute])


# It is added here, where only a script that has a Variant pays for it.
Variant.__repr__ = lambda self: f"Variant({self.name!r})"  # type: ignore[method-assign,attr-defined]
