"""Lamp on real firmware."""

import pytest

from sk6812_circuitpython.lamp import Lamp

from support.pico import CASE
from support.wire import recorded

HEAD = """
import board, time
from sk6812_circuitpython import SK6812
from sk6812_circuitpython.lamp import Lamp
"""
LIGHTS = [{"kelvin": 2700, "level": 0.1}, {"color": "#ff5000", "level": 0.7}, {"kelvin": 6500}]


@pytest.mark.parametrize("variant", ["rgbw", "wwa"])
def test_each_fade_ends_on_the_light_that_a_computer_makes(pico, variant):
    script = f"""
        lamp = Lamp(SK6812(board.GP0, 30, variant="{variant}", max_ma=300))
        for number, light in enumerate({LIGHTS}):
            case(number)
            lamp.set(seconds=0.15, **light)
            while lamp.update():
                pass
        case("still")
        lamp.update()
    """
    cases = pico.run(CASE, HEAD, script).cases()
    pixels, output = recorded(30, variant=variant, max_ma=300)
    lamp = Lamp(pixels)
    for number, light in enumerate(LIGHTS):
        lamp.set(seconds=0, **light)
        frames = [frame.inside(variant) for frame in cases[str(number)]]
        assert len(set(frames)) > 5 and abs(sum(frames[-1]) - sum(output.frames[-1])) <= 4
        assert max(abs(a - b) for a, b in zip(frames[-1], output.frames[-1])) <= 1
    assert cases["still"] == []
