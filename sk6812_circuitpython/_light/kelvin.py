"""The colour that a script assigns for a white of some temperature.

The work is done in CIE 1960 u and v. There, the lights of one colour temperature lie on a line
across the locus of black bodies, and a mix lies at the average of its dies' places, each weighted
by its X + 15 Y + 3 Z.
"""

from __future__ import annotations

from micropython import const

from .._chips import datasheet, figures_of, kind_of

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from .._basic import BasicStrip, Variant
    from .._chips import Die

    Mixer = Callable[[float], Sequence[float]]


def read(strip: BasicStrip, name: str) -> Callable[..., tuple[int, ...]]:
    """A basic strip's ``kelvin``. It has no gamma, and drives each die directly."""
    kind, options = kind_of(strip._sk_order), strip._sk_options
    dies = dies_of(strip._sk_variant, kind, options and options.white_kelvin)
    return lambda k, level=1.0: color_for(lambda k: direct_parts(dies, kind, k), 1, k, level)


def color_for(parts_for: Mixer, gamma: float, k: float, level: float) -> tuple[int, ...]:
    """:param parts_for: Gives the colour for a white, from 0 to 1 and before gamma."""
    is_plain = type(k) in (int, float) and type(level) in (int, float)
    if not (is_plain and 1 <= k <= 1000000 and 0 <= level <= 1):
        from .._arguments.values import light_level, number

        k, level = number("k, in kelvin,", k, 1, 1000000), light_level(level)
    return tuple([int((max(part, 0) * level) ** (1 / gamma) * 255 + 0.5) for part in parts_for(k)])


def direct_parts(dies: tuple[Die, ...], kind: str, k: float) -> Sequence[float]:
    if kind == "white":
        return 1, 1, 1
    return steady_drives(dies, k) if kind == "wwa" else drives_for(dies, k, True)


def dies_of(
    variant: str | Variant | None, kind: str, white_kelvin: float | None
) -> tuple[Die, ...]:
    """The variant's dies, with an RGBW strip's white one at its ``white_kelvin``."""
    dies = figures_of(variant or kind).dies or datasheet(kind).dies or ()
    if not white_kelvin:
        return dies
    u, v = black_body(white_kelvin)
    scale = 2 * u - 8 * v + 4
    return dies[:3] + ((3 * u / scale, 2 * v / scale, dies[3][2]),)


def black_body(k: float) -> tuple[float, float]:
    """Its u and v, by Krystek's approximation, which is good from 1000 to 15000 K."""
    return (
        (0.860117757 + k * (1.54118254e-4 + k * 1.28641212e-7))
        / (1 + k * (8.42420235e-4 + k * 7.08145163e-7)),
        (0.317398726 + k * (4.22806245e-5 + k * 4.20481691e-8))
        / (1 + k * (-2.89741816e-5 + k * 1.61456053e-7)),
    )


def steady_drives(dies: tuple[Die, ...], k: float) -> list[float]:
    """For tunable white: no brighter than the weaker white die, so that a sweep looks steady."""
    drives = drives_for(dies, k, False)
    light = sum([drive * die[2] for drive, die in zip(drives, dies)])
    scale = min(1 / sum(drives), min(dies[0][2], dies[2][2]) / light)
    return [drive * scale for drive in drives]


def drives_for(dies: tuple[Die, ...], k: float, is_colored: bool) -> list[float]:
    """How hard to drive each die for a white of ``k``, or the nearest they make. The most is 1.

    Three colour dies that enclose the white land on the locus. Failing that, two dies either side
    of ``k`` give its temperature, a little off the locus.
    """
    k = min(max(k, 1000), 15000)
    (u, v), warmer, cooler = black_body(k), black_body(k * 0.99), black_body(k * 1.01)
    du, dv = cooler[0] - warmer[0], cooler[1] - warmer[1]
    along, across, weights = [], [], []
    for x, y, intensity in dies:
        scale = 12 * y - 2 * x + 3
        off_u, off_v = 4 * x / scale - u, 6 * y / scale - v
        along.append(off_u * du + off_v * dv)
        across.append(off_u * dv - off_v * du)
        weights.append(intensity * scale / y)

    shares = is_colored and _enclosing(along, across) or _either_side(along, across, is_colored)
    drives = [shares.get(die, 0) / weights[die] for die in range(len(dies))]
    return [drive / max(drives) for drive in drives]


def _enclosing(along: list[float], across: list[float]) -> dict[int, float] | None:
    """The shares of three dies that enclose the wanted white. Those with a white die go first."""
    for a, b, c in ((0, 1, 3), (1, 2, 3), (2, 0, 3), (0, 1, 2)):
        if c < len(along):
            area_a = along[b] * across[c] - along[c] * across[b]
            area_b = along[c] * across[a] - along[a] * across[c]
            area_c = along[a] * across[b] - along[b] * across[a]
            if (min(area_a, area_b, area_c) >= 0) != (max(area_a, area_b, area_c) <= 0):
                return {a: abs(area_a), b: abs(area_b), c: abs(area_c)}
    return None


def _either_side(along: list[float], across: list[float], is_colored: bool) -> dict[int, float]:
    """The shares of a cooler and a warmer die, or else the nearest die alone."""
    dies = range(len(along))
    pairs = []
    for a in dies:
        for b in dies:
            if along[a] > 0 >= along[b]:
                apart = along[a] - along[b]
                share = -along[b] / apart
                miss = abs(share * across[a] + (1 - share) * across[b])
                # Of colours, the mix that is nearest the locus; of whites, the two neighbours.
                pairs.append((miss if is_colored else apart, a, b, share))
    if not pairs:
        return {min(dies, key=lambda die: abs(along[die])): 1}
    _, a, b, share = min(pairs)
    return {a: share, b: 1 - share}
