"""How LEDs look on a screen: their colour and their place."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple, TypeVar

from sk6812_circuitpython._light.kelvin import dies_of
from sk6812_circuitpython._light.tint import on_screen

from ._chain import Led

T = TypeVar("T")

UNLIT = (40, 40, 46)
_DIMMEST = 0.55  # The least of a screen's range that a lit LED is given.

_PRIMARIES = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]


def _white(k: float) -> list[float]:
    return on_screen(dies_of("rgbw", "rgbw", k)[3])


# The light of each die in linear sRGB.
_TINTS = {
    "rgb": _PRIMARIES,
    "rgbw": [*_PRIMARIES, _white(4500)],
    "wwa": [_white(7500), _white(1750), _white(2900)],
    "white": [[part / 3 for part in _white(4000)]] * 3,
}


def light_of(led: Led) -> float:
    return min(sum(led) / 255, 1)


@lru_cache(maxsize=4096)
def screen_color(kind: str, led: Led) -> tuple[int, int, int]:
    """A lit LED as the eye sees it: far brighter than a screen, so that dim orange is not brown."""
    light = [sum(level * tint[c] for level, tint in zip(led, _TINTS[kind])) for c in range(3)]
    top = _DIMMEST + (1 - _DIMMEST) * min(max(light) / 255, 1) ** 0.2
    # As it dims it sinks toward the unlit package, not toward black. That keeps the hue too.
    floor = min(1, 3.5 * (1 - top)) * max(UNLIT)
    hue = [(part / max(light)) ** (1 / 2.2) for part in light]
    red, green, blue = (round(floor + (255 * top - floor) * part) for part in hue)
    return red, green, blue


class Layout(NamedTuple):
    """How LEDs are laid out. A strip has a width of 0.

    A matrix is wired in rows, or in columns; if it is serpentine, every second one runs backwards.
    """

    width: int = 0
    serpentine: bool = False
    column_height: int = 0

    def rows(self, leds: Sequence[T], room: int) -> list[list[T | None]]:
        """The LEDs in rows. A strip wraps after ``room``; None pads a short backward row."""
        width = self.column_height or self.width or room
        rows: list[list[T | None]] = [list(leds[i : i + width]) for i in range(0, len(leds), width)]
        if self.serpentine:
            rows[1::2] = [[*[None] * (width - len(row)), *reversed(row)] for row in rows[1::2]]
        return [list(row) for row in zip_longest(*rows)] if self.column_height else rows
