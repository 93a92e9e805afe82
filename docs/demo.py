"""The picture in the README: one strip of each kind."""

import board
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.rainbow import Rainbow
from adafruit_led_animation.group import AnimationGroup

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import adapt

rgb = adapt(SK6812(board.D1, 30, variant="rgb"))
rgbw = adapt(SK6812(board.D2, 30, variant="rgbw"))
wwa = adapt(SK6812(board.D3, 30, variant="wwa"))
white = adapt(SK6812(board.D4, 30, variant="white", gamma=2.2))

rgbw.fill((0, 0, 90))
animations = AnimationGroup(
    Rainbow(rgb, speed=0.1, period=3, step=256 / 30),
    Comet(rgbw, speed=0.1, color=(0, 0, 0, 255), background_color=(0, 0, 90), ring=True),
    Rainbow(wwa, speed=0.1, period=3, step=256 / 30),
    Comet(white, speed=0.1, color=0xFFFFFF, tail_length=20, ring=True, reverse=True),
)

while True:
    animations.animate()
