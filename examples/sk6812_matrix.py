"""Rain on a matrix. To preview it: sk6812 run code.py --grid 8x8 --serpentine

On a board, first: circup install adafruit_led_animation
"""

import board
from adafruit_led_animation.animation.grid_rain import RainbowRain
from adafruit_led_animation.grid import PixelGrid

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import adapt

PIN = board.GP0  # Where the matrix's DIN is wired. On a Pi: board.SPI()
WIDTH = 8
HEIGHT = 8

pixels = SK6812(PIN, WIDTH * HEIGHT, variant="rgb", brightness=0.5)

# In most matrices every second row runs backwards. If yours does not, use alternating=False.
grid = PixelGrid(adapt(pixels), WIDTH, HEIGHT, alternating=True)
rain = RainbowRain(grid, speed=0.08, count=5)

while True:
    rain.animate()
