"""The colour that an RGBW strip's white die stands for, in "auto" and "boost"."""

from __future__ import annotations

from micropython import const

from .._chips import datasheet, figures_of

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._chips import Die
    from .._options import Options

_ONE = 65536
_LEAST_SHARE = 1 / 64


def on_screen(die: Die) -> list[float]:
    """A die's colour in linear sRGB, with the largest channel at 1."""
    x, y = die[0], die[1]
    z = 1 - x - y
    rgb = (
        3.2406 * x - 1.5372 * y - 0.4986 * z,
        -0.9689 * x + 1.8758 * y + 0.0415 * z,
        0.0557 * x - 0.2040 * y + 1.0570 * z,
    )
    return [max(part, 0) / max(rgb) for part in rgb]


def tint_of_white(options: Options) -> list[float]:
    """The white die's light as a script would write it, with the largest channel at 1."""
    dies = figures_of(options.variant or "rgbw").dies
    if not options.white_kelvin and (not dies or dies[3:] == (datasheet("rgbw").dies or ())[3:]):
        return [1, 1, 1]  # An unknown die is taken for what scripts call white.
    from .kelvin import dies_of

    tint = on_screen(dies_of(options.variant, "rgbw", options.white_kelvin)[3])
    # Three channels must be able to ask for the white die alone, however little blue it has.
    return [max(part, _LEAST_SHARE) for part in tint] if options.bpp == 3 else tint


def gains_for_white(options: Options) -> tuple[list[int], list[int]] | None:
    """The two steps from a colour to its white; None if that is just its least channel.

    The first gains *narrow* red, green and blue, so that the white die's own colour would make
    them equal. The least of the three is what they have in common. The second gains *widen* that
    again: to what is taken from red, green and blue, and to what W gets.
    """
    tint = tint_of_white(options)
    if min(tint) == 1:
        return None
    shares = [max(part, _LEAST_SHARE) for part in tint]
    narrow = [int(_ONE * min(shares) / share) for share in shares]
    widen = [
        int(_ONE / gain * _ONE * part / share) for gain, part, share in zip(narrow, tint, shares)
    ]
    return narrow, widen + [int(_ONE / min(narrow) * _ONE)]
