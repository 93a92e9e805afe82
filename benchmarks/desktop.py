"""CPU time on CPython, into outputs that do nothing."""

from __future__ import annotations

import random
import sys
import time
import timeit
import tracemalloc
from collections.abc import Callable, Iterator
from itertools import cycle
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import MagicMock, patch

from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.rainbow import Rainbow

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import adapt
from sk6812_circuitpython.outputs import Output

from . import Row
from support.processes import run
from support.sheets import KINDS
from support.wire import Bus

N = 1024
OPTIONS: dict[str, Any] = {"brightness": 0.5, "auto_write": False}
PIPELINE = {"gamma": 2.2, "white_mode": "auto", "max_ma": 2 * N}
Work = Callable[[Any], Callable[[], object]]


class Nowhere(Output):
    def write(self, frame: bytearray) -> None:
        pass


class SilentBus(Bus):
    def write(self, buffer: bytes, **_: Any) -> None:
        pass


def packed(n: int) -> list[int]:
    return random.Random(0).choices(range(1 << 24), k=n)


def fill(pixels: Any) -> Callable[[], object]:
    return lambda: (pixels.fill((200, 100, 20)), pixels.show())


def assign(convert: Callable[[list[int]], Any]) -> Work:
    def work(pixels: Any) -> Callable[[], object]:
        colors = convert(packed(len(pixels)))
        return lambda: (pixels.__setitem__(slice(None), colors), pixels.show())

    return work


def one_by_one(convert: Callable[[list[int]], Any]) -> Work:
    def work(pixels: Any) -> Callable[[], object]:
        colors = convert(packed(N))

        def loop() -> None:
            for i in range(N):
                pixels[i] = colors[i]
            pixels.show()

        return loop

    return work


def tuples(colors: list[int]) -> list[tuple[int, ...]]:
    return [tuple(color.to_bytes(3, "big")) for color in colors]


def brightness(pixels: Any) -> Callable[[], object]:
    pixels[:] = packed(N)
    levels = cycle(step / 300 for step in range(100, 300))
    return lambda: (setattr(pixels, "brightness", next(levels)), pixels.show())


def rainbow(pixels: Any) -> Callable[[], object]:
    return Rainbow(pixels, 0).animate


def comet(pixels: Any) -> Callable[[], object]:
    return Comet(pixels, 0, (200, 100, 20), tail_length=N // 4, ring=True).animate


def median_ms(*calls: Callable[[], object]) -> list[float]:
    """The median of 51 short rounds for each call. They take turns, to share a busy machine."""
    timers = [timeit.Timer(call, timer=time.process_time) for call in calls]
    counts = [int(0.005 / max(timer.timeit(3) / 3, 1e-6)) + 1 for timer in timers]
    rounds = [[t.timeit(count) / count for t, count in zip(timers, counts)] for _ in range(51)]
    return [1000 * median(times) for times in zip(*rounds)]


def import_ms(module: str) -> float:
    """Without Blinka's own modules, which a script has imported already."""
    script = (
        "import sys, time, typing, types, functools; from unittest.mock import MagicMock\n"
        "for name in 'board digitalio microcontroller neopixel_write'.split():\n"
        "    sys.modules[name] = MagicMock()\n"
        f"start = time.process_time(); import {module}; print(time.process_time() - start)"
    )
    with TemporaryDirectory() as cache:  # The first run compiles, as pip does.
        env = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": cache}
        runs = [run(sys.executable, "-c", script, env=env) for _ in range(5)]
    return 1000 * min(float(result.stdout) for result in runs)


def speed() -> Iterator[Row]:
    hardware = {name: MagicMock() for name in ("board", "busio", "digitalio", "microcontroller")}
    hardware["neopixel_write"] = MagicMock(neopixel_write=lambda pin, frame: None)
    with patch.dict(sys.modules, hardware):
        from neopixel import NeoPixel
        from neopixel_spi import NeoPixel_SPI

    def on_pin(wrap: Callable[[Any], Any] = lambda strip: strip, **options: Any) -> tuple[Any, Any]:
        ours = SK6812(Nowhere(), N, **OPTIONS, **options)
        return NeoPixel(None, N, bpp=ours.bpp, **OPTIONS), wrap(ours)

    def adapted(variant: str) -> tuple[Any, Any]:
        return on_pin(adapt, variant=variant)

    def on_spi(bpp: int, **options: Any) -> tuple[Any, Any]:
        peer = NeoPixel_SPI(SilentBus(), N, bpp=bpp, **OPTIONS)
        return peer, SK6812(SilentBus(), N, bpp=bpp, **OPTIONS, **options)

    yield "work", "peer", "peer, ms", "this driver, ms", "ratio", "floor"
    for name, work, strips, floor in (
        ("`fill`", fill, on_pin(), "50×"),
        ("slice of packed ints", assign(list), on_pin(), "25×"),
        ("slice of tuples", assign(tuples), on_pin(), "4×"),
        ("`pixels[i] = (r, g, b)` for every pixel", one_by_one(tuples), on_pin(), "2.5×"),
        ("`pixels[i] = 0xRRGGBB` for every pixel", one_by_one(list), on_pin(), "2.5×"),
        ("a new brightness", brightness, on_pin(), "12×"),
        ("slice of packed ints over SPI", assign(list), on_spi(3), "50×"),
        ("the same on RGBW, with the pipeline", assign(list), on_spi(4, **PIPELINE), "5×"),
        ("slice of packed ints, dithered", assign(list), on_pin(dither=True), ""),
        ("`Rainbow`", rainbow, on_pin(), ""),
        *[(f"the same through `adapt`, on `{v}`", rainbow, adapted(v), "6×") for v in KINDS],
        ("`Comet`", comet, on_pin(), ""),
        *[(f"the same through `adapt`, on `{v}`", comet, adapted(v), "2×") for v in KINDS],
    ):
        theirs, ours = median_ms(*map(work, strips))
        peer = type(strips[0]).__module__
        yield name, peer, f"{theirs:.2f}", f"{ours:.3f}", f"{theirs / ours:.1f}×", floor
    theirs, ours = import_ms("neopixel"), import_ms("sk6812_circuitpython")
    yield "`import`", "neopixel", f"{theirs:.2f}", f"{ours:.3f}", f"{theirs / ours:.1f}×", ""


# The real package's begin() and show() need a Pi. So its pixels get plain memory, and its time
# leaves show() out, where ours has all of show() up to the bus.
_BESIDE_RPI_WS281X = """
import ctypes, os, sys, types, rpi_ws281x as theirs
from benchmarks.desktop import N, SilentBus, median_ms
from sk6812_circuitpython import rpi_ws281x as ours

def frame(library, strip, show):
    for i in range(N):
        strip.setPixelColor(i, library.Color(i & 255, 100, 20))
    show()

real, memory = theirs.PixelStrip(N, 10), (ctypes.c_uint32 * N)()
ctypes.c_void_p.from_address(int(real._channel) + 16).value = ctypes.addressof(memory)
sys.modules["board"] = types.SimpleNamespace(SPI=SilentBus)
strip = ours.PixelStrip(N, 10)
strip.begin()
times = median_ms(lambda: frame(theirs, real, int), lambda: frame(ours, strip, strip.show))
print(*times, flush=True)
os._exit(0)  # The real package would free that memory.
"""


def rpi_ws281x() -> Iterator[Row]:
    theirs, ours = map(float, run(sys.executable, "-c", _BESIDE_RPI_WS281X).stdout.split())
    yield "work", "rpi_ws281x, ms", "this driver, ms", "share of its time", "limit"
    yield (
        "`setPixelColor` for every pixel",
        f"{theirs:.2f}",
        f"{ours:.2f}",
        f"{ours / theirs:.0%}",
        "200%",
    )


def scale() -> Iterator[Row]:
    yield "slice of packed ints", "1,024 pixels", "10,240 pixels", "time", "memory"
    for name, output, options in (
        ("plain", Nowhere, {}),
        ("over SPI", SilentBus, {}),
        ("over SPI, RGBW with the pipeline", SilentBus, {**PIPELINE, "bpp": 4}),
    ):
        calls, peaks = [], []
        for n in (N, N, 10 * N):  # The first loads the modules.
            limit = {"max_ma": 2 * n} if options else {}
            tracemalloc.start()
            calls.append(assign(list)(SK6812(output(), n, **OPTIONS, **{**options, **limit})))
            calls[-1]()
            peaks.append(tracemalloc.get_traced_memory()[1] / 1024)
            tracemalloc.stop()
        times, peaks = median_ms(*calls[1:]), peaks[1:]
        cells = [f"{ms:.2f} ms, {peak:.0f} KB" for ms, peak in zip(times, peaks)]
        yield name, *cells, f"{times[1] / times[0]:.1f}×", f"{peaks[1] / peaks[0]:.1f}×"
