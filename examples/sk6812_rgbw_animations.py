"""Two animations at once on an RGBW strip: a comet on one half, and white on the other.

On a board, first: circup install adafruit_led_animation
"""

import board
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.pulse import Pulse
from adafruit_led_animation.color import PURPLE
from adafruit_led_animation.group import AnimationGroup
from adafruit_led_animation.helper import PixelSubset

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import adapt

PIN = board.GP0  # Where the strip's DIN is wired. On a Pi: board.SPI()
NUM_PIXELS = 30

strip = adapt(SK6812(PIN, NUM_PIXELS, variant="rgbw", brightness=0.5))
left = PixelSubset(strip, 0, NUM_PIXELS // 2)
right = PixelSubset(strip, NUM_PIXELS // 2, NUM_PIXELS)

animations = AnimationGroup(
    Comet(left, speed=0.04, color=PURPLE, tail_length=6, bounce=True),
    Pulse(right, speed=0.04, color=(0, 0, 0, 255), period=2),  # The fourth number is white.
)

while True:
    animations.animate()
