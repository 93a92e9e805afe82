"""The chips of the family. Each one's figures are a file here, loaded only if they are used.

The docstring of Variant says what each figure is.
"""

from __future__ import annotations

import sys
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any, Optional, Protocol

    Window = tuple[float, Optional[float]]
    """The least and the most that a datasheet allows. None is no limit."""

    Die = tuple[float, float, float]
    """One of a pixel's LEDs: its CIE 1931 x and y, and its intensity."""

    class Figures(Protocol):
        """What the light needs of a chip. A Variant has them, and so has each file here."""

        order: str
        idle_ma: float
        channel_ma: tuple[float, ...]
        dies: tuple[Die, ...] | None


NAMES = ("rgb", "rgbw", "wwa", "white", "5050", "mini-e", "side-a")

# The Variants that variants.get() has made. A script may have changed their figures.
handed_out: dict[str, Any] = {}


def datasheet(name: str) -> Figures:
    """The module that holds a built-in variant's figures."""
    module = "sk6812_circuitpython._chips.sk6812_" + name.replace("-", "_")
    __import__(module)
    return sys.modules[module]


def figures_of(variant: str | Figures | None, order: str = "") -> Figures:
    """Those of a strip. This makes no Variant, which saves a small board much of its RAM."""
    variant = variant or kind_of(order)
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
