"""Estimates what a frame draws."""

from __future__ import annotations

from .._basic import BasicStrip
from .._chips import figures_of, wire_slots


def channel_totals(frame: bytes | bytearray | memoryview, slots: list[int]) -> list[int]:
    """Each channel's bytes, summed over the strip."""
    totals = []
    for slot in slots:
        total = 0
        for i in range(slot, len(frame), len(slots)):
            total += frame[i]
        totals.append(total)
    return totals


def current_of(strip: BasicStrip) -> float:
    order, sender = strip._sk_order, strip._sk_sender
    frame = getattr(sender, "shown", strip._sk_frame)
    if sender and hasattr(sender.output, "_sk_frame_shown"):
        frame = sender.output._sk_frame_shown() or frame
    figures = figures_of(strip._sk_variant, order)
    totals = channel_totals(frame, wire_slots(order))
    lit = sum([total * ma for total, ma in zip(totals, figures.channel_ma)])
    return len(strip) * figures.idle_ma + lit / 255
