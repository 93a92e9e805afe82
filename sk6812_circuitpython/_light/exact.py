"""One colour on the whole strip, finer than the stored pixels can hold it."""

from __future__ import annotations

from .._chips.lookup import wire_slots
from .dither import scattered

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .options import Options


class ExactFill:
    """The strip stores the nearest colour that it can, as for any fill.

    For as long as it still holds just that, the light shows ``pixels`` times ``gain`` instead,
    spread along the strip. So whatever else is drawn afterwards is not affected.
    """

    gain = 0.0

    def __init__(self, options: Options) -> None:
        self._n = options.n
        self._sources = wire_slots(
            options.order.replace("W", "") if options.bpp < len(options.order) else options.order
        )
        self.pixels = bytearray(options.n * options.bpp)
        self.thresholds = scattered(options.n)
        self._stored = b""

    def set(self, color: Sequence[int], gain: float, stored: Sequence[int]) -> None:
        self._stored = b""  # Until the rest is in place.
        self.pixels[:] = self._repeated(color)
        self.gain = gain
        self._stored = self._repeated(stored)

    def is_still_in(self, pixels: bytearray) -> bool:
        return pixels == self._stored

    def _repeated(self, color: Sequence[int]) -> bytes:
        pixel = bytearray(len(self._sources))
        for channel, slot in enumerate(self._sources):
            pixel[slot] = color[channel]
        return bytes(pixel) * self._n
