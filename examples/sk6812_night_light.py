"""A night light that fades out slowly, without visible steps."""

import board

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.lamp import Lamp

PIN = board.GP0  # Where the strip's DIN is wired. On a Pi: board.SPI()
NUM_PIXELS = 12
FADE_SECONDS = 60

lamp = Lamp(SK6812(PIN, NUM_PIXELS, variant="rgbw"))
lamp.set(kelvin=2200, level=0.4, seconds=0)
lamp.off(seconds=FADE_SECONDS)
while lamp.update():
    pass
