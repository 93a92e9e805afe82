"""One colour on the whole strip, finer than the stored pixels can hold it."""

from __future__ import annotations

from micropython import const

from .dither import scattered

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence


class ExactFill:
    """The strip stores the nearest colour that it can, as for any fill.

    For as long as it holds just that, the light shows these ``levels`` in its place, spread along
    the strip by these ``thresholds``. So whatever else is drawn afterwards is not affected.

    :param sources: Where each channel stands in a stored pixel.
    :ivar shown: The levels of the last frame; None if the script drew that.
    """

    stored = b""
    shown: list[int] | None = None

    def __init__(self, n: int, sources: list[int]) -> None:
        self._n, self._sources = n, sources
        self.thresholds = scattered(n)

    def set(self, levels: list[int], color: Sequence[int]) -> None:
        pixel = bytearray(len(self._sources))
        for channel, slot in enumerate(self._sources):
            pixel[slot] = color[channel]
        self.stored = b""  # Until the levels are in place.
        self.levels = levels
        self.stored = bytes(pixel) * self._n
