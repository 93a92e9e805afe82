"""A wake-up light: dark for a while, then a sunrise that stays lit."""

import time

import board

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import Sunrise

PIN = board.D5  # Where the strip's DIN is wired. On a Pico: board.GP0. On a Pi: board.D18.
NUM_PIXELS = 30
SLEEP_SECONDS = 2  # For a real night: 8 * 60 * 60.
RISE_SECONDS = 20  # For a real morning: 30 * 60.

# Any variant works here. Tunable white makes the best dawn.
pixels = SK6812(PIN, NUM_PIXELS, variant="wwa", brightness=0.5)
pixels.fill(0)


def good_morning(animation):
    print("Good morning!")  # Or start a sound here.


sunrise = Sunrise(pixels, speed=0.05, duration=RISE_SECONDS)
sunrise.add_cycle_complete_receiver(good_morning)

time.sleep(SLEEP_SECONDS)
while True:
    sunrise.animate()
