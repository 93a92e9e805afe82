"""Three levels of light on a plain white strip."""

import time

import board

from sk6812_circuitpython import SK6812

PIN = board.GP0  # Where the strip's DIN is wired. On a Pi: board.SPI()
NUM_PIXELS = 30

pixels = SK6812(PIN, NUM_PIXELS, variant="white", brightness=0.25)

while True:
    # A colour is one level, from 0 to 255.
    for level in (16, 64, 255):
        pixels.fill(level)
        time.sleep(1)
