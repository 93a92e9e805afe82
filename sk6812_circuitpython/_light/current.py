"""Estimates what a frame draws."""

from __future__ import annotations

from .._chips import figures_of, wire_slots

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .options import Options


def channel_totals(frame: bytes | bytearray, slots: list[int]) -> list[int]:
    """Each channel's bytes, summed over the strip."""
    totals = []
    for slot in slots:
        total = 0
        for i in range(slot, len(frame), len(slots)):
            total += frame[i]
        totals.append(total)
    return totals


def estimate_ma(options: Options, frame: bytes | bytearray) -> float:
    figures = figures_of(options.variant)
    totals = channel_totals(frame, wire_slots(options.order))
    lit = sum([total * ma for total, ma in zip(totals, figures.channel_ma)])
    return options.n * figures.idle_ma + lit / 255
