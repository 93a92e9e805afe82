"""Programs written against each release. They run unchanged on CPython and on every board."""

from harness import Bus, Wire, board, needs_room, run

from sk6812_circuitpython import SK6812, Timing, Variant
from sk6812_circuitpython.outputs import Output


class Keep(Output):
    def write(self, frame):
        self.frame = bytes(frame)


def test_dafab79_star_import():
    names = {}
    exec("from sk6812_circuitpython import *", names)
    for name in "SK6812 NeoPixel Variant GRB RGB BGR GRBW RGBW WAW WWW".split():
        assert name in names, name
    assert "sys" not in names and "annotations" not in names


def test_dafab79_deinit_calls_a_subclasss_show():
    class Counted(SK6812):
        shows = 0

        def show(self):
            self.shows += 1
            super().show()

    output = Keep()
    pixels = Counted(output, 1, auto_write=False)
    pixels.fill(9)
    pixels.deinit()
    assert pixels.shows == 1 and output.frame == bytes(3)


def test_dafab79_a_variant_can_be_changed():
    chip = Variant("mine", like="rgbw", reset_us=280)
    chip.dies = None
    pixels = SK6812(Keep(), 1, variant=chip)
    assert len(pixels.kelvin(2700)) == 4 and pixels.variant is chip and chip.kind == "rgbw"


@needs_room
def test_dafab79_options_and_attributes():
    output = Keep()
    pixels = SK6812(output, 2, variant="rgbw", white_mode="auto", gamma=2, max_ma=500, dither=False)
    pixels.fill((255, 255, 255))
    assert output.frame == b"\0\0\0\xff" * 2 and 30 < pixels.current_ma < 50
    pixels.balance = (1, 1, 1, 0.2)
    pixels.write()
    assert output.frame[3] == 51
    assert (pixels.n, pixels.byteorder, pixels.pin, pixels.gamma) == (2, "GRBW", None, 2)


@needs_room
def test_dafab79_import_paths():
    from sk6812_circuitpython.animation import AdaptedPixels, Candle, KelvinFade, Sunrise, adapt
    from sk6812_circuitpython.identify import identify
    from sk6812_circuitpython.outputs.pin import PinOutput
    from sk6812_circuitpython.outputs.pio import PIOOutput
    from sk6812_circuitpython.outputs.spi import SPIOutput
    from sk6812_circuitpython.report import TimingReport
    from sk6812_circuitpython.timing import Signal
    from sk6812_circuitpython.variants import NAMES, get

    assert all([Candle, KelvinFade, Sunrise, identify, PinOutput, PIOOutput, Signal])
    assert [get(name).name for name in NAMES] == list(NAMES)
    pixels = SK6812(SPIOutput(Bus()), 1, timing=Timing(320, 640, 1280), variant="5050")
    assert isinstance(pixels.timing_report(), TimingReport)
    assert isinstance(adapt(pixels), AdaptedPixels)


@needs_room
def test_de06f36_rgb_colours_on_rgbw_and_many_strips():
    from sk6812_circuitpython.outputs.ddp import DDPOutput
    from sk6812_circuitpython.outputs.split import Split
    from sk6812_circuitpython.outputs.wire import Wire as Shared

    first, second = Keep(), Keep()
    pixels = SK6812(Split((first, 1), (Shared(second, skip=1), 1)), 2, variant="rgbw", bpp=3)
    pixels[:] = [(9, 9, 9), (1, 0, 0)]
    assert first.frame == b"\0\0\0\x09" and second.frame[-4:] == b"\0\1\0\0" and DDPOutput


def test_de06f36_neopixels_script():
    import sk6812_circuitpython as neopixel

    with neopixel.NeoPixel(board.D5, 1, brightness=0.5, pixel_order=neopixel.GRBW) as pixels:
        pixels.fill((200, 0, 0, 0))
    assert Wire.log[-2:] == [b"\0\x64\0\0", bytes(4)]


@needs_room
def test_ac57bf8_a_lamp_and_dithering_along_the_strip():
    from sk6812_circuitpython.lamp import Lamp

    output = Keep()
    pixels = SK6812(output, 2, brightness=0.5, dither="space")
    pixels.fill((1, 0, 0))
    assert sum(output.frame) == 1
    lamp = Lamp(pixels=pixels)
    lamp.set(color="#00f", level=1, seconds=0)
    assert output.frame[2] + output.frame[5] == 255 and not lamp.update()
    assert (lamp.is_on, lamp.level, lamp.kelvin, lamp.color) == (True, 1, None, (0, 0, 255))
    lamp.toggle(seconds=0)
    assert output.frame == bytes(6)


run(globals())
