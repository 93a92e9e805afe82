"""Colours that run evenly through others."""

from __future__ import annotations

from micropython import const

from .._arguments.colors import read_color as read_color

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._arguments.colors import Color


class Palette:
    """256 colours that run evenly through two or more, for :meth:`Canvas.paint`::

        sea = Palette(0x000010, 0x0040FF, 0xFFFFFF)

    :param colors: Each is ``0xRRGGBB``, ``(r, g, b)`` or ``(r, g, b, w)``.
    """

    def __init__(self, *colors: Color) -> None:
        has_w = any(read_color(color, 3)[3:] != (0,) for color in colors)
        self._stops = [read_color(color, 3 + has_w)[: 3 + has_w] for color in colors]
        blend(self._stops, 1)  # Too few are refused now, though the rest is worked out when used.
        self._colors: list[Color] = []

    def _pick(self, values: bytes | bytearray, offset: int) -> list[Color]:
        if not self._colors:  # A list of ints takes a board no memory beyond the list itself.
            self._colors = [
                color if len(color) == 4 else color[0] << 16 | color[1] << 8 | color[2]
                for color in blend(self._stops, 256)
            ]
        colors = self._colors
        return [colors[value + offset & 255] for value in values]


def blend(stops: Sequence[Sequence[int]], count: int) -> list[tuple[int, ...]]:
    """``count`` colours from the first of these to the last. Whole numbers keep boards exact."""
    if len(stops) < 2:
        raise ValueError("give two or more colours, each as an argument of its own")
    colors, span = [], max(count - 1, 1)
    for i in range(count):
        stop, part = divmod(i * (len(stops) - 1), span)
        pairs = zip(stops[stop], stops[min(stop + 1, len(stops) - 1)])
        colors.append(tuple([(a * (span - part) + b * part + span // 2) // span for a, b in pairs]))
    return colors


RAINBOW = Palette(0xFF0000, 0x00FF00, 0x0000FF, 0xFF0000)
"""Red, green, blue and red again: the colours of ``rainbowio.colorwheel``."""

HEAT = Palette(0x000000, 0x500000, 0xFF1000, 0xFF7000, 0xFFFFFF)
"""A fire's colours: black, embers, red, orange, and white-hot."""
