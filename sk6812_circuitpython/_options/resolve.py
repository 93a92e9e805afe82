"""Puts a strip's variant, order and bpp together, or says how they contradict each other."""

from __future__ import annotations

from .._sheets import kind_of, wire_slots
from ..variants import get
from .orders import read_order

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..variants import Variant


def resolve(variant: Any, order: Any, bpp: Any = None) -> tuple[Variant, str]:
    """The Variant and the order on the wire that these three amount to."""
    order = order and read_order(order)
    if variant is None:
        variant = kind_of(order) if order else "rgbw" if bpp == 4 else "rgb"
    chip = get(variant)
    if order and chip.kind != kind_of(order):
        raise ValueError(
            f"pixel_order {order!r} cannot belong to variant {chip.name!r}, whose channels are "
            + f'{chip.order}: leave pixel_order out, or use variant="{kind_of(order)}"'
        )
    if not order and bpp not in (None, 3, len(chip.order)):
        raise ValueError(f"bpp={bpp!r} does not suit variant {chip.name!r}: leave bpp out")
    return chip, order or chip.order


def stored_order(wire: str, bpp: Any) -> str:
    """The order in R, G, B and W, the only letters that PixelBuf takes."""
    slots = wire_slots(wire)
    stored = "".join(["RGBW"[slots.index(slot)] for slot in range(len(wire))])
    return stored.replace("W", "") if bpp == 3 else stored
