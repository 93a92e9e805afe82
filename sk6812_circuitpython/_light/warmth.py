"""How an RGB colour is shown on the cool, amber and warm dies, and the way back.

Warmth is red minus blue, as a share of the brightest channel. One die is always at that
channel's level, and the others fade in and out:

    warmth   -1     0     1/3    2/3     1
    cool      1     1      0      0      0
    warm      0     1      1      1      0
    amber     0     0      0      1      1
"""

from __future__ import annotations


def mix_warmth(red: int, green: int, blue: int, dies: list[int]) -> None:
    """Put (cool, amber, warm) in ``dies``; a returned tuple would be garbage for each pixel."""
    level = max(red, green, blue)
    hot = 3 * max(red - blue, 0)
    dies[0] = max(level - hot, 0)
    dies[1] = min(max(hot - level, 0), level)
    dies[2] = min(level - max(blue - red, 0), 3 * level - hot)


def color_of_mix(cool: float, amber: float, warm: float) -> tuple[float, float, float]:
    """The RGB colour that gives this mix of warm with either cool or amber."""
    level = max(cool, amber, warm)
    if cool > warm:
        red, blue = warm, level
    elif amber > warm:
        red, blue = level, warm / 3
    else:
        red, blue = level, (2 * level + cool - amber) / 3
    return red, (red + blue) / 2, blue
