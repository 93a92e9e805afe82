"""A long rainbow on a Raspberry Pi Pico, drawn while the last frame is still being sent.

It draws about 750 mA, so it needs a supply of its own.
"""

import board
from rainbowio import colorwheel

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs.pio import PIOOutput

PIN = board.GP0  # Where the strip's DIN is wired. A Pi has no PIO: give it board.SPI() instead.
NUM_PIXELS = 120

pixels = SK6812(
    PIOOutput(PIN),  # PIO makes the pulses that this variant's datasheet asks for.
    NUM_PIXELS,
    variant="rgb",
    brightness=0.25,
    auto_write=False,
    background=True,  # show() returns at once.
)

while True:
    for turn in range(256):
        for i in range(NUM_PIXELS):
            pixels[i] = colorwheel((turn + i * 256 // NUM_PIXELS) % 256)
        pixels.show()
