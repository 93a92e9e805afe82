"""Puts a strip's variant, order and bpp together, or says how they contradict each other."""

from __future__ import annotations

from .._basic import Variant
from .._chips import NAMES, figures_of, kind_of


def read_chip(variant: object, order: str, bpp: object = None) -> tuple[str | Variant, str]:
    """The variant, as a built-in name if that says it all, and the order on the wire.

    :param order: As ``read_order`` returns it, or empty.
    """
    chip: str | Variant
    if variant is None:
        chip = kind_of(order) if order else "rgbw" if bpp == 4 else "rgb"
    elif isinstance(variant, Variant) or isinstance(variant, str) and variant in NAMES:
        chip = variant
    else:
        from .names import read_name

        chip, tint_k = read_name(variant)
        if tint_k:
            from ..variants import get

            chip = get(str(variant))
    name, usual = chip if isinstance(chip, str) else chip.name, figures_of(chip).order
    if order and kind_of(order) != kind_of(usual):
        raise ValueError(
            f"pixel_order {order!r} cannot belong to variant {name!r}, whose channels are "
            + f'{usual}: leave pixel_order out, or use variant="{kind_of(order)}"'
        )
    if not order and bpp not in (None, 3, len(usual)):
        raise ValueError(f"bpp={bpp!r} does not suit variant {name!r}: leave bpp out")
    return chip, order or usual
