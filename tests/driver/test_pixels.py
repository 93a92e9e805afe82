"""Storing and reading colours on CPython."""

import copy
from array import array

import numpy as np
import pytest
from adafruit_fancyled.adafruit_fancyled import CHSV, CRGB
from hypothesis import given
from hypothesis import strategies as st

from sk6812_circuitpython._small_pixelbuf import PixelBuf as PurePixelBuf
from sk6812_circuitpython.animation import adapt

from support.wire import recorded, sent

RED = (255, 0, 0)
NAN = float("nan")


@pytest.mark.parametrize(
    "options, color, wire",
    [
        ({"variant": "rgbw"}, (255, 0, 0, 0), "00 ff 00 00"),
        ({"variant": "rgbw"}, 0x404040, "00 00 00 40"),
        ({"variant": "rgbw"}, (64, 64, 64, 0), "40 40 40 00"),
        ({"variant": "rgbw"}, (0, 0, 0, 80.9), "00 00 00 50"),
        ({"variant": "wwa"}, (255, 0, 0), "ff 00 00"),
        ({"variant": "wwa"}, (0, 255, 0), "00 ff 00"),
        ({"variant": "wwa"}, (0, 0, 255), "00 00 ff"),
        ({"variant": "white"}, 128, "80 80 80"),
        ({"variant": "white"}, (128, 0, 0), "80 80 80"),
        ({"variant": "white"}, 0x808080, "80 80 80"),
        ({}, (255, 0, 0, 255), "00 ff 00"),
        ({}, np.uint32(0xFF0000), "00 ff 00"),
        ({}, np.array([255, 0, 0], np.uint8), "00 ff 00"),
        ({}, (np.uint8(255), np.int64(0), np.float32(0)), "00 ff 00"),
        ({}, (80.5, 0.0, 0.0), "00 50 00"),
        ({"brightness": 0.5}, (80.5, 0.0, 0.0), "00 28 00"),
    ],
)
def test_a_colour_on_the_wire(options, color, wire):
    assert sent(color, **options).hex(" ") == wire


def test_reading_ignores_brightness_and_pipeline():
    pixels, output = recorded(2, brightness=0.5)
    pixels[0] = (80, 0, 0)
    assert (pixels[0], output.last) == ((80, 0, 0), "00 28 00 00 00 00")
    pixels.gamma = 2.2
    assert pixels[:] == ((80, 0, 0), (0, 0, 0))
    assert pixels[np.int64(-2)] == (80, 0, 0)


def test_small_steps_of_brightness_add_up():
    pixels, output = recorded(1, brightness=0)
    pixels[0] = (200, 0, 0)
    for _ in range(1000):
        pixels.brightness += 0.0005
    assert pixels.brightness == pytest.approx(0.5)
    assert output.frames[-1][1] in (99, 100)


def test_a_slice_is_one_frame():
    pixels, output = recorded(60)
    pixels[:] = [RED] * 60
    assert output.frames == [b"\0\xff\0" * 60]


@pytest.mark.parametrize("color", [RED, 0xFF0000, np.uint32(0xFF0000)])
@pytest.mark.parametrize("count", [1, 2, 3, 4])
def test_one_colour_fills_a_slice(color, count):
    pixels, _ = recorded(5)
    pixels[1 : 1 + count] = color
    assert list(pixels) == [(0, 0, 0)] + [RED] * count + [(0, 0, 0)] * (4 - count)


TABLE = np.arange(1, 16).reshape(5, 3)
PACKED = TABLE @ [1 << 16, 1 << 8, 1]


@pytest.mark.parametrize(
    "frame",
    [
        bytes(range(1, 16)),
        bytearray(range(1, 16)),
        memoryview(bytes(range(1, 16))),
        list(range(1, 16)),
        array("I", PACKED),
        tuple(PACKED.tolist()),
        list(PACKED),
        list(TABLE),
        *[TABLE.astype(dtype) for dtype in ("u1", "i1", ">u2", "i4", "u8", "f4")],
        *[PACKED.astype(dtype) for dtype in ("u4", ">i4", "i8", ">u8")],
        np.asfortranarray(TABLE),
        np.repeat(TABLE, 2, axis=1)[:, ::2],
        PACKED[::-1].copy()[::-1],
        TABLE.ravel(),
        TABLE.reshape(5, 1, 3),
        TABLE.reshape(1, 5, 3).astype("f4"),
        [TABLE[:2].tolist(), TABLE[2:].tolist()],
        np.c_[TABLE, [9] * 5],
    ],
    ids=lambda frame: f"{type(frame).__name__} {getattr(frame, 'dtype', '')}",
)
def test_whole_frames(frame):
    pixels, output = recorded(5, pixel_order="RGB")
    pixels[:] = frame
    assert output.frames == [bytes(range(1, 16))]


@pytest.mark.parametrize(
    "index, value, error, words",
    [
        (0, 0x40FF0000, ValueError, "white needs a 4-tuple"),
        (0, -1, ValueError, "outside"),
        (0, (1, 300, 3), ValueError, "300"),
        (0, (1, 2, -3), ValueError, "-3"),
        (0, (1, 2, 3, 256), ValueError, "256"),
        (0, (1, 2), ValueError, "not a colour"),
        (0, (1, NAN, 3), ValueError, "not a colour"),
        (0, (1, "2", 3), TypeError, "not a colour"),
        (0, "red", TypeError, "not a colour"),
        (0, None, TypeError, "not a colour"),
        (5, RED, IndexError, "0 to 4"),
        (-6, RED, IndexError, "0 to 4"),
        (1.0, RED, TypeError, "int()"),
        ((0, 1), RED, TypeError, "whole number"),
        (slice(0, 3), [RED, RED], ValueError, "3 colours"),
        (slice(0, 3), [RED] * 4, ValueError, "3 colours"),
        (slice(0, 3), [], ValueError, "3 colours"),
        (slice(0, 3), [RED, RED, (1, 300, 3)], ValueError, "300"),
        (slice(0, 3), [RED, (1, 2), RED + (0,)], ValueError, "not a colour"),
        (slice(0, 3), [1, 2, None], TypeError, "not a colour"),
        (slice(0, 3), [1, 2, 1 << 24], ValueError, "4-tuple"),
        (slice(0, 2), np.array([[1, 2, 3], [1, 2, -1]], "i1"), ValueError, "-1"),
        (slice(0, 2), np.array([[1, 2, 3], [1, 2, 256]]), ValueError, "256"),
        (slice(0, 2), np.array([[1, 2, 3], [1, 2, NAN]]), ValueError, "not a colour"),
        (slice(0, 2), bytes(7), ValueError, "2 colours"),
    ],
)
@pytest.mark.parametrize("variant", ["rgb", "rgbw"])
def test_bad_input_changes_nothing(variant, index, value, error, words):
    pixels, output = recorded(5, variant=variant)
    pixels.fill((9, 8, 7))
    before = list(pixels)
    with pytest.raises(error, match=words):
        pixels[index] = value
    assert list(pixels) == before and len(output.frames) == 1


@pytest.mark.parametrize("wrap", [lambda pixels: pixels, adapt])
def test_a_slice_joins_lists_and_tuples(wrap):
    pixels = wrap(recorded(3)[0])
    pixels[:] = [RED] + pixels[:-1]
    pixels[:] = ((0, 0, 9),) + pixels[:-1]
    assert pixels[:] == ((0, 0, 9), RED, (0, 0, 0))
    pixels[:] = pixels[1:] + [RED]
    assert pixels[:] == (RED, (0, 0, 0), RED)


@pytest.mark.parametrize("wrap", [lambda pixels: pixels, adapt])
def test_a_beginners_slips_get_their_cure(wrap):
    pixels, output = recorded(3)
    pixels = wrap(pixels)
    with pytest.raises(TypeError, match=r"list\(pixels\)"):
        copy.deepcopy(pixels)
    with pytest.raises(TypeError, match=r"\.pack\(\)"):
        pixels.fill(CHSV(0.1))
    for index, value in (
        (0, CRGB(1.0, 0, 0)),
        (slice(None), CHSV(0.1)),
        (slice(3), [CHSV(0.1)] * 3),
    ):
        with pytest.raises(TypeError, match=r"\.pack\(\)"):
            pixels[index] = value
    with pytest.raises(TypeError, match=r"fill\(\(255, 0, 0\)\)"):
        pixels.fill(255, 0, 0)
    with pytest.raises(TypeError, match=r"list\("):
        pixels[:] = (level for level in (1, 2))
    with pytest.raises(TypeError, match="whole number"):
        pixels[np.array([0, 1])] = 1
    assert not output.frames


class Plain(PurePixelBuf):
    """The pixel-by-pixel storage of a small board."""

    def _transmit(self, buffer):
        self.frame = bytes(buffer)


LEVELS = st.sampled_from([0, 1, 128, 255]) | st.integers(0, 255)
PACKED_COLORS = st.integers(0, 0xFFFFFF) | LEVELS.map(lambda level: level * 0x010101)
SHAPES = [PACKED_COLORS, st.tuples(*[LEVELS] * 3), st.tuples(*[LEVELS] * 4)]
COLORS = st.one_of(*SHAPES, st.lists(st.floats(0, 255), min_size=3, max_size=4))


@given(st.data(), st.sampled_from(["GRB", "BGR", "GRBW", "WRGB"]), st.integers(0, 16))
def test_the_fast_path_equals_the_plain_one(data, order, sixteenths):
    fast, output = recorded(12, pixel_order=order, brightness=sixteenths / 16)
    plain = Plain(12, byteorder=order)
    plain.auto_write, plain.brightness = True, sixteenths / 16
    for _ in range(4):
        index = data.draw(st.integers(-12, 11) | st.slices(12))
        if isinstance(index, slice):
            count = len(range(12)[index])
            shape = data.draw(st.sampled_from([*SHAPES, COLORS]))
            value = data.draw(st.lists(shape, min_size=count, max_size=count))
        else:
            value = data.draw(COLORS)
        fast[index] = plain[index] = value
        assert fast[:] == plain[:] and fast[index] == plain[index]
        assert output.frames[-1] == plain.frame
