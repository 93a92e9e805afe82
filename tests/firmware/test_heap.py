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


def test_garbage_does_not_grow_with_the_strip(pico):
    script = """
        import board, gc, random
        from sk6812_circuitpython import SK6812
        for variant in ("rgb", "rgbw", "wwa", "white"):
            for n in (10, 40, 60, 240):  # Two for the loops, and two for the arrays.
                with SK6812(board.GP0, n, variant=variant, white_mode="auto", gamma=2.2,
                            max_ma=100 * n, auto_write=False) as pixels:
                    pixels[:] = [random.getrandbits(24) for _ in range(n)]
                    pixels.show()
                    gc.collect()
                    before = gc.mem_alloc()
                    pixels.show()
                    print(gc.mem_alloc() - before)
    """
    garbage = list(map(int, pico.run(script).text.split()))
    assert len(garbage) == 16 and garbage[0::2] == garbage[1::2]
    assert max(garbage[0::4]) < 1000


def test_without_room_for_arrays_the_loops_do_the_work(pico):
    script = """
        import board, busio, sys
        from sk6812_circuitpython import SK6812
        bus = busio.SPI(board.GP2, MOSI=board.GP3)
        SK6812(bus, 2, variant="rgbw", white_mode="auto")  # Loads what any strip like it needs.
    """
    then = """
        SK6812(bus, 300, variant="rgbw", white_mode="auto").fill((9, 8, 7))
        assert not [name for name in sys.modules if "array" in name]
    """
    (frame,) = pico.run(script, leaving_free(30000), then).frames
    assert frame.inside("rgbw") == bytes([1, 2, 0, 7]) * 300
