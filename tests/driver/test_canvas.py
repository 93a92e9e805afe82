"""A Canvas, against the same arithmetic in floats."""

import sys
from array import array

import numpy as np
import pytest
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.rainbow import Rainbow
from adafruit_led_animation.grid import PixelGrid
from adafruit_led_animation.helper import PixelMap, PixelSubset
from rainbowio import colorwheel

from sk6812_circuitpython.animation import Candle, adapt
from sk6812_circuitpython.canvas import HEAT, RAINBOW, Canvas, Palette, _brushes

from support.wire import recorded

AMOUNTS = [0, 0.001, 0.1, 0.3, 0.5, 127.5 / 256, 0.77, 0.999, 1]


@pytest.fixture(params=["arrays", "loops"])
def way(request, monkeypatch):
    if request.param == "loops":
        monkeypatch.setattr(_brushes, "brush_for", _brushes.Loops)


def noisy(n, variant, seed=0):
    canvas = Canvas(recorded(n, variant=variant)[0])
    picture = np.random.default_rng(seed).choice([0, 255, *range(0, 256, 9)], (n, canvas.bpp))
    canvas[:] = picture.tolist()
    return canvas, picture.astype(float)


@pytest.mark.parametrize("variant", ["rgb", "rgbw", "wwa"])
@pytest.mark.parametrize("n", [1, 2, 200])
@pytest.mark.parametrize("amount", AMOUNTS)
def test_each_verb_is_within_a_step_of_floats(way, variant, n, amount):
    canvas, picture = noisy(n, variant)
    canvas.fade(amount)
    assert np.abs(list(canvas) - picture * (1 - amount)).max() <= 1
    assert ((list(canvas) < picture) == (picture > 0) * bool(amount)).all()

    canvas, picture = noisy(n, variant)
    canvas.blur(amount)
    padded = np.pad(picture, ((1, 1), (0, 0)), "edge")
    wanted = picture * (1 - amount) + (padded[:-2] + padded[2:]) * amount / 2
    assert np.abs(list(canvas) - wanted).max() <= 1

    (canvas, picture), (other, second) = noisy(n, variant), noisy(n, variant, 1)
    canvas.mix(canvas, other, amount)
    assert np.abs(list(canvas) - picture * (1 - amount) - second * amount).max() <= 1
    other.mix(noisy(n, variant)[0], other, amount)
    assert list(other) == list(canvas)


@pytest.mark.parametrize("steps", [0, 1, 3, -2, 7, -700, np.int64(9), 10**20])
def test_rotate(way, steps):
    canvas, picture = noisy(7, "rgbw")
    canvas.rotate(steps)
    assert (list(canvas) == np.roll(picture, steps % 7, axis=0)).all()


def test_add_stops_at_255_and_reads_colours_as_the_strip_does():
    canvas = Canvas(recorded(2, variant="rgbw")[0])
    for color in ((200, 0, 7), (200, 7.9, 0), 0x090909, (0, 200, 200, 1)):
        canvas.add(-1, color)
    assert list(canvas) == [(0, 0, 0, 0), (255, 207, 207, 10)]


@pytest.mark.parametrize("n", [1, 2, 9, 300])
def test_a_gradient(n):
    canvas = Canvas(recorded(n, variant="rgbw")[0])
    canvas.gradient(0xFF0000, (0, 90, 200, 10), 0xFFFFFF)
    stops = np.array([(255, 0, 0, 0), (0, 90, 200, 10), (0, 0, 0, 255)])
    wanted = [np.interp(np.linspace(0, 2, n), range(3), channel) for channel in stops.T]
    assert np.abs(list(canvas) - np.transpose(wanted)).max() <= 1


@pytest.mark.parametrize("offset", [0, 40, -3, 1000])
def test_the_rainbow_is_colorwheels(offset):
    canvas, (pixels, _) = Canvas(recorded(30)[0]), recorded(30)
    canvas.paint(RAINBOW, offset=offset)
    pixels[:] = [colorwheel((i * 256 // 30 + offset) % 256) for i in range(30)]
    assert list(canvas) == list(pixels)


@pytest.mark.parametrize(
    "kind", [bytes, bytearray, list, tuple, np.array, np.float32, lambda v: array("H", v)]
)
def test_paint_takes_any_row_of_values(kind):
    canvas = Canvas(recorded(3, variant="rgbw")[0])
    canvas.paint(Palette(0x0000FF, (255, 0, 0, 255)), kind([0, 55, 255]))
    assert list(canvas) == [(0, 0, 255, 0), (55, 0, 200, 55), (255, 0, 0, 255)]


@pytest.mark.parametrize("auto_write", [True, False])
@pytest.mark.parametrize(
    "options",
    [
        {"variant": "rgbw", "pixel_order": "WRGB", "brightness": 0.4},
        {"variant": "rgbw", "bpp": 3, "gamma": 2.2, "max_ma": 30},
        {"variant": "wwa", "white_mode": "auto"},
        {"variant": "white"},
    ],
)
@pytest.mark.parametrize(
    "view",
    [
        lambda pixels: pixels,
        adapt,
        lambda pixels: PixelSubset(pixels, 1, 5),
        lambda pixels: PixelMap(adapt(pixels), [5, 3, 1], individual_pixels=True),
    ],
)
def test_show_sends_one_frame_as_if_the_strip_had_been_drawn_on(view, options, auto_write):
    (direct, wanted), (pixels, output) = [
        recorded(6, auto_write=auto_write, **options) for _ in "ab"
    ]
    canvas = Canvas(view(pixels))
    colors = [(200, 90, 1), 0x505050, (0, 0, 9)] * 2
    view(direct)[:] = canvas[:] = colors[: len(canvas)]
    direct.show()
    Canvas(like=canvas).show()
    assert not output.frames
    canvas.show()
    assert output.frames == wanted.frames[-1:] and pixels.auto_write is auto_write


def test_effects_draw_on_layers_and_brightness_is_the_strips():
    pixels, output = recorded(12)
    canvas = Canvas(pixels)
    layers = [Canvas(like=each) for each in (canvas, pixels, canvas)]
    for effect in (Comet(layers[0], 0, 0xFF0000), Rainbow(layers[1], 0), Candle(layers[2], 0)):
        for _ in range(3):
            effect.draw()
            effect.show()
    assert all(any(map(any, layer)) for layer in layers) and not output.frames
    canvas.mix(layers[0], layers[1], 1)
    canvas.brightness = 0.5
    assert list(canvas) == list(layers[1]) and pixels.brightness == 0.5


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda canvas: canvas.fade(25), "a tenth is 0.1"),
        (lambda canvas: canvas.fade("0.1"), "amount"),
        (lambda canvas: canvas.blur(float("nan")), "amount"),
        (lambda canvas: canvas.mix(canvas, canvas, -0.1), "amount"),
        (lambda canvas: canvas.mix(canvas, noisy(4, "rgb")[0], 1), "4 pixels"),
        (lambda canvas: canvas.mix(noisy(3, "rgbw")[0], canvas, 0), "4 channels"),
        (lambda canvas: canvas.mix(canvas, [0] * 3, 1), "two canvases"),
        (lambda canvas: canvas.rotate(1.5), "whole number"),
        (lambda canvas: canvas.add(3, 0xFF0000), "no pixel 3"),
        (lambda canvas: canvas.add(1.5, 0xFF0000), "whole number"),
        (lambda canvas: canvas.add(0, (300, 0, 0)), "0 to 255"),
        (lambda canvas: canvas.gradient(0xFF0000), "two or more"),
        (lambda canvas: canvas.gradient(0xFF0000, "blue"), "not a colour"),
        (lambda canvas: canvas.paint(HEAT, [0, 1]), "3 values"),
        (lambda canvas: canvas.paint(HEAT, [0, 1, -1]), "0 to 255"),
        (lambda canvas: canvas.paint(HEAT, np.array([0, 1, 256])), "0 to 255"),
        (lambda canvas: canvas.paint(HEAT, 3), "one row"),
        (lambda canvas: canvas.paint([1, 2, 3]), "Palette"),
        (lambda canvas: Palette(0xFF0000), "two or more"),
        (lambda canvas: Canvas(), "like="),
        (lambda canvas: Canvas(30), "needs a strip"),
        (lambda canvas: Canvas(PixelGrid(canvas, 3, 1)), r"PixelGrid\(Canvas"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(call, words):
    canvas, picture = noisy(3, "rgb")
    with pytest.raises((TypeError, ValueError, IndexError), match=words):
        call(canvas)
    assert (list(canvas) == picture).all()


def test_numpy_is_not_needed(monkeypatch):
    monkeypatch.setitem(sys.modules, "numpy", None)
    canvas = Canvas(recorded(2)[0])
    canvas.fill((100, 0, 50))
    canvas.fade(0.5)
    assert canvas[1] == (50, 0, 25)
