"""Red, green, blue and then the white LED of an RGBW strip."""

import time

import board

from sk6812_circuitpython import SK6812

PIN = board.GP0  # Where the strip's DIN is wired. On a Pi: board.SPI()
NUM_PIXELS = 30

pixels = SK6812(PIN, NUM_PIXELS, variant="rgbw", brightness=0.25)

while True:
    # A colour is (red, green, blue, white), each from 0 to 255.
    for color in ((255, 0, 0, 0), (0, 255, 0, 0), (0, 0, 255, 0), (0, 0, 0, 255)):
        pixels.fill(color)
        time.sleep(1)
