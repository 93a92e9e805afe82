"""One colour on the whole strip, finer than the stored pixels can hold it."""

from __future__ import annotations

from .dither import scattered

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


class ExactFill:
    """The strip stores the nearest colour that it can, as for any fill.

    For as long as it still holds just that, the light shows a bright colour times a gain instead,
    spread along the strip. So whatever else is drawn afterwards is not affected.

    :param sources: Where each channel stands in a stored pixel.
    """

    def __init__(self, n: int, sources: list[int]) -> None:
        self._n, self._sources = n, sources
        self._pixels = bytearray(n * len(sources))
        self._thresholds = scattered(n)
        self._stored, self._gain = b"", 0.0

    def set(self, color: Sequence[int], gain: float, stored: Sequence[int]) -> None:
        self._stored = b""  # Until the rest is in place.
        self._pixels[:] = self._repeated(color)
        self._gain = gain
        self._stored = self._repeated(stored)

    def refine(
        self, pixels: bytearray, brightness: float, thresholds: bytes
    ) -> tuple[bytearray, float, bytes]:
        """What to render in place of these."""
        if pixels == self._stored:
            return self._pixels, brightness * self._gain, self._thresholds
        return pixels, brightness, thresholds

    def _repeated(self, color: Sequence[int]) -> bytes:
        pixel = bytearray(len(self._sources))
        for channel, slot in enumerate(self._sources):
            pixel[slot] = color[channel]
        return bytes(pixel) * self._n
