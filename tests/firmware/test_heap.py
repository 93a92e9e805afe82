"""What stays on the heap, what a frame throws away, and what works when there is little left."""

import pytest

from support.heap import USES, heap_bytes, leaving_free


@pytest.mark.parametrize("use", [use for use, (limit, _) in USES.items() if limit])
def test_what_stays_is_within_its_limit(pico, use):
    limit, scripts = USES[use]
    assert max(heap_bytes(pico, script) for script in scripts) <= limit


def test_an_overshot_brightness_loads_nothing(pico):
    script = """
        import board, sys
        from sk6812_circuitpython import SK6812
        pixels = SK6812(board.GP0, 30, brightness=0.5)
        loaded = len(sys.modules)
    """
    then = "pixels.brightness = 1.01\nprint(pixels.brightness, len(sys.modules) - loaded)"
    assert pico.run(script, leaving_free(2000), then).text == "1.0 0"


def test_a_frame_of_60_pixels_makes_at_most_6_kb_of_garbage(pico):
    script = """
        import board, gc, random
        from sk6812_circuitpython import SK6812
        for variant in ("rgb", "rgbw", "wwa", "white"):
            with SK6812(board.GP0, 60, variant=variant, white_mode="auto", gamma=2.2,
                        max_ma=200, dither="space", auto_write=False) as pixels:
                pixels[:] = [random.getrandbits(24) for _ in range(60)]
                pixels.show()
                gc.collect()
                before = gc.mem_alloc()
                pixels.show()
                print(gc.mem_alloc() - before)
    """
    garbage = list(map(int, pico.run(script).text.split()))
    assert len(garbage) == 4 and max(garbage) <= 6144


@pytest.mark.parametrize(
    "options", ['variant="rgbw", white_mode="auto", max_ma=500', 'variant="white"']
)
def test_a_full_heap_inside_with_still_blanks_and_frees_the_pin(pico, options):
    script = f"""
        import board, digitalio
        from sk6812_circuitpython import SK6812
        ballast = None
        try:
            with SK6812(board.GP0, 60, {options}) as pixels:
                pixels.fill((9, 8, 7))
                while True:
                    ballast = (ballast,)
        except MemoryError:
            ballast = None
        digitalio.DigitalInOut(board.GP0)
    """
    assert [any(frame.data) for frame in pico.run(script).frames] == [True, False]


def test_a_new_option_keeps_the_arrays_when_memory_is_short(pico):
    script = """
        import board, time
        from sk6812_circuitpython import SK6812
        pixels = SK6812(board.GP0, 300, variant="rgbw", white_mode="auto", max_ma=2000)
        pixels[:] = range(0, 300 * 50000, 50000)
    """
    then = "pixels.max_ma = 1800\nprint(type(pixels._sk_light._stages).__name__)"
    assert pico.run(script, leaving_free(30000), then).text == "ArrayStages"


def test_without_room_for_arrays_the_loops_do_the_work(pico):
    script = """
        import board, busio, sys
        from sk6812_circuitpython import SK6812
        bus = busio.SPI(board.GP2, MOSI=board.GP3)
        SK6812(bus, 2, variant="rgbw").gamma  # Loads what any strip like it needs.
    """
    then = """
        SK6812(bus, 300, variant="rgbw", white_mode="auto").fill((9, 8, 7))
        assert not [name for name in sys.modules if "arrays" in name]
    """
    (frame,) = pico.run(script, leaving_free(30000), then).frames
    assert frame.inside("rgbw") == bytes([1, 2, 0, 7]) * 300
