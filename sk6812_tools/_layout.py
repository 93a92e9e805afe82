"""Where each LED of a strip is drawn."""

from __future__ import annotations

import math
from typing import NamedTuple

Place = tuple[float, float]

_RING_PITCH = 1.15  # Any closer, and two neighbours could fall on one character of a terminal.


class Layout(NamedTuple):
    """A strip has a width of 0.

    A matrix is wired in rows, or in columns; if it is serpentine, every second one runs backwards.
    A ring starts at the top, and runs clockwise.
    """

    width: int = 0
    serpentine: bool = False
    column_height: int = 0
    ring: bool = False
    diffuser: bool = False

    def shade_places(self, count: int) -> list[Place]:
        """Where the LEDs really are. A strip that is drawn in several rows is still one line."""
        return self.places(count, count)

    def places(self, count: int, room: int) -> list[Place]:
        """Each LED's x and y, with neighbours 1 apart. A strip wraps after ``room``."""
        if self.ring:
            return _ring(count)
        length = self.column_height or self.width or room
        places: list[Place] = []
        for i in range(count):
            line, along = divmod(i, length)
            if self.serpentine and line % 2:
                along = length - 1 - along
            places.append((line, along) if self.column_height else (along, line))
        return places


def _ring(count: int) -> list[Place]:
    radius = math.ceil(_RING_PITCH / 2 / math.sin(math.pi / count)) if count > 1 else 0
    angles = [math.tau * i / count for i in range(count)]
    return [(radius * (1 + math.sin(angle)), radius * (1 - math.cos(angle))) for angle in angles]
