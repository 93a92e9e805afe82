"""Making and releasing strips, carelessly."""

import threading
import tracemalloc

import numpy as np
import pytest

from sk6812_circuitpython import SK6812, Timing

from support.wire import Bus, Recorder, recorded

NAN = float("nan")


@pytest.mark.parametrize("options", [{}, {"brightness": 0.5}, {"gamma": 2, "dither": True}])
@pytest.mark.parametrize("background", [False, True])
def test_every_frame_is_the_same_buffer(options, background):
    pixels, output = recorded(4, background=background, **options)
    with pixels:
        for _ in range(10):
            pixels.show()
    assert len(output.buffers) == 11 and len(set(map(id, output.buffers))) == 1


def test_a_new_strip_sends_its_own_length(pins):
    SK6812(pins.board.D5, 16).deinit()
    SK6812(pins.board.D5, 8).show()
    assert [len(frame) for frame in pins.frames] == [48, 24]


def test_deinit_blanks_once_and_ends_the_strip():
    pixels, output = recorded(1)
    pixels.fill(0xFFFFFF)
    pixels.deinit()
    pixels.deinit()
    assert (output.frames, output.released) == ([b"\xff" * 3, bytes(3)], 1)
    for use in (pixels.show, pixels.timing_report):
        with pytest.raises(RuntimeError, match="deinit"):
            use()


def test_deinit_releases_an_output_that_fails():
    pixels, output = recorded(1)
    output.fault = OSError("gone")
    with pytest.raises(OSError, match="gone"):
        pixels.deinit()
    assert output.released == 1


def test_two_strips_keep_apart(pins):
    one = SK6812(pins.board.D5, 1, brightness=0.5)
    two = SK6812(pins.board.D6, 2, variant="white", max_ma=100)
    one.fill((200, 0, 0))
    two.fill(7)
    one.show()
    assert pins.frames == [b"\0\x64\0", b"\7" * 6, b"\0\x64\0"]


def test_a_pin_in_use_stays_with_its_holder(pins):
    first = SK6812(pins.board.D5, 1)
    with pytest.raises(ValueError, match=r"deinit\(\)"):
        SK6812(pins.board.D5, 1)
    assert pins.claimed[pins.board.D5] is first.pin


@pytest.mark.parametrize("pin", [18, "D18", None, Recorder, [1, 2]])
def test_what_is_no_pin(pins, pin):
    with pytest.raises(TypeError, match="board.D5"):  # The cure names a pin of this board.
        SK6812(pin, 8)


def test_swapped_arguments(pins):
    with pytest.raises(TypeError, match="The pin comes first"):
        SK6812(30, pins.board.D5)


def test_a_bus_that_was_not_called(pins):
    with pytest.raises(TypeError, match=r"board.SPI\(\)"):
        SK6812(lambda: Bus(), 8)


@pytest.mark.parametrize(
    "options, words",
    [
        ({"n": 0}, "1 to 65536"),
        ({"n": -1}, "1 to 65536"),
        ({"n": 8.0}, "whole number"),
        ({"n": "8"}, "whole number"),
        ({"n": True}, "whole number"),
        ({"brightness": NAN}, "brightness"),
        ({"brightness": "0.5"}, "brightness"),
        ({"brightness": None}, "brightness"),
        ({"auto_write": "False"}, "auto_write"),
        ({"background": "yes"}, "background"),
        ({"timing": "slow"}, '"safe", "fast"'),
        ({"timing": "fast"}, "PIOOutput.*SPI"),
        ({"timing": Timing(300, 700, 1250)}, "PIOOutput.*SPI"),
        ({"gamma": -1, "background": True}, "gamma"),
        ({"gamma": np.array([2.2, 2.0, 2.4])}, "gamma"),
        ({"dither": np.array([1, 0, 1])}, "dither"),
        ({"max_ma": 2, "background": True}, "milliamps"),
    ],
)
def test_a_failed_constructor_holds_nothing(pins, options, words):
    threads = threading.active_count()
    with pytest.raises((TypeError, ValueError), match=words):
        SK6812(pins.board.D5, **{"n": 8, **options})
    assert not pins.claimed and not pins.frames and threading.active_count() == threads


def test_loose_arguments_that_mean_something(pins):
    pixels = SK6812(
        pins.board.D5, np.int64(2), brightness=np.float32(0.5), auto_write=1, timing=" SAFE"
    )
    pixels.fill((2, 4, 6))
    assert pins.frames == [b"\2\1\3" * 2]


def test_the_limit_is_checked_before_anything_is_allocated():
    assert len(recorded(65536)[0]) == 65536
    with pytest.raises(ValueError):
        recorded(0)  # So that the module of complaints is loaded already.
    tracemalloc.start()
    try:
        for n in (65537, 10**12):
            with pytest.raises(ValueError, match="65536"):
                recorded(n)
        assert tracemalloc.get_traced_memory()[1] < 65536
    finally:
        tracemalloc.stop()
