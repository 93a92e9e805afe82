"""How LEDs look on a screen: their colour and their place."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

from sk6812_circuitpython._light.color_dies import on_screen, white_die

from ._chain import Led

T = TypeVar("T")


def rgb_for(k: float) -> list[float]:
    return on_screen(white_die(k, 1))


_PRIMARIES = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]
# The light of each die in linear sRGB.
_TINTS = {
    "rgb": _PRIMARIES,
    "rgbw": [*_PRIMARIES, rgb_for(4500)],
    "wwa": [rgb_for(7500), rgb_for(1750), rgb_for(2900)],
    "white": [[part / 3 for part in rgb_for(4000)]] * 3,
}


@lru_cache(maxsize=4096)
def screen_color(kind: str, led: Led) -> tuple[int, int, int]:
    """An LED's levels are linear light; a screen wants them gamma-encoded."""
    light = [sum(level * tint[c] for level, tint in zip(led, _TINTS[kind])) for c in range(3)]
    full = max(255, *light)  # Too bright for the screen: keep the hue.
    red, green, blue = (round(255 * (part / full) ** (1 / 2.2)) for part in light)
    return red, green, blue


class Layout(NamedTuple):
    """A matrix's width, or 0 for a strip; and whether every second row runs backwards."""

    width: int = 0
    serpentine: bool = False

    def rows(self, leds: Sequence[T], room: int) -> list[list[T | None]]:
        """The LEDs in rows. A strip wraps after ``room``; None pads a short backward row."""
        width = self.width or room
        rows: list[list[T | None]] = [list(leds[i : i + width]) for i in range(0, len(leds), width)]
        if self.serpentine:
            rows[1::2] = [[*[None] * (width - len(row)), *reversed(row)] for row in rows[1::2]]
        return rows
