"""Animations on a tunable-white strip. Reds become amber, and blues cool white.

On a board, first: circup install adafruit_led_animation
"""

import board
from adafruit_led_animation.animation.rainbow import Rainbow
from adafruit_led_animation.sequence import AnimationSequence

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import Candle, KelvinFade, adapt

PIN = board.GP0  # Where the strip's DIN is wired. On a Pi: board.SPI()
NUM_PIXELS = 30

strip = adapt(SK6812(PIN, NUM_PIXELS, variant="wwa", brightness=0.5))

animations = AnimationSequence(
    Rainbow(strip, speed=0.04, period=2, step=8),
    KelvinFade(strip, speed=0.04, start=2200, end=6500, period=2),
    Candle(strip, speed=0.04, period=2),
    advance_on_cycle_complete=True,  # Each plays one period.
)

while True:
    animations.animate()
