"""The chips of the family. Each one's figures are a file here, loaded only if they are used."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import Variant
    from .._types import Figures

NAMES = ("rgb", "rgbw", "wwa", "white", "5050", "mini-e", "side-a")

# The Variants that variants.get() has made. A script may have changed their figures.
handed_out: dict[str, Variant] = {}


def datasheet(name: str) -> Figures:
    """The module that holds a built-in variant's figures."""
    module = "sk6812_circuitpython._chips.sk6812_" + name.replace("-", "_")
    __import__(module)
    return sys.modules[module]


def figures_of(variant: str | Variant) -> Figures:
    """For a built-in name this makes no Variant, which saves a small board much of its RAM."""
    if isinstance(variant, str):
        return handed_out.get(variant) or datasheet(variant)
    return variant


def kind_of(order: str) -> str:
    """The kind of strip that has this order. It is also the name of that kind's usual chip."""
    return "wwa" if "A" in order else "white" if order == "WWW" else "rgbw"[: len(order)]


def wire_slots(order: str) -> list[int]:
    """Where each of a colour's channels stands in a pixel on the wire."""
    if order in ("WAW", "WWW"):
        return [0, 1, 2]
    return [order.index(letter) for letter in ("CAW" if "A" in order else "RGBW")[: len(order)]]
