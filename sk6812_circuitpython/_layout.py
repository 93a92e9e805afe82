"""A strip's length, variant and order, from arguments that are not the usual ones."""

from __future__ import annotations

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any


def read(
    n: Any,
    auto_write: object,
    variant: Any,
    usual: Any,
    typed: Any,
    bpp: object,
    options: dict[str, object],
) -> tuple[Any, ...]:
    """The length, the variant, the order on the wire, and the order for the PixelBuf.

    :param usual: The order of the variant, if that is a built-in one's exact name.
    """
    if type(n) is not int or not 0 < n <= 65536:
        from ._arguments.strip import pixel_count

        n = pixel_count(n)
    if auto_write not in (True, False):
        from ._arguments.values import flag

        flag("auto_write", auto_write)
    order: Any = typed or usual
    letters = "CAW" if usual == "WAW" else usual or ""
    is_plain = order == usual or (type(order) is str and sorted(order) == sorted(letters))
    if not (usual and is_plain and (typed or bpp in (None, len(usual)))):
        from ._arguments.orders import read_order

        order = read_order(typed) if typed else ""
        if variant is not None or not order:
            from ._arguments.chip import read_chip

            variant, order = read_chip(variant, order, bpp)
    stored = order
    if "R" not in order:  # A PixelBuf knows only R, G, B and W, so they stand for the whites.
        stored = (order if "C" in order else "CAW").replace("C", "R").replace("A", "G")
        stored = stored.replace("W", "B")
    if bpp == 3 and not typed:  # The script leaves the white LED to the driver.
        stored = stored.replace("W", "")
    if len(stored) < len(order) or hasattr(variant, "reset_us"):
        options.setdefault("timing", "safe")  # With any option, a basic strip asks its extras.
    return n, variant, order, stored
