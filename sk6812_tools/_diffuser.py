"""What a shade over the LEDs does to their light."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache

from ._layout import Place

Drives = tuple[float, ...]

_SPREAD = 0.9  # How far an LED's light reaches, in LEDs.
_REACH = 2


def diffused(leds: Sequence[Sequence[int]], places: Sequence[Place]) -> list[Drives]:
    """Each LED's channels, mixed with those of its neighbours of the same kind."""
    even = _evened(leds)
    mixed = []
    for own, neighbours in zip(even, _neighbours(tuple(places[: len(leds)]))):
        alike = [(even[i], weight) for i, weight in neighbours if len(even[i]) == len(own)]
        total = sum(weight for _, weight in alike)
        mixed.append(
            tuple(sum(led[c] * weight for led, weight in alike) / total for c in range(len(own)))
        )
    return mixed


def _evened(leds: Sequence[Sequence[int]]) -> list[Drives]:
    """A run of LEDs that differ by one step at most is one dithered colour, and shows as that."""
    even: list[Drives] = []
    start = 0
    while start < len(leds):
        least = most = tuple(leds[start])
        stop = start + 1
        while stop < len(leds) and len(leds[stop]) == len(least):
            low, high = tuple(map(min, least, leds[stop])), tuple(map(max, most, leds[stop]))
            if any(b - a > 1 for a, b in zip(low, high)):
                break
            least, most, stop = low, high, stop + 1
        even += [tuple(sum(each) / (stop - start) for each in zip(*leds[start:stop]))] * (
            stop - start
        )
        start = stop
    return even


@lru_cache(maxsize=8)
def _neighbours(places: tuple[Place, ...]) -> list[list[tuple[int, float]]]:
    squares: dict[tuple[int, int], list[int]] = {}
    for i, (x, y) in enumerate(places):
        squares.setdefault((round(x), round(y)), []).append(i)
    around = range(-_REACH, _REACH + 1)
    return [
        [
            (i, math.exp(-((math.dist((x, y), places[i]) / _SPREAD) ** 2) / 2))
            for dx in around
            for dy in around
            for i in squares.get((round(x) + dx, round(y) + dy), ())
        ]
        for x, y in places
    ]
