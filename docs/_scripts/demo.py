"""The picture in the README: a strip of each kind, and then a lamp that fades out."""

import time

import board
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.rainbow import Rainbow
from adafruit_led_animation.group import AnimationGroup

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import KelvinFade, adapt
from sk6812_circuitpython.lamp import Lamp

COUNT = 24

rgb = adapt(SK6812(board.D1, COUNT, variant="rgb"))
wwa = adapt(SK6812(board.D2, COUNT, variant="wwa"))
white = adapt(SK6812(board.D3, COUNT, variant="white", gamma=2.2))
lamp = Lamp(SK6812(board.D4, COUNT, variant="rgbw"))

animations = AnimationGroup(
    Rainbow(rgb, speed=0, period=COUNT / 10, step=256 / COUNT),
    KelvinFade(wwa, speed=0, period=COUNT / 10),
    Comet(white, speed=0, color=0xFFFFFF, tail_length=12, ring=True),
)

lamp.set(kelvin=2700, seconds=0)
for _ in range(COUNT):
    animations.animate()
    time.sleep(0.1)

animations.fill(0)
lamp.off(seconds=3)
while lamp.update():
    time.sleep(0.1)
time.sleep(0.3)
