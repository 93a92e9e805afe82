"""The colour that an RGBW strip's white die stands for, in "auto" and "boost"."""

from __future__ import annotations

from .._sheets import Sheet

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def tint_of_white(variant: Any, bpp: int, options: dict[str, Any]) -> list[float]:
    """The white die's light as a script would write it, with the largest channel at 1."""
    if not options["white_kelvin"] and variant.dies[3] == Sheet("rgbw").dies[3]:
        return [
            1,
            1,
            1,
        ]  # An unknown die is taken for what scripts call white.
    from .color_dies import dies_of, on_screen

    tint = on_screen(dies_of(variant, options)[3])
    # Three channels must be able to ask for the white die alone, however little blue it has.
    return [max(part, 1 / 64) for part in tint] if bpp == 3 else tint


def shares_of_white(variant: Any, bpp: int, options: dict[str, Any]) -> tuple[list[int], list[int]]:
    """The pipeline's ``shares`` and ``inverses``."""
    if options["white_mode"] == "direct":
        return [0, 0, 0], [0, 0, 0]
    tint = tint_of_white(variant, bpp, options)
    return [int(part * 65536) for part in tint], [int(1024 / max(part, 1 / 64)) for part in tint]
