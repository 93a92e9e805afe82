"""The picture in the README: a comet, a fire, a rainbow, and a lamp that dims and brightens."""

import random
import time

import board
from rainbowio import colorwheel

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.canvas import HEAT, RAINBOW, Canvas
from sk6812_circuitpython.lamp import Lamp

COUNT = 30
STEPS = 2 * COUNT - 2  # Those of the comet, there and back.

comet = Canvas(SK6812(board.GP0, COUNT, variant="rgb"))
fire = Canvas(SK6812(board.GP1, COUNT, variant="rgb"))
rainbow = Canvas(SK6812(board.GP2, COUNT, variant="rgb"))
lamp = Lamp(SK6812(board.GP3, COUNT, variant="rgbw", white_kelvin=3000))

random.seed(1)
heat = [0] * COUNT
for step in range(-STEPS, STEPS):  # The first round is not shown, so that the picture loops well.
    turn = step * 256 // STEPS % 256
    comet.fade(0.25)
    comet.add(abs(step % STEPS - COUNT + 1), colorwheel(turn))
    heat = [random.randint(150, 235)] + [max(h - random.randint(0, 16), 0) for h in heat[:-1]]
    fire.paint(HEAT, heat)
    rainbow.paint(RAINBOW, offset=turn)
    if step < 0:
        continue
    if step == 0:
        lamp.set(kelvin=4000, level=1, seconds=0)
    elif step < STEPS * 0.6:
        lamp.set(kelvin=2400, level=0.15, seconds=2)
    else:
        lamp.set(kelvin=4000, level=1, seconds=1.3)
    lamp.update()
    for canvas in (comet, fire, rainbow):
        canvas.show()
    time.sleep(0.06)
