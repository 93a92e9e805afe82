"""The colour arithmetic: which drives make a set of dies give a wanted white.

A die is (x, y, intensity). The work is done in CIE 1960 u and v. There, the lights of one colour
temperature lie on a line across the locus of black bodies, and a mix lies at the average of its
dies' places, each weighted by its X + 15 Y + 3 Z.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def black_body(k: float) -> tuple[float, float]:
    """Its u and v, by Krystek's approximation, which is good from 1000 to 15000 K."""
    return (
        (0.860117757 + k * (1.54118254e-4 + k * 1.28641212e-7))
        / (1 + k * (8.42420235e-4 + k * 7.08145163e-7)),
        (0.317398726 + k * (4.22806245e-5 + k * 4.20481691e-8))
        / (1 + k * (-2.89741816e-5 + k * 1.61456053e-7)),
    )


def drives_for(dies: Any, k: float, surrounding: Any = None) -> list[float]:
    """How hard to drive each die for a white of ``k``, or the nearest they make. The most is 1.

    Two dies either side of ``k`` give its temperature, a little off the locus. For colour dies,
    ``surrounding`` first looks for three that land on it.
    """
    (u, v), warmer, cooler = black_body(k), black_body(k * 0.99), black_body(k * 1.01)
    du, dv = cooler[0] - warmer[0], cooler[1] - warmer[1]
    along, across, weights = [], [], []
    for x, y, intensity in dies:
        scale = 12 * y - 2 * x + 3
        off_u, off_v = 4 * x / scale - u, 6 * y / scale - v
        along.append(off_u * du + off_v * dv)
        across.append(off_u * dv - off_v * du)
        weights.append(intensity * scale / y)

    shares = surrounding and surrounding(along, across) or _either_side(along, across, surrounding)
    drives = [shares.get(die, 0) / weights[die] for die in range(len(dies))]
    return [drive / max(drives) for drive in drives]


def _either_side(along: list[float], across: list[float], colored: Any) -> dict[int, float]:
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
                pairs.append((miss if colored else apart, a, b, share))
    if not pairs:
        return {min(dies, key=lambda die: abs(along[die])): 1}
    _, a, b, share = min(pairs)
    return {a: share, b: 1 - share}
