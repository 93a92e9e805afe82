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
    """Put cool, amber and warm in ``dies``; a returned tuple would be garbage for each pixel."""
    level = max(red, green, blue)
    hot = 3 * (red - blue)
    if hot <= level:
        dies[0] = level - hot if hot > 0 else level
        dies[1] = 0
        dies[2] = level if hot > 0 else level + red - blue
    else:
        dies[0] = 0
        dies[1] = level if hot > 2 * level else hot - level
        dies[2] = 3 * level - hot if hot > 2 * level else level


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
