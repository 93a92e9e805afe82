"""Prints the frames of many strips. CPython runs it too, and the two must agree."""

import sys

if sys.implementation.name != "cpython":
    import harness  # noqa: F401

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs import Output


class Printer(Output):
    def write(self, frame):
        print(*frame)


COLORS = [(i * 37 % 256, i * i * 11 % 256, 255 - i * 53 % 256) for i in range(24)]

for variant, modes in (
    ("rgb", "direct"),
    ("rgbw", "direct auto boost"),
    ("wwa", "direct auto"),
    ("white", "direct auto"),
):
    for mode in modes.split():
        for options in (
            {"brightness": 0.37},
            {
                "gamma": 2.2,
                "brightness": 0.8,
                "balance": (1, 0.7, 0.4, 0.9)[: 3 + (variant == "rgbw")],
            },
            {"max_ma": 150, "dither": True},
            {"white_kelvin": 3000} if variant == "rgbw" else {"gamma": 0.7},
        ):
            pixels = SK6812(Printer(), 24, variant=variant, white_mode=mode, **options)
            pixels[:] = COLORS
            pixels[:] = [pixels.kelvin(1500 + 250 * i, 0.8) for i in range(24)]
