"""Prints what each verb of a Canvas sends. Every board must print what CPython does."""

try:
    import numpy  # noqa: F401  On CPython, this must come before the harness hides `os`.
except ImportError:
    pass
import harness

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import adapt
from sk6812_circuitpython.canvas import HEAT, RAINBOW, Canvas, Palette
from sk6812_circuitpython.outputs import Output


class Print(Output):
    def write(self, frame):
        print(*frame)


for variant, view in (("rgb", None), ("rgbw", None), ("wwa", adapt), ("rgbw", adapt)):
    pixels = SK6812(Print(), 11, variant=variant)
    canvas, layer = Canvas(view(pixels) if view else pixels), Canvas(like=pixels)
    layer.gradient(0xFF0000, (0, 90, 200), 0xFFFFFF)
    for verb, arguments in (
        (canvas.paint, (RAINBOW,)),
        (canvas.add, (3, (200, 7, 7))),
        (canvas.blur, (0.3,)),
        (canvas.rotate, (-3,)),
        (canvas.blur, (1,)),
        (canvas.mix, (layer, canvas, 0.37)),
        (canvas.fade, (0.1,)),
        (canvas.rotate, (0,)),
        (canvas.paint, (HEAT, [25.5 * i for i in range(11)])),
        (canvas.paint, (Palette(9, (1, 2, 3, 200)), bytes(range(0, 220, 20)))),
        (canvas.fade, (1,)),
    ):
        verb(*arguments)
        canvas.show()
    harness.raises(ValueError, "0 to 255", canvas.paint, HEAT, [256] * 11)
    harness.raises(ValueError, "0 to 255", canvas.paint, HEAT, [-1] * 11)
