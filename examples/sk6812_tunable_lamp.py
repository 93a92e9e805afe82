"""A tunable-white lamp that steps from candlelight to daylight."""

import time

import board

from sk6812_circuitpython import SK6812

PIN = board.D5  # Where the strip's DIN is wired. On a Pico: board.GP0. On a Pi: board.D18.
NUM_PIXELS = 30

lamp = SK6812(PIN, NUM_PIXELS, variant="wwa")

while True:
    for temperature in (1900, 2700, 4000, 6500):
        # kelvin() works out the mix of LEDs. The second number is the level, from 0 to 1.
        lamp.fill(lamp.kelvin(temperature, 0.5))
        print(temperature, "K")
        time.sleep(1)
