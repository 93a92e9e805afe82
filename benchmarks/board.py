"""Heap and time on real firmware, in the emulated Pico. The newest of $FIRMWARE is used."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from . import Row
from support.heap import USES, heap_bytes
from support.pico import picos

LENGTHS = (12, 30, 60, 144, 300)
KINDS = ("rgb", "rgbw", "wwa", "white")
TOOLS = """
import board, busio, gc, random, time
from sk6812_circuitpython import SK6812

def strip(n, pin=board.GP0, **options):
    return SK6812(pin, n, brightness=0.5, auto_write=False, **options)

def times(draw, work, frames):
    found = []
    for frame in range(-8, frames):  # The first ones load code and make buffers.
        draw()
        time.sleep(0.002)  # The gap that neopixel_write keeps is not the driver's work.
        start = time.monotonic_ns()
        work()
        found.append((time.monotonic_ns() - start) / 1e6)
    return found[8:]

def noise(pixels):
    def draw():
        pixels[:] = [random.getrandbits(24) for _ in range(len(pixels))]
    return draw

def mean(values):
    return sum(values) / len(values)

random.seed(1)
"""
_TINTED = "variant='rgbw', white_mode='auto', white_kelvin=3000"
_ALL = _TINTED + ", balance=(1, 0.9, 0.8, 1), max_ma=4 * n, dither=True"
OPTIONS = {
    "none, as with `neopixel`": "",
    "`balance`": "balance=(1, 0.9, 0.8)",
    "`dither`": "dither=True",
    "a `max_ma` that dims": "max_ma=4 * n",
    "`white`": "variant='white'",
    '`wwa`, `"auto"`': "variant='wwa', white_mode='auto'",
    '`rgbw`, `"auto"`': "variant='rgbw', white_mode='auto'",
    "`rgbw`, `bpp=3`": "variant='rgbw', bpp=3",
    '`rgbw`, `"auto"` with `white_kelvin`': _TINTED,
    "the same with `balance`, `max_ma` and `dither`": _ALL,
    "`gamma`": "gamma=2.2",
    "`rgbw` with all of these": _ALL + ", gamma=2.2",
    "SPI, no options": "pin=bus",
}
SHOW = """
bus = busio.SPI(board.GP2, MOSI=board.GP3)
for n in {lengths}:
    with strip(n, {options}) as pixels:
        gc.collect()
        print(mean(times(noise(pixels), pixels.show, 16)))
"""
STUTTER = """
from adafruit_led_animation.animation.rainbow import Rainbow
from adafruit_led_animation.sequence import AnimationSequence
n = 60
pixels = strip(n, {options})
found = times(noise(pixels), pixels.show, 100)
gc.collect()
before = gc.mem_alloc()
pixels.show()
print(mean(found), max(found), gc.mem_alloc() - before)
"""
LAMP = """
from sk6812_circuitpython.lamp import Lamp
lamp = Lamp(SK6812(board.GP0, 60, variant="rgbw", {options}))
lamp.set(kelvin=2200, level=0.3, seconds=0)
lamp.set({target}, seconds=2)
found = times(lambda: None, lamp.update, 100)
print(mean(found), max(found))
"""
FADES = {
    "of level": ("level=1", ""),
    "of level and kelvin": ("level=1, kelvin=6500", ""),
    "from a white to a colour": ("level=1, color=0xFF5000", ""),
    "of level and kelvin, with `gamma` and `max_ma`": (
        "level=1, kelvin=6500",
        "gamma=2.2, max_ma=300",
    ),
}
LAMPS = """
from sk6812_circuitpython.lamp import Lamp
pixels = SK6812(board.GP0, 260, variant="rgbw")
lamps = [Lamp(pixels, range(start, start + 20)) for start in range(0, 260, 20)]
for i, lamp in enumerate(lamps):
    lamp.set(level=0.3, seconds=0)
    lamp.set({target}, seconds=2)
frames, start = 0, time.monotonic()
while any([lamp.update() for lamp in lamps]):
    frames += 1
print(frames / (time.monotonic() - start))
"""
PARTS = {"in level": "level=1", "each to a white of its own": "level=1, kelvin=3000 + 250 * i"}
_COLOR = "(200, 100, 20)"
EFFECTS = {
    "Blink": f"Blink(p, 0, {_COLOR})",
    "Chase": f"Chase(p, 0, {_COLOR})",
    "ColorCycle": "ColorCycle(p, 0)",
    "Comet": f"Comet(p, 0, {_COLOR})",
    "CustomColorChase": "CustomColorChase(p, 0)",
    "MatrixRain": "MatrixRain(grid.PixelGrid(p, 12, 12), 0)",
    "MulticolorComet": f"MulticolorComet(p, 0, [{_COLOR}, (0, 0, 9)])",
    "Pacman": "Pacman(p, 0)",
    "Pulse": f"Pulse(p, 0, {_COLOR})",
    "Rainbow": "Rainbow(p, 0)",
    "RainbowChase": "RainbowChase(p, 0)",
    "RainbowComet": "RainbowComet(p, 0)",
    "RainbowSparkle": "RainbowSparkle(p, 0)",
    "Sparkle": f"Sparkle(p, 0, {_COLOR})",
    "SparklePulse": f"SparklePulse(p, 0, {_COLOR})",
    "Rainbow on a PixelSubset": "Rainbow(helper.PixelSubset(p, 0, 144), 0)",
    "Rainbow on a helper.PixelMap": "Rainbow(helper.PixelMap(p, range(144), True), 0)",
    "Rainbow on an adafruit_pixelmap.PixelMap": "Rainbow(PixelMap(p, list(range(144)), True), 0)",
}
ANIMATE = """
from adafruit_led_animation import grid, helper
from adafruit_led_animation.animation.{module} import {name}
from adafruit_pixelmap import PixelMap
from sk6812_circuitpython.animation import adapt
for kind in {kinds}:
    for wrap in (lambda pixels: pixels, adapt):
        with strip(144, variant=kind) as pixels:
            p = wrap(pixels)
            effect = {effect}
            for _ in range(40 * ("Comet" in "{name}")):  # Until its whole tail is on the strip.
                effect.draw()
            gc.collect()
            print(mean(times(lambda: time.sleep(0.02), effect.animate, 4)))
"""


def _measure(scripts: list[str]) -> Iterator[list[float]]:
    def run(script: str) -> list[float]:
        libraries = ["adafruit_led_animation", "adafruit_pixelmap"]
        return list(map(float, pico.run(TOOLS, script, libraries=libraries).text.split()))

    pico = picos()[-1]
    with ThreadPoolExecutor(2) as pool:
        yield from pool.map(run, scripts)


def time_rows() -> Iterator[Row]:
    yield "ms for `show()`, by pixels", *map(str, LENGTHS)
    scripts = [SHOW.format(lengths=LENGTHS, options=options) for options in OPTIONS.values()]
    for name, found in zip(OPTIONS, _measure(scripts)):
        yield name, *[f"{ms:.1f}" for ms in found]
    for name, width in (("RGB", 3), ("RGBW", 4)):
        yield f"*limit without gamma, {name}*", *[f"*{0.015 * width * n + 2:.1f}*" for n in LENGTHS]


def stutter_rows() -> Iterator[Row]:
    yield "60 pixels", "mean, ms", "slowest of 100", "bytes of garbage a frame"
    names = [name for name in OPTIONS if "auto" in name or "all of" in name or "same" in name]
    for name, found in zip(names, _measure([STUTTER.format(options=OPTIONS[n]) for n in names])):
        yield name, f"{found[0]:.1f}", f"{found[1]:.1f}", f"{found[2]:,.0f}"


def lamp_rows() -> Iterator[Row]:
    yield "ms for a step of a fade, on 60 RGBW pixels", "mean", "slowest of 100"
    scripts = [LAMP.format(target=target, options=options) for target, options in FADES.values()]
    for name, found in zip(FADES, _measure(scripts)):
        yield name, *[f"{ms:.1f}" for ms in found]


def parts_rows() -> Iterator[Row]:
    yield "13 lamps of 20 RGBW pixels, fading", "frames a second"
    for name, found in zip(PARTS, _measure([LAMPS.format(target=each) for each in PARTS.values()])):
        yield name, f"{found[0]:.0f}"


def adapt_rows() -> Iterator[Row]:
    yield "time through `adapt`, over that on the bare strip", *[f"`{kind}`" for kind in KINDS]
    scripts = []
    for effect in EFFECTS.values():
        name = effect.partition("(")[0]
        module = {"MatrixRain": "grid_rain", "MulticolorComet": "multicolor_comet"}.get(name)
        scripts.append(
            ANIMATE.format(module=module or name.lower(), name=name, effect=effect, kinds=KINDS)
        )
    for name, found in zip(EFFECTS, _measure(scripts)):
        yield name, *[f"{adapted / bare:.1f}" for bare, adapted in zip(found[::2], found[1::2])]
    yield "*limit*", "*2*", "*2*", "*3*", "*3*"


def heap_rows() -> Iterator[Row]:
    pico = picos()[-1]
    yield f"use, on {pico.version}", "as `.mpy`", "as `.py`", "limit as `.mpy`"
    for use, (limit, scripts) in USES.items():
        found = [max(heap_bytes(pico, each, mpy) for each in scripts) for mpy in (True, False)]
        yield use, *[f"{most:,}" for most in found], f"{limit:,}" if limit else ""
