"""Reads the arguments that say what a strip is: its length, variant, order and bpp."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

MAX_PIXELS = 65536


def read(n: Any, variant: Any, order: Any, bpp: Any, auto_write: Any) -> tuple[int, Any, str, str]:
    """The length, the Variant, the order on the wire, and the order that PixelBuf stores."""
    n = pixel_count(n)
    if type(auto_write) is not bool:
        from .values import flag

        flag("auto_write", auto_write)
    if order:
        from .orders import read_order

        order = read_order(order)
        if variant is None and "R" in order:  # As in neopixel: no datasheet is needed yet.
            return n, None, order, order
    chip, wire = resolve(variant, order, bpp)
    stored = wire.replace("W", "") if bpp == 3 and not order else wire
    if "R" not in wire:  # PixelBuf takes no other letters. Cool, amber and warm stand for these.
        stored = "RGB" if wire in ("WAW", "WWW") else wire.replace("C", "R").replace("A", "G")
        stored = stored.replace("W", "B")
    return n, chip, wire, stored


def pixel_count(n: Any) -> int:
    if type(n) is not int or not 1 <= n <= MAX_PIXELS:
        from .chip_cures import unusual_count

        return unusual_count(n, MAX_PIXELS)
    return n


def resolve(variant: Any, order: Any, bpp: Any = None) -> tuple[Any, str]:
    """The Variant and the order on the wire that these three amount to."""
    if order:
        from .orders import read_order

        order = read_order(order)
    if isinstance(variant, str):
        from .names import read_name

        read_name(variant)  # A mistyped one is refused before more is loaded.
    from .._sheets import kind_of
    from ..variants import get

    if variant is None:
        variant = kind_of(order) if order else "rgbw" if bpp == 4 else "rgb"
    chip = get(variant)
    if chip.kind != kind_of(order) if order else bpp not in (None, 3, len(chip.order)):
        from .chip_cures import mismatch

        raise mismatch(chip, order, bpp)
    return chip, order or chip.order
