"""Shows RGB colours on a strip that has only white dies."""

from __future__ import annotations

import sys

from .._light.warmth import mix_warmth

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .._light.options import Options

_FINE = 0xFFFFF  # Full light, as a whole number that is fine enough to undo any gamma.


def converter_for(options: Options) -> Callable[[Any], int] | None:
    """What turns ``0xRRGGBB`` or ``(r, g, b)`` into the strip's own colour, packed.

    None in "auto", where the strip takes RGB colours as they are.
    """
    if options.white_mode == "auto":
        return None
    gamma, is_tunable = options.gamma, options.kind == "wwa"

    def convert(color: Any) -> int:
        if type(color) is int:
            red = color >> 16
            green = color >> 8 & 255
            blue = color & 255
        else:
            red, green, blue = color
        if not is_tunable:
            return max(red, green, blue) * 0x010101
        dies = [0, 0, 0]
        if gamma == 1:
            mix_warmth(red, green, blue, dies)
        else:  # Dies are mixed as light, so go through the strip's gamma and back.
            red, green, blue = _powers([red, green, blue], 255, gamma, _FINE)
            mix_warmth(red, green, blue, dies)
            dies = _powers(dies, _FINE, 1 / gamma, 255)
        return dies[0] << 16 | dies[1] << 8 | dies[2]

    if sys.implementation.name == "cpython":  # There a call costs more than the rest of a pixel.
        from functools import lru_cache

        return lru_cache(maxsize=4096)(convert)
    return convert


def _powers(values: list[int], full: int, power: float, new_full: int) -> list[int]:
    return [int((value / full) ** power * new_full + 0.5) for value in values]
