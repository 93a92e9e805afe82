"""Turns stored colours into light: gamma, white, balance, a current limit, and kelvin.

The pipeline decides, and its *stages* do the work on each pixel. They share these whole numbers:

* a *level* is a channel's light in 256ths of a step, so it fits 16 bits. Without gamma it is always
  a whole number of steps, which halves the work: a tint's results are rounded to keep it so;
* a *gain* is a factor in 65536ths;
* a level is *scaled* by a gain one byte at a time, so that no product needs more than 16 bits:
  ``((level >> 8) * gain >> 8) + ((level & 255) * (gain >> 8) >> 8)``;
* a scaled level, plus a *threshold* from 0 to 255 and shifted down by 8, is the byte for the wire.
"""

from __future__ import annotations

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Protocol

    Tint = tuple[list[int], list[int]]
    """What ``tint.gains_for_white`` returns."""

    class Recipe(Protocol):
        """How stored colours become levels."""

        sources: list[int]
        """Where each channel stands in a stored pixel, in a colour's order. It may have no W."""
        curve: Sequence[int] | None
        """The level of each stored value; None if that is just 256 times the value."""
        white_stage: str
        tint: Tint | None

    class Stages(Protocol):
        """The work on each pixel: as plain loops, on ulab's arrays, or on CPython's long ints.

        Each is made for one frame, and for the slots of a colour's channels in it.
        """

        def load(self, pixels: bytearray, recipe: Recipe) -> None:
            """Turn the stored colours into levels: apply gamma, and then the white stage."""

        def fill(self, levels: list[int], start: int, stop: int, keep: int) -> None:
            """After a ``load``: scale these pixels by the gain ``keep``, and add ``levels``."""

        def level_totals(self) -> list[int]:
            """Each channel's levels, summed over the strip."""

        def render(self, gains: list[int], thresholds: bytes) -> None:
            """Fill the frame. There is a gain for each channel; ``thresholds`` repeats by pixel."""

        def frame_totals(self) -> list[int]:
            """Each channel's bytes in the frame, summed over the strip."""


NEAREST = b"\x80"  # The thresholds for plain rounding.


def gains_for(brightness: float, balance: tuple[float, ...], rounding: float = 0.5) -> list[int]:
    full = brightness * 65536
    return [int(full * factor + rounding) for factor in balance]
