"""A Canvas beside the loop that a script would use on neopixel, for a frame drawn and shown."""

from __future__ import annotations

import sys
import timeit
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import MagicMock, patch

from . import Row
from .desktop import Nowhere
from support.pico import picos

# Each verb, and the usual loop. They run on a board and on CPython alike.
FRAMES = """
import random
from rainbowio import colorwheel
from sk6812_circuitpython.canvas import RAINBOW, Canvas

def noise(pixels):
    pixels[:] = [random.getrandbits(24) for _ in range(len(pixels))]
    return pixels

def with_a_canvas(pixels):
    canvas = noise(Canvas(pixels))
    first, second = noise(Canvas(like=canvas)), noise(Canvas(like=canvas))
    return canvas, {
        "fade": lambda: canvas.fade(0.01),
        "blur": lambda: canvas.blur(0.3),
        "rotate": lambda: canvas.rotate(1),
        "mix": lambda: canvas.mix(first, second, 0.3),
        "paint": lambda: canvas.paint(RAINBOW, offset=40),
    }

def with_loops(pixels):
    n, first, second = len(pixels), list(noise(pixels)), list(noise(pixels))
    def fade():
        for i in range(n):
            c = pixels[i]
            pixels[i] = (c[0] * 253 >> 8, c[1] * 253 >> 8, c[2] * 253 >> 8)
    def blur():
        a = b = pixels[0]
        for i in range(n):
            c = pixels[min(i + 1, n - 1)]
            pixels[i] = (a[0] + 2 * b[0] + c[0] >> 2, a[1] + 2 * b[1] + c[1] >> 2,
                         a[2] + 2 * b[2] + c[2] >> 2)
            a, b = b, c
    def rotate():
        pixels[:] = pixels[-1:] + pixels[:-1]
    def mix():
        for i in range(n):
            a, b = first[i], second[i]
            pixels[i] = (a[0] * 179 + b[0] * 77 >> 8, a[1] * 179 + b[1] * 77 >> 8,
                         a[2] * 179 + b[2] * 77 >> 8)
    def paint():
        for i in range(n):
            pixels[i] = colorwheel(i * 256 // n + 40 & 255)
    return pixels, {"fade": fade, "blur": blur, "rotate": rotate, "mix": mix, "paint": paint}
"""
VERBS = ("fade", "blur", "rotate", "mix", "paint")
ON_A_BOARD = """
import board, gc, time, {driver} as driver
picture, verbs = {way}(
    driver.NeoPixel(board.GP0, {n}, pixel_order="{order}", brightness=0.5, auto_write=False))
for verb in {verbs}:
    times = [0] * {frames}
    for frame in range(-2, {frames}):  # The first ones load code and make buffers.
        start = time.monotonic_ns()
        verbs[verb]()
        picture.show()
        times[frame] = (time.monotonic_ns() - start) / 1e6
    gc.collect()
    before = gc.mem_alloc()
    verbs[verb]()
    picture.show()
    print(sum(times) / len(times), max(times), gc.mem_alloc() - before)
"""


def board_rows() -> Iterator[Row]:
    def run(job: tuple[int, str, bool]) -> list[list[float]]:
        n, order, is_ours = job
        script = ON_A_BOARD.format(
            driver="sk6812_circuitpython" if is_ours else "neopixel",
            way="with_a_canvas" if is_ours else "with_loops",
            frames=100 if is_ours and job[:2] == (300, "GRB") else 10,
            n=n, order=order, verbs=VERBS,
        )  # fmt: skip
        text = picos()[-1].run(FRAMES, script, libraries=["neopixel"]).text
        return [list(map(float, line.split())) for line in text.splitlines()]

    strips = [(24, "GRB"), (24, "GRBW"), (60, "GRBW"), (300, "GRBW"), (300, "GRB")]
    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(run, [(*strip, ours) for strip in strips for ours in (True, False)]))
    yield "ms for a frame: a Canvas, and the loop", *VERBS
    for (n, order), ours, theirs in zip(strips, found[::2], found[1::2]):
        name = f"{n} {order.replace('GRB', 'RGB')} pixels"
        yield name, *[f"{a[0]:.1f}, {b[0]:.1f}" for a, b in zip(ours, theirs)]
    yield "the slowest of 100, on 300 RGB", *[f"{each[1]:.1f}" for each in found[-2]]
    yield "bytes of garbage a frame, on 300 RGB", *[f"{each[2]:,.0f}" for each in found[-2]]


def desktop_rows() -> Iterator[Row]:
    from sk6812_circuitpython import SK6812

    def times(way: str, pixels: object) -> list[float]:
        picture, verbs = names[way](pixels)
        frames = [lambda verb=verb: (verbs[verb](), picture.show()) for verb in VERBS]
        return [min(timeit.repeat(frame, number=5, repeat=20)) * 200 for frame in frames]

    names: dict = {}
    exec(FRAMES, names)
    options = {"brightness": 0.5, "auto_write": False}
    pins = {name: MagicMock() for name in ("board", "digitalio")}
    pins["neopixel_write"] = MagicMock(neopixel_write=lambda pin, frame: None)
    with patch.dict(sys.modules, pins):
        import neopixel

        theirs = times("with_loops", neopixel.NeoPixel(None, 1024, **options))
    with patch.dict(sys.modules, numpy=None):
        plain = times("with_a_canvas", SK6812(Nowhere(), 1024, **options))
    arrays = times("with_a_canvas", SK6812(Nowhere(), 1024, **options))
    yield "ms of CPU for a frame", *VERBS
    yield "the loop on `neopixel`", *[f"{ms:.2f}" for ms in theirs]
    for name, found in (("a Canvas, with numpy", arrays), ("a Canvas, without", plain)):
        yield name, *[f"{ms:.2f} ({ms / loop:.0%})" for ms, loop in zip(found, theirs)]
