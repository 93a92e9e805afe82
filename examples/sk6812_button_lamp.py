"""A warm lamp that a button fades on and off.

To try it with no hardware: sk6812 run code.py, and press the key that it shows.
"""

import board
import keypad

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.lamp import Lamp

PIN = board.GP0  # Where the strip's DIN is wired. On a Pi: board.SPI()
BUTTON = board.GP15  # Its other leg goes to ground. On a Pi: board.D17
NUM_PIXELS = 30

lamp = Lamp(SK6812(PIN, NUM_PIXELS, variant="rgbw", brightness=0.5))
buttons = keypad.Keys((BUTTON,), value_when_pressed=False, pull=True)

lamp.set(kelvin=2700)
while True:
    event = buttons.events.get()
    if event and event.pressed:
        lamp.toggle()
    lamp.update()
