"""What a board pays for."""

import gc
import sys

from harness import IS_BASIC, Bus, Wire, board, needs_room, run

from sk6812_circuitpython import SK6812

FULL = {"_strip", "_options"}
EVERYTHING = {"white_mode": "auto", "gamma": 2.2, "max_ma": 700, "dither": True}


def test_a_plain_strip_loads_no_other_feature():
    with SK6812(board.D5, 30, pixel_order="GRBW", brightness=0.3, auto_write=1) as pixels:
        pixels.fill((1, 2, 3))
        pixels.brightness = 1.01
        assert pixels.brightness == 1 and list(pixels) == [(1, 2, 3, 0)] * 30
    loaded = {name.split(".", 1)[1] for name in sys.modules if "circuitpython." in name}
    assert loaded <= {"_basic", "_small_pixelbuf"} | (set() if IS_BASIC else FULL), loaded


def garbage_per_show(output, n, variant, options):
    with SK6812(output, n, variant=variant, auto_write=False, **options) as pixels:
        pixels.max_ma = pixels.max_ma and 5 * n
        pixels.fill((255, 200, 100))
        pixels.show()
        gc.collect()
        gc.disable()
        before = gc.mem_alloc()
        pixels.show()
        garbage = gc.mem_alloc() - before
        gc.enable()
    return garbage


@needs_room
def test_show_allocates_nothing_that_grows_with_the_strip():
    from sk6812_circuitpython.outputs.pio import PIOOutput

    Wire.log = None
    for output, background in (
        (board.D5, False),
        (Bus(), False),
        (Bus(4000000), False),
        (PIOOutput(board.D5), False),
        (PIOOutput(board.D5), True),
    ):
        for variant in ("rgb", "rgbw", "wwa", "white"):
            for options in ({}, EVERYTHING):
                options = dict(options, background=background)
                short, long = [garbage_per_show(output, n, variant, options) for n in (160, 640)]
                assert long <= short + 64, (variant, options, short, long)


run(globals())
