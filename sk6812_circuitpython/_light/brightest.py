"""All the light that a plain white strip needs until an option is turned on."""

from __future__ import annotations


class Brightest:
    """Puts each pixel's brightest channel on all three, just as the pipeline would."""

    def __init__(self, n: int) -> None:
        self.frame = bytearray(3 * n)

    def run(self, pixels: bytearray, brightness: float) -> bytearray:
        frame, gain = self.frame, int(brightness * 65536 + 0.5)
        for i in range(0, len(frame), 3):
            level = max(pixels[i], pixels[i + 1], pixels[i + 2]) * gain + 32768 >> 16
            frame[i] = frame[i + 1] = frame[i + 2] = level
        return frame
