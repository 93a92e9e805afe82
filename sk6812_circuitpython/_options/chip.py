"""Reads the arguments that say what a strip is: its length, variant, order and bpp."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

MAX_PIXELS = 65536


def read(n: Any, variant: Any, order: Any, bpp: Any, auto_write: Any) -> tuple[int, Any, str, str]:
    """The length, the Variant, the order on the wire, and the order that PixelBuf stores.

    Each argument is read before the next one's code is loaded, so that a small board has room
    for the error.
    """
    n = pixel_count(n)
    if type(auto_write) is not bool:
        from .values import flag

        flag("auto_write", auto_write)
    if order:
        from .orders import read_order

        order = read_order(order)
        if variant is None and "R" in order:  # As in neopixel: no datasheet is needed yet.
            return n, None, order, order
    if isinstance(variant, str):
        from .names import read_name

        read_name(variant)
    from .resolve import resolve, stored_order

    variant, wire = resolve(variant, order, bpp)
    return n, variant, wire, stored_order(wire, len(wire) if order else bpp)


def pixel_count(n: Any) -> int:
    if type(n) is not int or not 1 <= n <= MAX_PIXELS:
        from .length import unusual_count

        return unusual_count(n, MAX_PIXELS)
    return n
