"""A night light that fades out slowly, without visible steps."""

import time

import board

from sk6812_circuitpython import SK6812

PIN = board.D5  # Where the strip's DIN is wired. On a Pico: board.GP0. On a Pi: board.D18.
NUM_PIXELS = 12
FADE_SECONDS = 60

# Dithering makes the levels between the dimmest steps. It needs a steady stream of frames.
pixels = SK6812(PIN, NUM_PIXELS, variant="rgbw", dither=True, brightness=0, auto_write=False)
pixels.fill((255, 60, 0, 120))

start = time.monotonic()
left = 1.0
while left > 0:
    left = max(1 - (time.monotonic() - start) / FADE_SECONDS, 0)
    pixels.brightness = 0.1 * left * left  # Squared, the fade looks even to the eye.
    pixels.show()
