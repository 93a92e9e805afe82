"""What scripts written for Adafruit's drivers do, and their authors' mistakes."""

import sys

import pytest

import sk6812_circuitpython
from sk6812_circuitpython import SK6812, NeoPixel_SPI

from support.linux import under_blinka
from support.processes import BOARD_DIR, run
from support.wire import Bus, decode_spi, recorded


def test_programs_written_against_each_release():
    # The standard library is loaded before the harness puts a board's modules in its place.
    script = (
        "import os, time, atexit, sys, sk6812_circuitpython; real = dict(sys.modules);"
        "import harness; sys.modules.update(real); import check_releases"
    )
    result = run(sys.executable, "-c", script, cwd=BOARD_DIR)
    assert "passed" in result.stdout, result.stderr


def test_a_star_import_has_no_stray_names():
    names = {}
    exec("from sk6812_circuitpython import *", names)
    assert not [name for name in names if name.islower() and name != "__builtins__"]


@pytest.mark.parametrize("options", ["", "gamma=2", "background=True"])
def test_a_dropped_strip_gives_up_its_pin_and_stays_lit(options):
    under_blinka(
        "pi4",
        f"""
        import gc
        gc.disable()
        hardware = linux.Ws281x()
        import board
        def light(color):
            SK6812(board.D18, 1, {options}).fill(color)
        light(0xFF0000)
        light(0x0000FF)
        while len(hardware.frames.get(18, [])) < 2:
            time.sleep(0.001)
        assert hardware.frames[18] == [b"\\0\\xff\\0", b"\\0\\0\\xff"] and not hardware.faults
        """,
    )


def test_a_pixel_equals_its_tuple_and_its_list():
    pixels, _ = recorded(2)
    pixels[1] = (1, 2, 3)
    assert pixels[0] == [0, 0, 0] == pixels[0] == (0, 0, 0) and not pixels[0] != [0, 0, 0]
    assert pixels[:] == [[0, 0, 0], [1, 2, 3]] and pixels[1] != [0, 0, 0]
    assert {pixels[1]: "found"}[1, 2, 3] == "found"


def test_writing_to_pixelbufs_own_buffer_points_to_slices():
    with pytest.raises(AttributeError, match=r"pixels\[:\] = data"):
        recorded(1)[0]._post_brightness_buffer[:] = b"abc"


def test_neopixel_spi_says_once_that_the_variant_decides(capsys, monkeypatch):
    monkeypatch.setattr(NeoPixel_SPI, "_has_told", False)
    bus = Bus()
    for _ in range(2):
        sk6812_circuitpython.NeoPixel_SPI(bus, 1, bit0=0b10000000, pixel_order="RGB").fill(0x010203)
    assert decode_spi(bus.writes[-1], "rgb") == b"\1\2\3"
    assert capsys.readouterr().err.count("the variant decides") == 1


@pytest.mark.parametrize(
    "options, words",
    [
        ({"max_mA": 500}, "max_ma"),
        ({"autowrite": 0}, "auto_write"),
        ({"variant": "WS2812B"}, "rgb"),
    ],
)
def test_a_near_miss_names_the_right_word(options, words):
    with pytest.raises((TypeError, ValueError), match=f"(mean|use) .{{0,10}}{words}"):
        recorded(8, **options)


def test_only_a_wrong_pin_is_blamed_on_the_pin(pins):
    def broken(pin):
        raise TypeError("unsupported operand")

    pins.modules["digitalio"].DigitalInOut = broken
    with pytest.raises(RuntimeError, match="cannot be used: unsupported operand"):
        SK6812(pins.board.D5, 1)
