"""Whites for a script that gives RGB colours, and leaves the white dies to the driver."""

from __future__ import annotations

from micropython import const

from .kelvin import drives_for, steady_drives

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._chips import Die
    from .._options import Options


def rgb_for(dies: tuple[Die, ...], options: Options, k: float) -> Sequence[float]:
    """The colour that "auto" or "boost" turns into a white of ``k``."""
    if "A" in options.order:
        from .warmth import color_of_mix

        return color_of_mix(*steady_drives(dies, k))
    from .tint import tint_of_white

    tint = tint_of_white(options)
    if options.white_mode == "boost":
        # The white die never shines without the colours that called it up: they are one die.
        masses = [die[2] / die[1] * drive for die, drive in zip(dies, tint + [1])]
        x, y = [sum([d[i] * m for d, m in zip(dies, masses)]) / sum(masses) for i in (0, 1)]
        dies = dies[:3] + ((x, y, y * sum(masses)),)
    drives = drives_for(dies, k, True)
    color = [drive + drives[3] * part for drive, part in zip(drives, tint)]
    return [part / max(color) for part in color]
