"""Whites on RGB and RGBW strips."""

from __future__ import annotations

from .color_dies import color_drives, dies_of
from .tint import tint_of_white

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def color_parts(sheet: Any, bpp: int, options: dict[str, Any], k: float) -> list[float]:
    """The colour, from 0 to 1 and before gamma, that makes the strip show a white of ``k``."""
    dies = dies_of(sheet, options)
    if bpp == len(dies) or options["white_mode"] == "direct":
        return color_drives(dies[:bpp], k)

    # The script has no W. It must give the colour that "auto" or "boost" turns into this white.
    tint = tint_of_white(sheet, bpp, options)
    if options["white_mode"] == "boost":
        # The white die never shines without the colours that called it up: they are one die.
        masses = [die[2] / die[1] * drive for die, drive in zip(dies, tint + [1])]
        x, y = [sum([d[i] * m for d, m in zip(dies, masses)]) / sum(masses) for i in (0, 1)]
        dies = dies[:3] + ((x, y, y * sum(masses)),)
    drives = color_drives(dies, k)
    color = [drive + drives[3] * part for drive, part in zip(drives, tint)]
    return [part / max(color) for part in color]
