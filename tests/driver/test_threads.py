"""Threads, signal handlers, Ctrl-C and forks, at any moment of a frame."""

import gc
import os
import random
import signal
import sys
import threading
import time
from contextlib import suppress
from itertools import count

import pytest

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs.wire import Wire

from support import ROOT
from support.processes import run
from support.sheets import draw_ma
from support.wire import Bus, Recorder, decode_spi, recorded, sent

RED, BLUE = (255, 10, 0), (0, 90, 255)


@pytest.fixture
def together():
    """Run each function on a thread of its own, switching between them as often as can be."""

    def run_all(*functions):
        errors = []

        def guarded(function):
            try:
                function()
            except BaseException as error:
                errors.append(error)

        threads = [threading.Thread(target=guarded, args=(f,), daemon=True) for f in functions]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join(60)
        assert errors == [] and not any(thread.is_alive() for thread in threads)

    before = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield run_all
    sys.setswitchinterval(before)


@pytest.mark.parametrize("background", [False, True])
def test_every_frame_is_one_that_was_drawn_with_one_set_of_options(together, background):
    gammas, budget = (1, 2.2), 300
    pixels, output = recorded(20, max_ma=budget, auto_write=False, background=background)
    pixels.fill(RED)

    def draw(color, seed):
        rng = random.Random(seed)
        for _ in range(150):
            if rng.random() < 0.5:
                pixels.fill(color)
            else:
                pixels[:] = [color] * 20
            pixels.show()
            assert pixels.current_ma <= budget and len(set(pixels[:])) == 1

    def change():
        for i in range(100):
            pixels.gamma = gammas[i % 2]

    together(lambda: draw(RED, 1), lambda: draw(BLUE, 2), change)
    pixels.deinit()
    drawn = {sent(c, gamma=g, max_ma=budget / 20) * 20 for c in (RED, BLUE) for g in gammas}
    assert len(output.frames) == 301 and set(output.frames[:-1]) <= drawn
    assert max(draw_ma("rgb", frame) for frame in output.frames) <= budget


def test_no_pixel_is_half_written_and_no_option_is_lost(together):
    pixels, output = recorded(1, pixel_order="RGB", auto_write=False)

    def draw():
        for level in range(1, 256):
            for _ in range(20):
                pixels[0] = (level,) * 3

    def set_option(name, values):
        for value in values:
            setattr(pixels, name, value)
            assert getattr(pixels, name) == value

    together(draw, lambda: [pixels.show() for _ in range(500)])
    assert all(len(set(frame)) == 1 for frame in output.frames)
    together(lambda: set_option("gamma", range(1, 10)), lambda: set_option("max_ma", range(9, 99)))


def test_callers_are_served_in_the_order_in_which_they_came():
    served, gate = [], threading.Semaphore(0)

    class Gated(Recorder):
        def write(self, frame):
            assert gate.acquire(timeout=30)
            served.append(threading.current_thread().name)

    pixels = SK6812(Gated(), 1)
    turns = pixels._sk_sender._turns
    threads = [
        threading.Thread(target=lambda: [pixels.show() for _ in "ab"], name=n) for n in "xyz"
    ]
    for waiting, thread in enumerate(threads, 1):
        thread.start()
        while len(turns._queue) < waiting:
            time.sleep(0.001)
    for step in range(6):
        first = turns._queue[0]
        gate.release()
        while first in turns._queue or step < 3 and len(turns._queue) < 3:
            time.sleep(0.001)
    assert "".join(served) == "xyzxyz"


@pytest.mark.parametrize("share", [lambda bus: bus, Wire])
def test_strips_that_share_a_bus_or_a_wire_take_turns(together, share):
    bus = Bus()
    shared = share(bus)
    strips = [SK6812(shared, 1), SK6812(shared, 1)]
    together(*[lambda s=s: [s.fill((level,) * 3) for level in range(100)] for s in strips])
    frames = [decode_spi(write, "rgb") for write in bus.writes]
    assert len(frames) == 200 and set(frames[-1]) == {99}


def test_deinit_is_black_whatever_another_thread_draws(together):
    for _ in range(30):
        pixels, output = recorded(4)

        def draw(pixels=pixels):
            with suppress(RuntimeError):  # It was released.
                for _ in range(50):
                    pixels.fill(RED)

        together(draw, pixels.deinit)
        assert output.frames[-1] == bytes(12) and output.released == 1


def at_every_step(make, action):
    """Yields a strip and its frames, after a show() with `action` at one more of its steps.

    Python looks for signals when a function begins, and when a call of its own returns.
    """
    for step in count(1):
        pixels, frames = make()
        pixels.fill(RED)
        steps = count(1)

        def hook(frame, event, argument, pixels=pixels, step=step, steps=steps):
            begun = frame.f_code.co_name not in ("show", "at_every_step")
            is_exit = getattr(argument, "__name__", "") == "__exit__"
            if begun and event in ("call", "c_return") and not is_exit and next(steps) == step:
                action(pixels)

        # A show() whose turn comes after a handler's deinit() finds the strip released.
        with suppress(KeyboardInterrupt, SystemExit, RuntimeError):
            try:
                gc.disable()  # Python drops an exception raised in a callback of the collector.
                sys.setprofile(hook)
                pixels.show()
            finally:
                sys.setprofile(None)
                gc.enable()
        if next(steps) <= step:
            assert step > 5
            return
        yield pixels, frames


def on_own_output():
    pixels, output = recorded(2, auto_write=False, gamma=2, max_ma=30)
    return pixels, lambda: output.frames


def on_spi(**options):
    bus = Bus()
    pixels = SK6812(bus, 2, auto_write=False, **options)
    return pixels, lambda: [decode_spi(write, "rgb") for write in bus.writes]


RIGS = [on_own_output, on_spi, lambda: on_spi(background=True)]


@pytest.mark.parametrize("make", RIGS)
@pytest.mark.parametrize("then", [lambda: None, sys.exit], ids=["returns", "exits"])
@pytest.mark.parametrize("blank", ["show", "deinit"])
def test_a_handlers_frame_is_the_last(make, then, blank):
    def handler(*_):
        current[0].fill(0)
        getattr(current[0], blank)()
        then()

    def send_signal(pixels):
        current[:] = [pixels]
        os.kill(os.getpid(), signal.SIGUSR1)

    current = []
    before = signal.signal(signal.SIGUSR1, handler)
    try:
        for pixels, frames in at_every_step(make, send_signal):
            pixels._sk_sender._wait()
            assert frames()[-1] == bytes(6) and len(set(frames())) <= 2
            pixels.deinit()
    finally:
        signal.signal(signal.SIGUSR1, before)


@pytest.mark.parametrize("make", RIGS)
def test_after_ctrl_c_at_any_step_deinit_blanks(make):
    def interrupt(pixels):
        raise KeyboardInterrupt

    for pixels, frames in at_every_step(make, interrupt):
        pixels.deinit()
        assert frames()[-1] == bytes(6)


PROGRAM = """
import os, signal, sys, threading, time
from sk6812_circuitpython import SK6812
from support.wire import Bus, decode_spi

class Slow(Bus):
    def write(self, message):
        on_wire.set()
        time.sleep(0.2)
        os.write(1, decode_spi((message, self.frequency), "rgb").hex().encode() + b" ")

on_wire = threading.Event()
"""


def frames_of(script):
    result = run(sys.executable, "-W", "ignore", "-c", PROGRAM + script, cwd=ROOT / "tests")
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout.split()


@pytest.mark.parametrize("then", ["pass", "sys.exit()", "os._exit(0)"])
@pytest.mark.parametrize("background", [False, True])
def test_sigterm_while_a_frame_is_on_the_wire(then, background):
    script = f"""
pixels = SK6812(Slow(), 1, background={background})
def handler(*_):
    pixels.deinit()
    {then}
signal.signal(signal.SIGTERM, handler)
threading.Thread(target=lambda: (on_wire.wait(), os.kill(os.getpid(), signal.SIGTERM))).start()
pixels.fill(9)
time.sleep(0.5)
"""
    assert frames_of(script) == ["000009", "000000"]


@pytest.mark.parametrize("background", [False, True])
def test_a_child_forked_in_the_middle_of_a_frame(background):
    script = f"""
pixels = SK6812(Slow(), 1, background={background})
threading.Thread(target=pixels.fill, args=(1,)).start()
on_wire.wait()
if not os.fork():
    signal.alarm(20)
    time.sleep(0.3)
    pixels.fill(2)
    pixels.deinit()
    sys.exit()
assert os.wait()[1] == 0
"""
    assert frames_of(script) == ["000001", "000002", "000000"]
