"""Adafruit's neopixel is the judge of what a drop-in does."""

import random

import pytest
from adafruit_pixelbuf import PixelBuf

import sk6812_circuitpython
from sk6812_circuitpython import SK6812


def random_program(seed, n, bpp):
    rng = random.Random(seed)

    def color():
        grey = rng.randrange(256)
        channels = [rng.randrange(256) for _ in range(bpp)]
        packed = rng.randrange(1 << 24)
        return rng.choice([packed, tuple(channels), channels[:3], (grey,) * 3, grey * 0x010101])

    for _ in range(60):
        where = slice(rng.randrange(-n, n), rng.randrange(n + 3), rng.choice([1, 1, 2, 3]))
        yield rng.choice(
            [
                ("fill", color()),
                ("__setitem__", rng.randrange(-n, n), color()),
                ("__setitem__", where, [color() for _ in range(n)[where]]),
                ("__setattr__", "brightness", rng.randrange(-2, 23) / 20),
                ("__setattr__", "auto_write", rng.random() < 0.5),
                ("show",),
                ("write",),
            ]
        )


@pytest.mark.parametrize("order", ["GRB", "RGB", "GRBW", "RGBW", (1, 0, 2), (2, 1, 0, 3)])
@pytest.mark.parametrize("seed", range(12))
def test_random_programs_give_neopixels_frames(pins, order, seed):
    import neopixel

    runs = []
    for make in (neopixel.NeoPixel, SK6812):
        pins.frames.clear()
        with make(pins.board.D5, 9, pixel_order=order, brightness=0.6) as pixels:
            for method, *arguments in random_program(seed, 9, len(order)):
                getattr(pixels, method)(*arguments)
            pixels.auto_write = False
            facts = pixels.n, len(pixels), pixels.bpp, pixels.byteorder, pixels.brightness
            stored = [tuple(color) for color in pixels]
        runs.append((facts, stored, list(pins.frames)))
    (*theirs, their_frames), (*ours, our_frames) = runs
    assert ours == theirs
    assert len(our_frames) == len(their_frames)
    assert max(abs(a - b) for a, b in zip(b"".join(our_frames), b"".join(their_frames))) <= 1


def test_it_has_every_public_name_of_neopixel(pins):
    import neopixel

    theirs, ours = neopixel.NeoPixel(pins.board.D5, 1), SK6812(pins.board.D6, 1)
    assert isinstance(ours, PixelBuf)
    assert [name for name in dir(theirs) if name[0] != "_" and not hasattr(ours, name)] == []
    for name in ("GRB", "RGB", "GRBW", "RGBW"):
        assert getattr(sk6812_circuitpython, name) == getattr(neopixel, name)
    assert sk6812_circuitpython.NeoPixel is SK6812
    assert repr(ours) == "[(0, 0, 0)]"


@pytest.mark.parametrize("name, on", [("NEOPIXEL_POWER", True), ("NEOPIXEL_POWER_INVERTED", False)])
def test_a_boards_own_pixels_are_powered(pins, name, on):
    pins.board.NEOPIXEL = pins.board.D5
    setattr(pins.board, name, pins.board.D6)
    with SK6812(pins.board.NEOPIXEL, 1):
        assert pins.claimed[pins.board.D6].value is on
    assert not pins.claimed
