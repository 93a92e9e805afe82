"""A wake-up light: dark for a while, then a sunrise that stays lit."""

import time

import board

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.lamp import Lamp

PIN = board.GP0  # Where the strip's DIN is wired. On a Pi: board.SPI()
NUM_PIXELS = 30
SLEEP_SECONDS = 2  # For a real night: 8 * 60 * 60.
RISE_SECONDS = 20  # For a real morning: 30 * 60.

# Any variant works here. Tunable white makes the best dawn.
lamp = Lamp(SK6812(PIN, NUM_PIXELS, variant="wwa"))
time.sleep(SLEEP_SECONDS)

lamp.set(kelvin=1800, level=0.01, seconds=0)  # The first glow.
lamp.set(kelvin=5000, level=1, seconds=RISE_SECONDS)
while lamp.update():
    pass
print("Good morning!")  # Or start a sound here.
