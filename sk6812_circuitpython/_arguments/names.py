"""Names of chips, as people type them."""

from __future__ import annotations

from .._chips import NAMES

_OTHER_SPELLINGS = {
    "grb": "rgb",
    "grbw": "rgbw",
    "waw": "wwa",
    "www": "white",
    "sidearvs": "side-a",
}
# RGBW part numbers end in the white's tint. RGBWW is not among them, since it has five dies.
_TINTS_K = {"rgbwww": 3000, "rgbwnw": 4500, "rgbnw": 4500, "rgbwcw": 6500, "rgbcw": 6500}


def read_name(typed: object) -> tuple[str, int | None]:
    """The built-in name in a part number, and the kelvin of the white die if it names that."""
    text = "".join([c for c in str(typed).lower() if c.isalpha() or c.isdigit()])
    for maker in ("skc6812", "sk6812"):
        if text.startswith(maker):
            text = text[len(maker) :] or "rgb"
    for spelling in (text, text.rstrip("0123456789")):  # A part number may end in a revision.
        if spelling in _TINTS_K:
            return "rgbw", _TINTS_K[spelling]
        for name in NAMES:
            if name == _OTHER_SPELLINGS.get(spelling) or name.replace("-", "") == spelling:
                return name, None
    cure = f"use one of {', '.join(NAMES)}, or a Variant"
    if text.startswith("ws28") or text.startswith("neopixel"):
        cure = 'use "rgb", which has the same signal, or "rgbw" if it has a white LED'
    raise ValueError(f"unknown variant {typed!r}: {cure}")
