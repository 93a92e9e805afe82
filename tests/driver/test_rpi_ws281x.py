"""Programs for rpi_ws281x: judged by the real package, and by what reaches a modelled Pi's wire."""

import sys
import textwrap

import pytest

from sk6812_circuitpython.rpi_ws281x import Color, PixelStrip, ws

from support.linux import under_blinka
from support.processes import run

# The real package makes its pixels in begin(), which needs a Pi. So it is lent some memory.
BESIDE_THE_REAL_ONE = """
import ctypes, os, rpi_ws281x as theirs, _rpi_ws281x as c
from sk6812_circuitpython import rpi_ws281x as ours

def real_strip(n):
    strip = theirs.PixelStrip(n, 18)
    strip.memory = (ctypes.c_uint32 * n)()
    address = int(strip._channel) + 16  # After gpionum, invert, count and strip_type.
    ctypes.c_void_p.from_address(address).value = ctypes.addressof(strip.memory)
    return strip
"""


def test_names_colours_reads_and_writes_are_the_real_packages():
    script = """
        constants = [name for name in dir(c) if name.isupper()]
        assert len(constants) > 30
        for name in constants:
            assert getattr(ours.ws, name) == getattr(ours, name) == getattr(c, name), name
            assert name in ours.__all__
        methods = {name for name in dir(theirs.PixelStrip) if name[0] != "_"}
        assert methods < set(dir(ours.PixelStrip))

        def story(library, strip):
            color = library.Color(1, 2, 3, white=4)
            yield color, color.r, color.g, color.b, color.w
            yield library.RGBW(9, 8, 7), library.RGBW(5).b
            strip[1::2] = color
            strip.setPixelColor(0, 0xFFFFFFFF)
            strip.setPixelColorRGB(2, 7, 7, 7)
            strip.setPixelColor(6, 5)
            strip.setBrightness(9)
            yield strip.getPixels(), strip[4:1:-1], strip[6], strip.getPixelColor(2), len(strip)
            yield strip.getPixelColorRGB(1).g, strip.getPixelColorRGBW(1).w, strip.numPixels()
            yield strip.getBrightness(), strip.setGamma([1, 2])
            for mistake in ((0, 1.5), (0, -1), (0, 1 << 32), (0, (1, 2, 3)), (0.0, 1)):
                try:
                    strip.setPixelColor(*mistake)
                except Exception as error:
                    yield type(error)

        assert list(story(ours, ours.PixelStrip(6, 18))) == list(story(theirs, real_strip(6)))
        print("same", flush=True)
        os._exit(0)  # The real one crashes as it cleans up a strip that never began.
    """
    result = run(sys.executable, "-c", BESIDE_THE_REAL_ONE + textwrap.dedent(script))
    assert result.stdout == "same\n", result.stderr


PROGRAM = """
from sk6812_circuitpython.rpi_ws281x import *
GAMMA = [255 - value for value in range(256)]
COLORS = [Color(200, 100, 3, 50), Color(77, 77, 77), 0]

def shown(order, pin, **options):
    kind = getattr(ws, ("SK6812_STRIP_" if "W" in order else "WS2811_STRIP_") + order)
    strip = PixelStrip(3, pin, 800000, 5, brightness=99, strip_type=kind, gamma=GAMMA, **options)
    strip.begin()
    for i, color in enumerate(COLORS + [1]):
        strip.setPixelColor(i, color)
    strip.show()
    return strip

def wanted(order):
    shifts = [{"W": 24, "R": 16, "G": 8, "B": 0}[letter] for letter in order]
    return bytes(GAMMA[(color >> shift & 255) * 100 >> 8] for color in COLORS for shift in shifts)

ORDERS = [order + w for order in "RGB RBG GRB GBR BRG BGR".split() for w in ("", "W")]
"""


@pytest.mark.parametrize(
    "pi, model", [("pi4", "Ws281x"), pytest.param("pi5", "Pi5", id="test_a_pi_5")]
)
def test_the_bytes_on_a_pin(pi, model):
    script = f"""
        hardware = linux.{model}()
        for order in ORDERS:
            first, second = shown(order, 18), shown("GRB", 13, channel=1)
            first.show()
            first._cleanup()
            assert hardware.frames[18][-1][: 3 * len(order)] == wanted(order), "it stays lit"
            assert hardware.frames[13][-1] == wanted("GRB")
    """
    under_blinka(pi, PROGRAM + textwrap.dedent(script))


@pytest.mark.parametrize("pi, core_hz", [("pi3", 250e6), ("pi4", 500e6), ("pi5", 200e6)])
@pytest.mark.parametrize("invert", [False, True])
def test_the_bytes_on_spi(pi, core_hz, invert):
    script = f"""
        linux.Gpio()
        spidev = linux.Spidev(core_hz={core_hz})
        for order in ORDERS:
            shown(order, 10, invert={invert})
            message, hz = spidev.messages[-1]
            message = bytes(byte ^ 255 * {invert} for byte in message)
            assert wire.decode_spi((message, hz), "rgbw"[: len(order)]) == wanted(order)
    """
    under_blinka(pi, PROGRAM + textwrap.dedent(script))


@pytest.mark.parametrize(
    "mistake, words",
    [
        (lambda: PixelStrip(8, 18, invert=True), "use pin 10"),
        (lambda: PixelStrip(8, 10, 400000), "800000"),
        (lambda: PixelStrip(8, "D18"), "GPIO's number"),
        (lambda: PixelStrip(0, 18), "1 to 65536"),
        (lambda: PixelStrip(8, 18, strip_type="GRB"), "ws.SK6812_STRIP_GRBW"),
        (lambda: PixelStrip(8, 18, brightness=0.5), "0 to 255"),
        (lambda: PixelStrip(8, 18).setBrightness(256), "0 to 255"),
        (lambda: PixelStrip(8, 18).show(), "begin"),
        (lambda: Color(127.5, 0, 0), r"int\(\)"),
        (lambda: ws.new_ws2811_t(), "PixelStrip"),
    ],
)
def test_an_error_names_its_cure(mistake, words):
    with pytest.raises(Exception, match=words):
        mistake()


def test_the_guards_of_a_plain_pin_apply():
    script = """
        linux.Ws281x()
        from sk6812_circuitpython.rpi_ws281x import PixelStrip
        with pytest.raises(ValueError, match="GPIO 17 cannot drive LEDs"):
            PixelStrip(8, 17).begin()
    """
    under_blinka("pi4", script)
