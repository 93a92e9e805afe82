"""Thresholds that make the levels between two steps."""

from __future__ import annotations

_IN_TIME = bytes([32 * eighth + 16 for eighth in (0, 4, 2, 6, 1, 5, 3, 7)])
_GOLDEN = 25033  # 0.382 of a circle of 65536.


def patterns_for(dither: bool | str, n: int) -> list[bytes]:
    """The thresholds along the strip, for each frame in turn."""
    if dither == "space":
        return [scattered(n)]
    # A pixel takes each of the eight in turn, one frame after its neighbour.
    return [_IN_TIME[phase:] + _IN_TIME[:phase] for phase in range(8)]


def scattered(n: int) -> bytes:
    """A threshold for each pixel: evenly spaced in value, and with like values far apart.

    Stepping round a circle by the golden ratio never lands near a recent place, so the order of
    those places scatters well at every fraction. There are only 256 values, so a longer strip
    repeats the pattern.
    """
    count = min(n, 256)
    places = sorted([pixel * _GOLDEN % 65536 * 256 + pixel for pixel in range(count)])
    thresholds = bytearray(count)
    for rank, place in enumerate(places):
        thresholds[place & 255] = (256 * rank + 128) // count
    return bytes(thresholds)


def repeated(pattern: bytes, count: int) -> bytes:
    """A threshold for each of ``count`` pixels."""
    return (pattern * (count // len(pattern) + 1))[:count]
