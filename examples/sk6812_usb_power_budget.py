"""An RGBW strip that stays within what a USB port gives, however many pixels are lit."""

import time

import board

from sk6812_circuitpython import SK6812

PIN = board.GP0  # Where the strip's DIN is wired. On a Pi: board.SPI()
NUM_PIXELS = 60
BUDGET_MA = 400  # USB gives 500 mA, and the board needs some. This is an estimate, not a fuse.

# "auto" makes pale colours with the white LED, which takes less current than three colours.
pixels = SK6812(PIN, NUM_PIXELS, variant="rgbw", white_mode="auto", max_ma=BUDGET_MA)

while True:
    for lit in range(10, NUM_PIXELS + 1, 10):
        pixels[:lit] = [(255, 220, 180)] * lit  # The more are lit, the dimmer each one gets.
        print(lit, "pixels draw about", round(pixels.current_ma), "mA")
        time.sleep(0.5)
    pixels.fill(0)
