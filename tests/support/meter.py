"""Runs a script as `sk6812 run` does, and prints the most mA that its strips drew together."""

import sys
from pathlib import Path

from sheets import draw_ma

from sk6812_tools._screen import Screen
from sk6812_tools._simulator.bench import Bench, Plan
from sk6812_tools._simulator.controls import read_presses
from sk6812_tools._simulator.script import run_script


class Meter(Screen):
    def __init__(self):
        self.peak_ma, self._ma = 0, {}

    def update(self, chain):
        leds = zip(chain.kinds, chain.leds)
        self._ma[chain] = sum(draw_ma(kind, bytes(led)) for kind, led in leds)
        self.peak_ma = max(self.peak_ma, sum(self._ma.values()))


bench = Bench(Plan(None, 1500, 25, True, False, read_presses("")))
bench.screen = meter = Meter()
assert run_script(Path(sys.argv[1]), bench).status == 0
print(meter.peak_ma)
