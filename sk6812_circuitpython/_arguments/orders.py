"""Orders of channels, as people type them."""

from __future__ import annotations


def is_order(order: str) -> bool:
    return order == "WAW" or "".join(sorted(order)) in ("BGR", "BGRW", "ACW", "WWW")


def read_order(typed: object) -> str:
    """An order in capitals, from any letter case or from neopixel's tuple of indexes."""
    order = ""
    if isinstance(typed, str):
        order = typed.strip().upper()
    elif isinstance(typed, (tuple, list)) and all(i in (0, 1, 2, 3) for i in typed):
        order = "".join(["RGBW"[int(i)] for i in typed])
    if is_order(order):
        return order
    if order in ("WWA", "AWW"):
        cure = 'does not say which white is which: use variant="wwa", or an order such as "CAW"'
    else:
        cure = "is no order of channels: use the letters of RGB, RGBW or CAW once each"
    raise ValueError(f"pixel_order {typed!r} {cure} (cool, amber, warm)")
