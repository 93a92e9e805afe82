"""All the light that a white strip needs, until an option is turned on."""


class PlainWhite:
    """Puts each pixel's brightest channel on all three, just as the pipeline would."""

    def __init__(self, frame: bytearray) -> None:
        self._frame = frame

    def render(self, pixels: bytearray, brightness: float) -> None:
        frame, gain = self._frame, int(brightness * 65536 + 0.5)
        for i in range(0, len(frame), 3):
            level = max(pixels[i], pixels[i + 1], pixels[i + 2]) * gain + 32768 >> 16
            frame[i] = frame[i + 1] = frame[i + 2] = level
