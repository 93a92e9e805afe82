"""Shows RGB colours on a strip that has only white dies."""

from __future__ import annotations

from micropython import const

from .._light.warmth import mix_warmth

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._options import Options

_FINE = 0xFFFFF  # Full light, as a whole number that is fine enough to undo any gamma.


def converter_for(options: Options) -> Callable[[int], int] | None:
    """What turns ``0xRRGGBB`` into the strip's own colour, packed.

    None in "auto", where the strip takes RGB colours as they are.
    """
    if options.white_mode == "auto":
        return None
    gamma = options.gamma

    def through_gamma(color: int) -> int:
        """Dies are mixed as light, so go through the strip's gamma and back."""
        red, green, blue = _powers([color >> 16, color >> 8 & 255, color & 255], 255, gamma, _FINE)
        dies = [0, 0, 0]
        mix_warmth(red, green, blue, dies)
        dies = _powers(dies, _FINE, 1 / gamma, 255)
        return dies[0] << 16 | dies[1] << 8 | dies[2]

    return brightest if options.order == "WWW" else _warmth if gamma == 1 else through_gamma


def brightest(color: int) -> int:
    return max(color >> 16, color >> 8 & 255, color & 255) * 0x010101


def _warmth(color: int) -> int:
    """``mix_warmth`` for a packed colour. It calls nothing, which makes it thrice as fast."""
    level = red = color >> 16
    green = color >> 8 & 255
    blue = color & 255
    if green > level:
        level = green
    if blue > level:
        level = blue
    hot = 3 * (red - blue)
    if hot <= 0:
        return level << 16 | level + red - blue
    if hot <= level:
        return level - hot << 16 | level
    if hot <= 2 * level:
        return hot - level << 8 | level
    return level << 8 | 3 * level - hot


def _powers(values: list[int], full: int, power: float, new_full: int) -> list[int]:
    return [int((value / full) ** power * new_full + 0.5) for value in values]
