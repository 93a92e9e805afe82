"""The colour on a screen of an LED's light, as an eye in the room sees it.

A screen cannot show the dies' own red, green and blue, so its three stand for them, and its white
for daylight. Any light is drawn as the mix of the chip's colour dies that would match it.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from sk6812_circuitpython import Variant
from sk6812_circuitpython._chips import datasheet
from sk6812_circuitpython._light.kelvin import dies_of

if TYPE_CHECKING:
    from sk6812_circuitpython._chips import Die

Rgb = tuple[int, int, int]

BACKGROUND = (16, 16, 20)
UNLIT = (40, 40, 46)
_DAYLIGHT = (0.3135, 0.3236, 1.0)  # A black body at 6500 K.
_ANY_WHITE = (0.326, 0.336, 1.0)  # Plain white chips come in every tint, so none is drawn.
_SCREEN_GAMMA = 2.2
_DIMMEST = 0.2  # The share of a screen's range that is kept back, so that any lit LED shows.
# The eye gets used to a warm or a cool white, and sees it paler than it is.
_WARM_PALING, _COOL_PALING = 0.3, 0.55
_WHITISH = 0.14  # From here up, a light's least channel over its greatest is that of a white.


class Look(NamedTuple):
    """One kind of LED. ``tints`` has each die's light, in the screen's linear channels."""

    kind: str
    tints: tuple[tuple[float, ...], ...]


@lru_cache(maxsize=64)
def look_of(chip: Variant, white_kelvin: float | None = None) -> Look:
    white_kelvin = (white_kelvin or chip.tint_k) if chip.kind == "rgbw" else None
    dies = dies_of(chip, chip.kind, white_kelvin)
    if chip.kind == "white" and dies == datasheet("white").dies:
        dies = (_ANY_WHITE,) * 3
    colors = dies[:3] if chip.kind in ("rgb", "rgbw") else dies_of("rgb", "rgb", None)
    daylight = _matching(_DAYLIGHT, colors)
    if min(daylight) <= 0:  # A Variant whose colour dies cannot make white.
        colors = dies_of("rgb", "rgb", None)
        daylight = _matching(_DAYLIGHT, colors)
    tints = [[a / b for a, b in zip(_matching(die, colors), daylight)] for die in dies]
    return Look(chip.kind, tuple(map(tuple, tints)))


def level_of(look: Look, led: Sequence[float]) -> float:
    """From 0 to 1: how bright it looks, beside the same colour at its brightest."""
    drive = {"wwa": sum(led), "white": sum(led) / 3}.get(look.kind, max(led))
    return min(drive / 255, 1) ** (1 / 3)


@lru_cache(maxsize=4096)
def screen_color(look: Look, led: tuple[float, ...]) -> Rgb:
    if not any(led):
        return UNLIT
    light = [sum(drive * tint[c] for drive, tint in zip(led, look.tints)) for c in range(3)]
    hue = [max(part, 0) / max(light) for part in light]
    paling = _paling(*hue)
    hue = [(part + (1 - part) * paling) ** (1 / _SCREEN_GAMMA) for part in hue]
    level = level_of(look, led)
    top = 255 * (_DIMMEST + (1 - _DIMMEST) * level)
    floor = min(max(1.5 - 3 * level, 0), 1) * max(UNLIT)  # It dims toward the unlit package.
    red, green, blue = (round(floor + (top - floor) * part) for part in hue)
    return red, green, blue


def _paling(red: float, green: float, blue: float) -> float:
    """How far toward white the eye takes a hue. Pure colours, pinks and greens stay as they are."""
    if min(red, green, blue) < 1e-6:
        return 0
    tinge = math.log(green / (red**0.75 * blue**0.25))  # About 0 for every black body.
    whiteness = min(min(red, green, blue) / _WHITISH, 1) ** 2 * math.exp(-2 * tinge**2)
    return whiteness * (_COOL_PALING if blue > red else _WARM_PALING)


def _matching(light: Die, dies: Sequence[Die]) -> list[float]:
    """How much of each of three dies makes this light, by Cramer's rule."""
    columns = [_xyz(die) for die in dies]
    whole = _determinant(*columns)
    if not whole:
        return [0, 0, 0]
    return [_determinant(*columns[:i], _xyz(light), *columns[i + 1 :]) / whole for i in range(3)]


def _xyz(die: Die) -> Sequence[float]:
    x, y, intensity = die
    return x / y * intensity, intensity, (1 - x - y) / y * intensity


def _determinant(*columns: Sequence[float]) -> float:
    a, b, c = columns
    return sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for i in range(3))
