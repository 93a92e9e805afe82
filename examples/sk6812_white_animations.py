"""Animations on a plain white strip. Any colour shows as its brightest channel.

On a board, first: circup install adafruit_led_animation
"""

import board
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.sparkle import Sparkle
from adafruit_led_animation.color import WHITE
from adafruit_led_animation.sequence import AnimationSequence

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import adapt

PIN = board.GP0  # Where the strip's DIN is wired. On a Pi: board.SPI()
NUM_PIXELS = 30

# With gamma, the comet's tail fades evenly to the eye.
strip = adapt(SK6812(PIN, NUM_PIXELS, variant="white", brightness=0.4, gamma=2.2))

animations = AnimationSequence(
    Comet(strip, speed=0.04, color=WHITE, tail_length=12, bounce=True),
    Sparkle(strip, speed=0.04, color=WHITE, num_sparkles=3),
    advance_interval=3,  # Seconds for each.
)

while True:
    animations.animate()
