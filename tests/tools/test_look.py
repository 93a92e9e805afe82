"""The colours and the places in which LEDs are drawn."""

import io

import pytest
from rich.console import Console

from sk6812_tools import Chain
from sk6812_tools._layout import Layout
from sk6812_tools._look import UNLIT, look_of, screen_color
from sk6812_tools._screen import picture

from support.processes import in_terminal
from support.wire import recorded

COLORED = ["rgb", "rgbw", "5050", "mini-e", "side-a", "SK6812RGBW-WW"]


def seen(variant, color):
    pixels, _ = recorded(1, variant=variant)
    led = pixels.kelvin(color) if isinstance(color, int) else (*color, 0)[: pixels.bpp]
    return screen_color(look_of(pixels.variant), led)


def test_whites_look_white_and_alike_on_every_variant():
    daylights, bulbs = ([seen(variant, k) for variant in [*COLORED, "wwa"]] for k in (6500, 2700))
    assert all(max(color) - min(color) <= 15 for color in [*daylights, seen("white", 6500)])
    assert all(red > green > blue >= 100 and red - blue > 50 for red, green, blue in bulbs)
    assert all(max(channel) - min(channel) <= 20 for channel in zip(*bulbs))


@pytest.mark.parametrize("variant", COLORED)
def test_all_three_colours_make_a_cool_white_and_each_alone_stays_pure(variant):
    red, green, blue = seen(variant, (255, 255, 255))
    assert 190 <= min(red, green) and red < blue == 255
    for pure in ((255, 0, 0), (0, 255, 0), (0, 0, 255)):
        assert seen(variant, pure) == pure
    assert seen(variant, (255, 20, 20))[1] < 130  # Pink is not taken for a white.


@pytest.mark.parametrize("variant", ["rgb", "wwa", "white"])
def test_a_fade_spans_most_of_the_screens_range(variant):
    tops = [max(seen(variant, (level,) * 3)) for level in (1, 4, 16, 64, 255)]
    assert tops == sorted(set(tops)) and max(UNLIT) + 30 < tops[0] < 115 and tops[-1] == 255


def test_the_white_led_is_the_one_that_the_script_names(script):
    text = "SK6812(board.SPI(), 1, variant='rgbw', white_kelvin=2700).fill((0, 0, 0, 255))"
    assert "38;2;255;22" in in_terminal("run", script(text))[1]


def drawn(chain, layout):
    return list(picture(chain, layout, Console(file=io.StringIO(), width=400, height=200)))


def test_a_terminal_picture_brings_its_own_dark_ground():
    dots = [segment for segment in drawn(Chain("rgb", 3), Layout()) if segment.text != "\n"]
    assert len(dots) == 6 and all(max(dot.style.bgcolor.triplet) < 30 for dot in dots)


def test_no_two_leds_of_a_ring_share_a_character():
    for count in range(1, 242):
        text = "".join(segment.text for segment in drawn(Chain("rgb", count), Layout(ring=True)))
        assert text.count("·") + text.count(".") == count
