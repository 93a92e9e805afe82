"""A rainbow, a comet and a chase on an RGB strip.

On a board, first: circup install adafruit_led_animation
"""

import board
from adafruit_led_animation.animation.chase import Chase
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.rainbow import Rainbow
from adafruit_led_animation.color import AMBER, JADE
from adafruit_led_animation.sequence import AnimationSequence

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import adapt

PIN = board.GP0  # Where the strip's DIN is wired. On a Pi: board.SPI()
NUM_PIXELS = 30

# The animations get adapt(...) in place of the strip.
strip = adapt(SK6812(PIN, NUM_PIXELS, variant="rgb", brightness=0.5))

animations = AnimationSequence(
    Rainbow(strip, speed=0.04, period=2, step=8),
    Comet(strip, speed=0.04, color=JADE, tail_length=10, bounce=True),
    Chase(strip, speed=0.08, color=AMBER, size=3, spacing=5),
    advance_interval=2,  # Seconds for each.
)

while True:
    animations.animate()
