"""Every animation of adafruit_led_animation, on every variant, down to the wire."""

import importlib
import pkgutil
from types import SimpleNamespace

import adafruit_led_animation.animation as library
import pytest
from adafruit_led_animation.grid import PixelGrid
from adafruit_led_animation.group import AnimationGroup
from adafruit_led_animation.helper import PixelMap, PixelSubset
from adafruit_led_animation.sequence import AnimationSequence

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import adapt

from support.sheets import SHEETS
from support.wire import recorded

N = 16
FRAMES = 24
COLORS = {"int": 0xC86414, "rgb": (200, 100, 20), "rgbw": (150, 60, 0, 130)}
A = SimpleNamespace(
    **{
        name: member
        for found in pkgutil.iter_modules(library.__path__)
        for name, member in vars(
            importlib.import_module(f"{library.__name__}.{found.name}")
        ).items()
        if isinstance(member, type) and library.Animation in member.__mro__[1:]
    }
)


def grid(strip):
    return PixelGrid(strip, 4, 4)


ANIMATIONS = {
    "Blink": lambda s, c: A.Blink(s, 0, c),
    "Chase": lambda s, c: A.Chase(s, 0, c),
    "ColorCycle": lambda s, c: A.ColorCycle(s, 0, [c, (0, 0, 90)]),
    "Comet": lambda s, c: A.Comet(s, 0, c, tail_length=5, bounce=True),
    "CustomColorChase": lambda s, c: A.CustomColorChase(s, 0, colors=[c, 0x000050]),
    "MatrixRain": lambda s, c: A.MatrixRain(grid(s), 0, c, count=3),
    "MulticolorComet": lambda s, c: A.MulticolorComet(s, 0, [c, 0x000050], tail_length=6),
    "Pacman": lambda s, c: A.Pacman(s, 0, c),
    "Pulse": lambda s, c: A.Pulse(s, 0, c, period=1),
    "Rain": lambda s, c: A.Rain(grid(s), 0, c, count=3),
    "Rainbow": lambda s, c: A.Rainbow(s, 0, period=1, step=8),
    "RainbowChase": lambda s, c: A.RainbowChase(s, 0),
    "RainbowComet": lambda s, c: A.RainbowComet(s, 0, tail_length=5),
    "RainbowRain": lambda s, c: A.RainbowRain(grid(s), 0, count=3),
    "RainbowSparkle": lambda s, c: A.RainbowSparkle(s, 0, period=1, num_sparkles=2),
    "Solid": lambda s, c: A.Solid(s, c),
    "Sparkle": lambda s, c: A.Sparkle(s, 0, c, num_sparkles=2),
    "SparklePulse": lambda s, c: A.SparklePulse(s, 0, c, period=1),
    "Volume": lambda s, c: A.Volume(s, 0, c, SimpleNamespace(rms_level=300)),
}
COMBINED = {
    "sequence": lambda s, c: AnimationSequence(
        A.Comet(s, 0, c, tail_length=4), A.Pulse(s, 0, c, period=1), advance_interval=1
    ),
    "group of subsets": lambda s, c: AnimationGroup(
        A.Comet(PixelSubset(s, 0, 8), 0, c, tail_length=3), A.Blink(PixelSubset(s, 8, N), 0, c)
    ),
    "synced group": lambda s, c: AnimationGroup(
        A.Chase(PixelSubset(s, 0, 8), 0, c), A.Chase(PixelSubset(s, 8, N), 0, c), sync=True
    ),
    "map of ranges": lambda s, c: A.Chase(PixelMap(s, [(i, i + 2) for i in range(0, N, 2)]), 0, c),
    "map of pixels": lambda s, c: A.Sparkle(
        PixelMap(s, [[i, N - 1 - i] for i in range(8)], individual_pixels=True), 0, c
    ),
}
# Volume fails on an int whatever the strip.
CASES = [
    (name, form)
    for name in {**ANIMATIONS, **COMBINED}
    for form in COLORS
    if name + form != "Volumeint"
]


class Paper(list):
    """The plainest strip that the library can draw on. It keeps what each show() showed."""

    brightness, auto_write, n = 1, False, N

    def __init__(self, bpp):
        super().__init__([(0,) * bpp] * N)
        self.frames = []

    def __setitem__(self, index, color):
        if isinstance(index, slice):
            for pixel, each in zip(range(N)[index], color):
                self[pixel] = each
        else:
            levels = color.to_bytes(3, "big") if isinstance(color, int) else color
            super().__setitem__(index, tuple(min(max(int(v), 0), 255) for v in levels))

    def fill(self, color):
        self[:] = [color] * N

    def show(self):
        self.frames.append(list(self))


def check_led(variant, color, wire):
    r, g, b, w = (*color, 0)[:4]
    if variant == "rgbw":
        assert tuple(wire) == ((0, 0, 0, r) if len(color) == 3 and r == g == b else (g, r, b, w))
        return
    r, g, b = (min(v + w, 255) for v in (r, g, b))
    if variant == "white":
        assert tuple(wire) == (max(r, g, b),) * 3
    elif variant == "wwa":
        cool, amber, warm = wire
        assert max(wire) == max(r, g, b)
        assert (amber > cool) if r > 3 * b and r >= g else (cool >= warm or r > b)
    else:
        assert tuple(wire) == (g, r, b)


def test_the_table_has_every_animation_of_the_library():
    assert set(ANIMATIONS) == set(vars(A))


@pytest.mark.parametrize("name, form", CASES)
def test_through_adapt_on_every_variant(play, name, form):
    make = {**ANIMATIONS, **COMBINED}[name]
    for variant, sheet in SHEETS.items():
        pixels, output = recorded(N, variant=variant, auto_write=False)
        paper = Paper(sheet.width)
        for strip in (paper, adapt(pixels)):
            play.restart()
            play(make(strip, COLORS[form]), FRAMES)
        assert len(output.frames) == len(paper.frames) and any(map(any, output.frames))
        for colors, frame in zip(paper.frames, output.frames):
            for i, color in enumerate(colors):
                check_led(variant, color, frame[i * sheet.width : (i + 1) * sheet.width])


@pytest.mark.parametrize(
    "order, form", [("GRB", "int"), ("GRB", "rgb"), ("GRBW", "rgbw"), ("GRBW", "rgb")]
)
@pytest.mark.parametrize(
    "name", [name for name in ANIMATIONS if name != "MatrixRain"] + [*COMBINED]
)
def test_without_adapt_as_neopixel(play, pins, name, order, form):
    from neopixel import NeoPixel

    form = "rgb" if name + form == "Volumeint" else form
    results = []
    for driver in (NeoPixel, SK6812):
        play.restart()
        with driver(pins.board.D5, N, pixel_order=order, auto_write=False) as strip:
            play({**ANIMATIONS, **COMBINED}[name](strip, COLORS[form]), FRAMES)
        results.append(pins.frames[:])
        pins.frames.clear()
    assert results[0] == results[1] and any(map(any, results[1]))


@pytest.mark.parametrize("variant", ["wwa", "white"])
@pytest.mark.parametrize("gamma", [1, 2.2])
def test_no_hue_of_the_rainbow_is_black(play, variant, gamma):
    pixels, output = recorded(256, variant=variant, gamma=gamma)
    play(A.Rainbow(adapt(pixels), 0), 1)
    assert all(any(output.frames[-1][i : i + 3]) for i in range(0, 768, 3))


@pytest.mark.parametrize("variant", SHEETS)
def test_sparkle_takes_a_new_background(play, variant):
    pixels, output = recorded(N, variant=variant)
    strip = adapt(pixels)
    sparkle = A.Sparkle(strip, 0, (200, 200, 200), num_sparkles=99)
    play(sparkle, 3)
    sparkle.color = (0, 0, 100)
    assert set(strip) == {(0, 0, 25)}
    strip.show()
    assert max(output.frames[-1]) == 25
