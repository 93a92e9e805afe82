"""All the light that a short white strip needs, until an option is turned on."""

from __future__ import annotations

import gc

# On a longer strip this loop is slower than the wire, so the full light is worth its memory,
# on a board that has this much free.
_SHORT_PIXELS = 60
_ROOMY_BYTES = 60000


class PlainWhite:
    """Puts each pixel's brightest channel on all three, just as the full light would."""

    def __init__(self, frame: bytearray) -> None:
        self._frame = frame

    def render(self, pixels: bytearray, brightness: float) -> None:
        frame, gain = self._frame, int(brightness * 65536 + 0.5)
        for i in range(0, len(frame), 3):
            level = max(pixels[i], pixels[i + 1], pixels[i + 2]) * gain + 32768 >> 16
            frame[i] = frame[i + 1] = frame[i + 2] = level


def light_for(frame: bytearray) -> PlainWhite | None:
    """None where the full light is the better choice."""
    is_short = len(frame) <= 3 * _SHORT_PIXELS
    is_roomy = gc.mem_free() > _ROOMY_BYTES  # type: ignore[attr-defined]
    return PlainWhite(frame) if is_short or not is_roomy else None
