"""Heap and time on real firmware, in the emulated Pico. The newest of $FIRMWARE is used."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from . import Row
from support.heap import USES, heap_bytes
from support.pico import picos

N = 300
FRAMES = 6
SCRIPT = """
import board, busio, random, time, neopixel
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.rainbow import Rainbow
from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import adapt
from sk6812_circuitpython.outputs.pio import PIOOutput

def strip(pin=board.GP0, n={n}, **options):
    return SK6812(pin, n, brightness=0.5, auto_write=False, **options)

def ms(draw, work):
    total = 0
    for frame in range(-2, {frames}):  # The first two load code and make buffers.
        draw(frame)
        time.sleep(0.002)  # The gap that neopixel_write keeps is not the driver's work.
        start = time.monotonic_ns()
        work()
        total += (time.monotonic_ns() - start) * (frame >= 0)
    return total / {frames} / 1e6

def noise(pixels):
    def draw(frame):
        pixels[:] = [random.getrandbits(24) for _ in range(len(pixels))]
    return ms(draw, pixels.show)

def lamp(pixels):
    def work():
        pixels.fill((random.randint(200, 255), 180, 100))
        pixels.show()
    return ms(id, work)

def animated(animation):
    for _ in range(90):  # Until a comet's whole tail is on the strip.
        animation.draw()
    return ms(id, animation.animate)

def steady(pixels):
    for i in range(len(pixels)):
        pixels[i] = random.getrandbits(24)
    pixels.show()
    start = time.monotonic_ns()
    for _ in range(20):
        pixels.show()
    return (time.monotonic_ns() - start) / 20e6

def split():
    from sk6812_circuitpython.outputs.split import Split
    return Split(*[(PIOOutput(getattr(board, "GP%d" % i)), {n}) for i in range(8)])

random.seed(1)
print({work})
"""
_ALL = "variant='rgbw', white_mode='auto', gamma=2.2, max_ma=1000"
WORK = (
    (
        "`neopixel`",
        "noise(neopixel.NeoPixel(board.GP0, 300, brightness=0.5, auto_write=False))",
        "",
    ),
    ("plain", "noise(strip())", "the same"),
    ("`gamma=2.2`", "noise(strip(gamma=2.2))", "19"),
    ('`variant="white"`', "noise(strip(variant='white'))", "19"),
    ("a `max_ma` that need not dim", "noise(strip(max_ma=20000))", "14"),
    ('RGBW, `white_mode="auto"`', "noise(strip(variant='rgbw', white_mode='auto'))", "29"),
    ("the same with gamma and a `max_ma` that dims", f"noise(strip({_ALL}))", "45"),
    ("a lamp: those three options, and `fill` with a new colour", f"lamp(strip({_ALL}))", "16"),
    ("RGBW, `bpp=3`", "noise(strip(variant='rgbw', bpp=3))", ""),
    ("SPI", "noise(strip(busio.SPI(board.GP2, MOSI=board.GP3)))", "18"),
    ("`Rainbow` through `adapt`, drawn and shown", "animated(Rainbow(adapt(strip()), 0))", "20"),
    ("the same on `wwa`", "animated(Rainbow(adapt(strip(variant='wwa')), 0))", ""),
    ("`Comet` through `adapt`", "animated(Comet(adapt(strip()), 0, (200, 100, 20)))", "20"),
    (
        "eight `PIOOutput`s of 300 in a `Split`",
        "steady(strip(split(), 2400, background=True))",
        "10.5",
    ),
    ("dithering, 12 RGBW pixels", "steady(strip(n=12, variant='rgbw', dither=True))", ""),
    ("dithering, 20 RGB pixels", "steady(strip(n=20, dither=True))", ""),
    ("dithering, 60 RGB pixels", "steady(strip(n=60, dither=True))", ""),
)


def time_rows() -> Iterator[Row]:
    def measure(work: str) -> float:
        script = SCRIPT.format(n=N, frames=FRAMES, work=work)
        return float(pico.run(script, libraries=["neopixel", "adafruit_led_animation"]).text)

    pico = picos()[-1]
    yield f"work, on {pico.version}", "ms a frame", "limit"
    with ThreadPoolExecutor(2) as pool:
        for (name, _, limit), ms in zip(WORK, pool.map(measure, [row[1] for row in WORK])):
            yield name, f"{ms:.1f}", limit


def heap_rows() -> Iterator[Row]:
    pico = picos()[-1]
    yield f"use, on {pico.version}", "bytes", "limit"
    for use, (limit, scripts) in USES.items():
        most = max(heap_bytes(pico, script) for script in scripts)
        yield use, f"{most:,}", f"{limit:,}" if limit else ""
