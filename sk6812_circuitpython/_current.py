"""Estimates what a frame draws."""

from __future__ import annotations

from .variants import _byteorder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .variants import Variant


def wire_slots(order: str) -> list[int]:
    """Where each of a colour's channels stands in a pixel on the wire."""
    letters = _byteorder(order)
    return [letters.index(letter) for letter in "RGBW"[: len(order)]]


def lit_ma(variant: Variant, totals: Sequence[float]) -> float:
    """The current above idle, from each channel's levels summed over the strip."""
    return sum([total * ma for total, ma in zip(totals, variant.channel_ma)]) / 255


def estimate_ma(variant: Variant, order: str, frame: bytearray) -> float:
    size, bpp = len(frame), len(order)
    totals = [sum(frame[i] for i in range(slot, size, bpp)) for slot in wire_slots(order)]
    return size // bpp * variant.idle_ma + lit_ma(variant, totals)
