"""Estimates what a frame draws."""

from __future__ import annotations

from .._sheets import wire_slots

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._sheets import Sheet


def estimate_ma(variant: Sheet, order: str, frame: bytearray) -> float:
    size, width = len(frame), len(order)
    lit = 0
    for slot, ma in zip(wire_slots(order), variant.channel_ma):
        lit += sum(frame[i] for i in range(slot, size, width)) * ma
    return size // width * variant.idle_ma + lit / 255
