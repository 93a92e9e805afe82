"""A tunable-white lamp that fades from candlelight to daylight, and back."""

import board

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.lamp import Lamp

PIN = board.GP0  # Where the strip's DIN is wired. On a Pi: board.SPI()
NUM_PIXELS = 30

lamp = Lamp(SK6812(PIN, NUM_PIXELS, variant="wwa"))

while True:
    for temperature in (1900, 2700, 4000, 6500):
        print(temperature, "K")
        lamp.set(kelvin=temperature, level=0.8, seconds=1)
        while lamp.update():
            pass
