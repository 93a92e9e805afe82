"""Whites by colour temperature, for each kind of strip."""

from __future__ import annotations

from ._arguments import light_level, number
from ._warmth import color_of_mix

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from .variants import Variant

# The wwa sheet's cool, amber and warm die: CIE 1931 x and y of the middle bin, and mid-range mcd.
_SHEET_DIES = ((0.3135, 0.3181, 1537.5), (0.5689, 0.4235, 345), (0.4452, 0.4081, 1537.5))
_NEUTRAL_K = 6500


def _locus(k: float) -> tuple[float, float]:
    """CIE 1960 u and v of a black body: Krystek's approximation, good from 1000 to 15000 K."""
    return (
        (0.860117757 + k * (1.54118254e-4 + k * 1.28641212e-7))
        / (1 + k * (8.42420235e-4 + k * 7.08145163e-7)),
        (0.317398726 + k * (4.22806245e-5 + k * 4.20481691e-8))
        / (1 + k * (-2.89741816e-5 + k * 1.61456053e-7)),
    )


def rgb_for(k: float) -> list[float]:
    """A black body's light in linear sRGB, with the largest channel at 1."""
    u, v = _locus(k)
    x, z = 1.5 * u / v, (2 - u / 2) / v - 5  # X and Z, for Y = 1
    rgb = (
        3.2406 * x - 1.5372 - 0.4986 * z,
        -0.9689 * x + 1.8758 + 0.0415 * z,
        0.0557 * x - 0.2040 + 1.0570 * z,
    )
    return [max(part, 0) / max(rgb) for part in rgb]


def _rgb(variant: Variant, options: dict[str, Any], k: float) -> Sequence[float]:
    return rgb_for(k)


def _white(variant: Variant, options: dict[str, Any], k: float) -> Sequence[float]:
    return (1, 1, 1)


def _rgbw(variant: Variant, options: dict[str, Any], k: float) -> Sequence[float]:
    """As much of the white die as fits, and the colour that is still missing."""
    wanted, tint = rgb_for(k), rgb_for(options["white_kelvin"] or _NEUTRAL_K)
    white = min([part / share for part, share in zip(wanted, tint) if share])
    parts = [max(part - white * share, 0) for part, share in zip(wanted, tint)] + [white]
    return [part / max(parts) for part in parts]


def _wwa(variant: Variant, options: dict[str, Any], k: float) -> Sequence[float]:
    """The two dies either side of ``k``, mixed so that their light has that temperature."""
    dies = variant.dies or _SHEET_DIES
    (u, v), below, above = _locus(k), _locus(k * 0.99), _locus(k * 1.01)
    # Lights of one temperature lie on a line across the locus. A die's pull is how far it lies
    # on the cool side of that line, times its weight in a mix; a mix's pulls must cancel.
    offsets, pulls = [], []
    for x, y, mcd in dies:
        scale = 12 * y - 2 * x + 3
        offset = (4 * x / scale - u) * (above[0] - below[0])
        offset += (6 * y / scale - v) * (above[1] - below[1])
        offsets.append(offset)
        pulls.append(offset * mcd * scale / y)
    cooler = [offset for offset in offsets if offset > 0]
    warmer = [offset for offset in offsets if offset <= 0]

    drives = [0.0, 0.0, 0.0]
    if cooler and warmer:
        a, b = offsets.index(min(cooler)), offsets.index(max(warmer))
        drives[a] = pulls[b] / (pulls[b] - pulls[a])
        drives[b] = 1 - drives[a]
    else:
        drives[offsets.index(min(cooler) if cooler else max(warmer))] = 1
    # No brighter than the weaker white die, so that a sweep between the two looks steady.
    light = sum([drive * die[2] for drive, die in zip(drives, dies)])
    scale = min(1, min(dies[0][2], dies[2][2]) / light)
    cool, amber, warm = [drive * scale for drive in drives]
    if options["white_mode"] == "auto":
        return color_of_mix(cool, amber, warm)
    return cool, amber, warm


_MIXERS = {"rgb": _rgb, "rgbw": _rgbw, "wwa": _wwa, "white": _white}


def color_for(variant: Variant, options: dict[str, Any], k: Any, level: Any) -> tuple[int, ...]:
    k = number("k, the colour temperature in kelvin,", k, 1, 1000000)
    level = light_level(level)
    parts = _MIXERS[variant.kind](variant, options, min(max(k, 1000), 15000))
    undo_gamma = 1 / options["gamma"]
    return tuple([int((max(part, 0) * level) ** undo_gamma * 255 + 0.5) for part in parts])
