"""A lamp that a button steps through warm white, daylight and off.

To try it with no hardware: sk6812 run code.py, and press the key that it shows.
"""

import board
import keypad

from sk6812_circuitpython import SK6812

PIN = board.D5  # Where the strip's DIN is wired. On a Pico: board.GP0. On a Pi: board.D18.
BUTTON = board.D6  # The button's other leg goes to ground.
NUM_PIXELS = 30

lamp = SK6812(PIN, NUM_PIXELS, variant="rgbw", brightness=0.5)
buttons = keypad.Keys((BUTTON,), value_when_pressed=False, pull=True)
colors = (lamp.kelvin(2700), lamp.kelvin(6500), 0)

step = 0
lamp.fill(colors[step])
while True:
    event = buttons.events.get()
    if event and event.pressed:
        step = (step + 1) % len(colors)
        lamp.fill(colors[step])
