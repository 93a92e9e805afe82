"""adapt() by itself, and under Adafruit's other pixel libraries."""

import random

import numpy as np
import pytest
from adafruit_fancyled import adafruit_fancyled as fancy
from adafruit_led_animation.helper import PixelSubset

from sk6812_circuitpython.animation import adapt

from support.sheets import KINDS, draw_ma
from support.wire import recorded

RED_ON = {"rgb": "00 ff 00", "rgbw": "00 ff 00 00", "wwa": "00 ff 00", "white": "ff ff ff"}


@pytest.mark.parametrize(
    "variant, color, wire",
    [
        ("rgb", (200, 10, 0, 100), "6e ff 64"),
        ("rgb", (300, -5, 7.9), "00 ff 07"),
        ("rgbw", (0, 0, 0, 200.0), "00 00 00 c8"),
        ("wwa", (0, 0, 200), "c8 00 00"),
        ("wwa", (0, 0, 0, 200), "c8 00 c8"),
        ("white", (0, 0, 0, 200), "c8 c8 c8"),
        ("white", np.array([9, 1, 1]), "09 09 09"),
    ],
)
def test_a_colour_on_the_wire(variant, color, wire):
    pixels, output = recorded(1, variant=variant)
    adapt(pixels)[0] = color
    assert output.last == wire


@pytest.mark.parametrize("variant", KINDS)
def test_pixels_read_back_as_written(variant):
    strip = adapt(recorded(4, variant=variant, brightness=0.1)[0])
    strip[:] = [(5, 5, 5), (1, 2, 3, 4), 0x010203, (300, -1, 2.5)]
    assert list(strip) == [(5, 5, 5), (1, 2, 3, 4), (1, 2, 3), (255, 0, 2)]


@pytest.mark.parametrize("variant", KINDS)
def test_the_strips_limit_and_brightness_apply(variant):
    pixels, output = recorded(10, variant=variant, max_ma=100)
    adapt(pixels).fill((255, 255, 255, 255))
    assert 95 < draw_ma(variant, output.frames[-1]) <= 100
    pixels.max_ma, adapt(pixels).brightness = None, 0.5
    assert max(output.frames[-1]) in (127, 128)


def test_the_strip_keeps_its_own_meaning():
    pixels, output = recorded(2, variant="wwa")
    adapt(pixels)[0] = pixels[1] = (255, 0, 0)
    assert output.last == "00 ff 00 ff 00 00" and pixels.white_mode == "direct"


@pytest.mark.parametrize(
    "index, value",
    [(slice(0, 2), [(9, 9, 9), "red"]), (0, (1, float("nan"), 3)), (2, 1), (0, None)],
)
def test_bad_input_changes_nothing(index, value):
    pixels, output = recorded(2)
    strip = adapt(pixels)
    with pytest.raises((TypeError, ValueError, IndexError)):
        strip[index] = value
    assert list(strip) == list(pixels) == [(0, 0, 0)] * 2 and not output.frames


def test_a_strip_has_one_adapter_and_a_map_has_none():
    pixels, _ = recorded(4)
    assert adapt(pixels) is adapt(pixels) is adapt(adapt(pixels))
    with pytest.raises(TypeError, match="Adapt the strip first"):
        adapt(PixelSubset(pixels, 0, 2))


@pytest.mark.parametrize("variant", KINDS)
def test_fancyled(variant):
    pixels, output = recorded(1, variant=variant)
    adapt(pixels)[0] = fancy.gamma_adjust(fancy.CHSV(0.0)).pack()
    assert output.last == RED_ON[variant]


def test_fancyleds_own_white():
    pixels, output = recorded(1, variant="rgbw")
    pixels[0] = fancy.CRGB(255, 0, 0).pack(white=64)
    assert output.last == "00 ff 00 40"


@pytest.mark.parametrize(
    "variant, wrap", [(kind, adapt) for kind in KINDS] + [("rgb", None), ("rgbw", None)]
)
def test_pixel_framebuf(pins, variant, wrap):
    from adafruit_pixel_framebuf import PixelFramebuffer

    pixels, output = recorded(6, variant=variant, auto_write=False)
    screen = PixelFramebuffer(wrap(pixels) if wrap else pixels, 3, 2)
    screen.pixel(0, 1, 0xFF0000)  # The second row runs backwards, so this is the last LED.
    screen.display()
    assert output.frames[-1] == bytes(5 * pixels.bpp) + bytes.fromhex(RED_ON[variant])


@pytest.mark.parametrize("variant", ["wwa", "white"])
def test_on_white_dies_a_colour_is_what_auto_makes_of_it(variant):
    rng = random.Random(3)
    colors = [tuple(rng.choice((0, 255, *rng.randbytes(3))) for _ in "rgb") for _ in range(500)]
    auto, wanted = recorded(500, variant=variant, white_mode="auto")
    auto[:] = colors
    pixels, output = recorded(500, variant=variant, white_mode="direct", auto_write=False)
    strip = adapt(pixels)
    for _ in range(2):  # The second time, each colour is known.
        strip[:] = colors
        strip.show()
        strip.fill(0)
        for i, color in enumerate(colors):
            strip[i] = color
        strip.show()
        assert output.frames[-2:] == wanted.frames * 2 and list(strip) == colors
