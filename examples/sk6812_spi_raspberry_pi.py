"""A moving dot over SPI, with exact timing and no sudo. This is for a Raspberry Pi.

Wire the strip's DIN to MOSI (GPIO 10, pin 19). `sk6812 doctor --spi` checks the Pi's settings.
"""

import time

import board

from sk6812_circuitpython import SK6812

BUS = board.SPI()
NUM_PIXELS = 60

# `with` turns the strip off when the script ends, on Ctrl-C too.
with SK6812(BUS, NUM_PIXELS, variant="rgbw", brightness=0.5, auto_write=False) as pixels:
    print(pixels.timing_report())
    while True:
        for i in range(NUM_PIXELS):
            pixels.fill((0, 0, 20, 0))
            pixels[i] = (0, 0, 0, 255)
            pixels.show()
            time.sleep(0.02)
