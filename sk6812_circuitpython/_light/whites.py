"""The colour for a white, in any of a strip's white modes."""

from __future__ import annotations

from micropython import const

from .._chips import kind_of
from .._options import Options
from .kelvin import color_for, dies_of, direct_parts, drives_for, steady_drives

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from .._chips import Die


def color_of(options: Options, k: float, level: float) -> tuple[int, ...]:
    return color_for(lambda k: parts_for(options, k), options.gamma, k, level)


def parts_for(options: Options, k: float) -> Sequence[float]:
    """The colour, from 0 to 1 and before gamma, that makes the strip show a white of ``k``."""
    kind = kind_of(options.order)
    dies = dies_of(options.variant, kind, options.white_kelvin)
    if options.white_mode == "direct" or (kind != "wwa" and options.bpp == len(dies)):
        return direct_parts(dies[: options.bpp], kind, k)
    if kind == "wwa":
        from .warmth import color_of_mix

        return color_of_mix(*steady_drives(dies, k))
    return with_white_left_to_the_driver(dies, options, lambda dies: drives_for(dies, k, True))


def with_white_left_to_the_driver(
    dies: tuple[Die, ...], options: Options, solve: Callable[[tuple[Die, ...]], list[float]]
) -> list[float]:
    """The RGB colour that "auto" or "boost" turns into the drives that ``solve`` asks for."""
    from .tint import tint_of_white

    tint = tint_of_white(options)
    if options.white_mode == "boost":
        # The white die never shines without the colours that called it up: they are one die.
        masses = [die[2] / die[1] * drive for die, drive in zip(dies, tint + [1])]
        x, y = [sum([d[i] * m for d, m in zip(dies, masses)]) / sum(masses) for i in (0, 1)]
        dies = dies[:3] + ((x, y, y * sum(masses)),)
    drives = solve(dies)
    color = [drive + drives[3] * part for drive, part in zip(drives, tint)]
    return [part / max(color) for part in color]
