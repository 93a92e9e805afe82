"""The driver's core, in a board's language."""

import sys

from harness import IS_BASIC, Bus, Wire, board, needs_room, raises, run

from sk6812_circuitpython import SK6812, Timing, Variant
from sk6812_circuitpython.outputs import Output
from sk6812_circuitpython.outputs.pio import PIOOutput

NAN = float("nan")


def sent(color, **options):
    with SK6812(board.D5, 1, **options) as pixels:
        pixels[0] = color
        return list(Wire.log[-1])


def test_colours_on_the_wire():
    assert sent((1, 2, 3)) == [2, 1, 3]
    assert sent(0x010203, pixel_order=(2, 1, 0)) == [3, 2, 1]
    assert sent((255, 0, 0, 255)) == [0, 255, 0]
    assert sent((255, 0, 0, 0), variant="sk6812 RGBW") == [0, 255, 0, 0]
    assert sent((9, 9, 9), bpp=4) == [0, 0, 0, 9]
    assert sent((1, 2, 3), variant="WAW") == [1, 2, 3]
    assert sent((1, 2, 3), pixel_order="awc") == [2, 3, 1]
    assert sent(128, variant="white") == [128] * 3
    assert sent((80.5, 0.0, 0.0), brightness=0.5) == [0, 40, 0]
    assert sent((1, 2, 3), variant=Variant("mine", order="RGB", reset_us=2000)) == [1, 2, 3]


def test_neopixels_interface():
    pixels = SK6812(board.D5, 3, variant="wwa", brightness=0.5, auto_write=False)
    assert (pixels.n, pixels.bpp, pixels.byteorder, pixels.brightness) == (3, 3, "WAW", 0.5)
    pixels[:] = bytes(range(9))
    pixels[0:2] = [(80, 0, 0), 0x000002]
    assert repr(pixels) == "[(80, 0, 0), (0, 0, 2), (6, 7, 8)]" and Wire.log == []
    assert pixels[-1] == (6, 7, 8) and pixels[::2] == ((80, 0, 0), (6, 7, 8))
    pixels.write()
    assert Wire.log == [bytes([40, 0, 0, 0, 0, 1, 3, 3, 4])]


def test_a_wrong_slice_changes_nothing():
    pixels = SK6812(board.D5, 3)

    def assign():
        pixels[0:3] = [(1, 1, 1), (1, 1, 1)]

    raises(ValueError, "", assign)
    assert list(pixels) == [(0, 0, 0)] * 3 and Wire.log == []


def test_a_bad_colour_in_a_slice_changes_nothing():
    pixels = SK6812(board.D5, 4, brightness=0.5, auto_write=False)
    pixels.fill(0x020406)

    def assign(index):
        pixels[index[0] : index[1] : index[2]] = [(80, 80, 80), "red"]

    if hasattr(pixels, "_sk_store"):  # The firmware's own PixelBuf does store half of it.
        for index in ((0, 2, 1), (3, 0, -2)):
            raises(TypeError, "a colour is", assign, index)
    pixels.show()
    assert list(pixels) == [(2, 4, 6)] * 4 and Wire.log == [b"\2\1\3" * 4]


def test_options_that_need_no_pipeline():
    with SK6812(board.D5, 1, variant="rgbw", white_kelvin=3000, gamma=1, timing="safe") as pixels:
        assert (pixels.gamma, pixels.max_ma, pixels.white_mode) == (1, None, "direct")
        assert pixels.kelvin(3000) == (0, 0, 0, 255) and pixels.variant.name == "rgbw"
        pixels.white_kelvin = 6500
        assert pixels.white_kelvin == 6500 and pixels.kelvin(3000)[3] < 255
        raises(ValueError, "1500", setattr, pixels, "white_kelvin", 30)
    raises(TypeError, "auto_write", SK6812, board.D5, 1, autowrite=False)
    assert sent((201, 7, 0), variant="white", brightness=0.5) == [101] * 3
    assert sent((200, 8, 0), variant="white", white_mode="direct", brightness=0.5) == [100, 4, 0]


def test_a_variant_with_four_dies():
    dies = ((0.69, 0.31, 140), (0.14, 0.75, 550), (0.13, 0.07, 130), (0.43, 0.4, 1500))
    assert Variant("v", like="rgbw", dies=dies).dies == dies
    assert Variant("v", dies=list(dies)).kind == "rgbw"


def test_a_subclass_keeps_its_own_private_names():
    names = "frame light steps order variant power write brightness colors refresh options send"

    class Mine(SK6812):
        @SK6812.white_kelvin.setter
        def white_kelvin(self, value):
            self.asked = value

    with Mine(board.D5, 1, brightness=0.5) as pixels:
        for name in names.split():
            setattr(pixels, "_" + name, 0)
        pixels.white_kelvin = 3000
        pixels.brightness = 0.25
        pixels[:] = [(8, 4, 0)]
        assert Wire.log[-1] == b"\1\2\0" and (pixels.asked, pixels.white_kelvin) == (3000, None)


@needs_room
def test_a_long_strips_shortcuts_send_what_a_short_strip_does():
    for options in ({"gamma": 2.2}, {"variant": "wwa", "white_mode": "auto"}, {"max_ma": 4}):
        frames = []
        for n in (2, 100):
            scaled = {name: 4 * n if name == "max_ma" else options[name] for name in options}
            with SK6812(board.D5, n, **scaled) as pixels:
                pixels.fill((200, 90, 7))
                pixels[:] = [(200, 90, 7), (3, 255, 128)] * (n // 2)
                pixels.brightness = 0.3
            frames.append(Wire.log[-4:])
        assert [frame * 50 for frame in frames[0]] == frames[1], options


def test_auto_write_sends_one_frame_for_each_change():
    pixels = SK6812(board.D5, 60)
    pixels[:] = [(200, 0, 0)] * 60
    pixels.brightness = 0.5
    pixels.brightness = 0.5
    assert [frame[1] for frame in Wire.log] == [200, 100]


@needs_room
def test_auto_write_sends_one_frame_for_each_change_of_an_option():
    pixels = SK6812(board.D5, 60, brightness=0.5)
    pixels.fill((200, 0, 0))
    pixels.gamma = 2
    pixels.gamma = 1
    assert [frame[1] for frame in Wire.log] == [100, 78, 100]


def test_small_steps_of_brightness():
    pixels = SK6812(board.D5, 1, brightness=0)
    pixels.fill((200, 0, 0))
    for _ in range(1000):
        pixels.brightness += 0.0005
    assert abs(pixels.brightness - 0.5) < 0.001 and Wire.log[-1][1] in (99, 100)


def test_the_same_buffer_each_time():
    for options in ({}, {"variant": "white"} if IS_BASIC else {"gamma": 2.2}):
        with SK6812(board.D5, 4, **options) as pixels:
            pixels.show()
            first = Wire.buffer
            for _ in range(9):
                pixels.show()
                assert Wire.buffer is first


def test_deinit():
    pixels = SK6812(board.D5, 2)
    pixels.fill(1)
    pixels.deinit()
    pixels.deinit()
    assert Wire.log[1:] == [bytes(6)] and Wire.claimed == []
    raises(RuntimeError, "deinit", pixels.show)


def test_errors_name_the_cure():
    raises(TypeError, "pin comes first", SK6812, 8, board.D5)
    raises(TypeError, "board.D5", SK6812, 5, 8)
    raises(ValueError, "65536", SK6812, board.D5, 65537)
    raises(ValueError, 'variant="wwa"', SK6812, board.D5, 8, pixel_order="WWA")
    raises(ValueError, "PIOOutput", SK6812, board.D5, 8, timing="fast")
    raises(ValueError, "PIOOutput", SK6812, board.D5, 8, background=True)
    raises(ValueError, "PIOOutput", SK6812, Bus(), 8, background=True)
    raises(ValueError, "T0H", SK6812, Bus(), 8, timing=Timing(500, 700, 1300))
    raises(ValueError, "1 MHz", SK6812, Bus(1000000), 8)
    raises(ValueError, "gamma", SK6812, board.D5, 8, gamma=NAN)
    raises(ValueError, "brightness", SK6812, board.D5, 8, brightness=NAN)
    raises(ValueError, "milliamps", SK6812, board.D5, 8, max_ma=2)
    assert Wire.claimed == []
    SK6812(board.D5, 1)
    raises(ValueError, "deinit()", SK6812, board.D5, 1)


@needs_room
def test_the_pipeline():
    assert sent((255, 255, 254), variant="rgbw", white_mode="auto") == [1, 1, 0, 254]
    assert sent((255, 128, 0), variant="wwa", white_mode="auto") == [0, 255, 0]
    assert sent((128, 255, 255), gamma=2, balance=(1, 0.4, 1)) == [102, 64, 255]
    pixels = SK6812(board.D5, 60, variant="rgbw", max_ma=500)
    pixels.fill((0, 0, 0, 255))
    assert Wire.log[-1] == bytes([0, 0, 0, 103] * 60) and 496 < pixels.current_ma < 497
    assert pixels[0] == (0, 0, 0, 255)


def test_current_without_a_pipeline():
    pixels = SK6812(board.D5, 10, auto_write=False)
    assert pixels.current_ma == 10
    pixels.fill((255, 0, 0))
    pixels.show()
    pixels.fill(0)
    assert pixels.current_ma == 210


@needs_room
def test_spi_and_pio():
    pixels = SK6812(Bus(), 1, pixel_order="RGB")
    pixels[0] = (0x80, 0x01, 0xFF)
    assert Wire.log[-1].strip(b"\0") == b"\xc8\x88\x88\x88\x88\x88\x88\x8c\xcc\xcc\xcc\xcc"
    assert pixels.timing_report().inside and "3.000 MHz" in str(pixels.timing_report())
    for background in (False, True):
        with SK6812(PIOOutput(board.D5), 1, timing="fast", background=background) as pixels:
            pixels[0] = (1, 2, 3)
            assert Wire.log[-1] == b"\2\1\3" and pixels.timing_report().inside


@needs_room
def test_the_report_knows_the_port():
    from sk6812_circuitpython.outputs import _ports

    pixels, known = SK6812(board.D5, 1), _ports.PORTS[0].platforms
    known.clear()
    assert pixels.timing_report().inside is None and "not known" in str(pixels.timing_report())
    known.append(sys.platform)
    report = pixels.timing_report()
    assert report.inside and report.margins["T0H"] == 400 - 312 and "table" in str(report)


def test_a_users_output_and_subclass():
    class Keep(Output):
        def write(self, frame):
            self.frame = bytes(frame)

    class Mine(SK6812):
        def _transmit(self, buffer):
            Wire.log.append("hook")
            super()._transmit(buffer)

    output = Keep()
    pixels = Mine(output, 1)
    pixels[0] = pixels[0] = (1, 2, 3)
    assert output.frame == b"\2\1\3" and Wire.log == ["hook", "hook"]


def test_what_the_package_loads_later():
    import sk6812_circuitpython as package
    from sk6812_circuitpython import animation, report

    assert animation.adapt and report.TimingReport and package.variants.get("mini_e").idle_ma == 1
    assert package.__repo__.startswith("https://") and not hasattr(package, "GBR")


def test_ctrl_c_straight_after_a_call_leaves_the_bus_free():
    class Interrupted(Bus):
        def try_lock(self):
            taken, interrupt = super().try_lock(), self.interrupt
            self.interrupt = False
            if interrupt:
                raise KeyboardInterrupt
            return taken

    bus = Interrupted()
    bus.interrupt = False
    with SK6812(bus, 1) as pixels:
        bus.interrupt = True
        raises(KeyboardInterrupt, "", pixels.fill, 1)
    assert not bus.locked and set(Wire.log[-1]) == {0, 0x88}


@needs_room
def test_an_rgbw_strip_for_rgb_colours():
    for mode, wire in (("auto", [0, 0, 0, 200]), ("boost", [200] * 4), ("direct", [200] * 3 + [0])):
        assert sent((200, 200, 200), variant="rgbw", bpp=3, white_mode=mode) == wire
    with SK6812(board.D5, 2, variant="SK6812RGBW-WW", bpp=3) as pixels:
        pixels.fill(pixels.kelvin(3000))
        assert (pixels.bpp, len(pixels[0]), pixels.white_kelvin) == (3, 3, 3000)
        assert Wire.log[-1][3] > 250 and max(Wire.log[-1][:3]) < 5 and 37 < pixels.current_ma < 39
    assert Wire.log[-1] == bytes(8)


def test_split_and_wire():
    from sk6812_circuitpython.outputs.split import Split
    from sk6812_circuitpython.outputs.wire import Wire as Shared

    with SK6812(Split((board.D5, 1), (board.D6, 2)), 3) as pixels:
        pixels[:] = [1, 2, 3]
        assert Wire.log == [b"\0\0\1", b"\0\0\2\0\0\3"]
    line = Shared(board.D5, skip=1)
    with SK6812(line, 1) as ring, SK6812(line, 1, variant="rgbw") as shelf:
        ring.fill(1)
        shelf.fill((0, 0, 0, 2))
        assert Wire.log[-1] == b"\0\0\0\0\0\1\0\0\0\2"
    assert Wire.claimed == []


def test_ddp_through_a_socket_pool():
    from sk6812_circuitpython.outputs.ddp import DDPOutput

    class Pool:
        AF_INET, SOCK_DGRAM = 2, 2
        faults = []

        def getaddrinfo(self, host, port):
            if host != "wled.local":
                raise OSError(-2)
            return [(2, 2, 0, "", ("127.0.0.1", port))]

        def socket(self, family, kind):
            return self

        def setblocking(self, blocking):
            assert not blocking

        def sendto(self, packet, address):
            assert address == ("127.0.0.1", 4048)
            if self.faults:
                raise OSError(self.faults.pop())
            Wire.log.append(bytes(packet))

        def close(self):
            pass

    raises(TypeError, "socketpool", DDPOutput, "wled.local")
    raises(OSError, "IP address", DDPOutput, "wlde.local", pool=Pool())
    pixels = SK6812(DDPOutput("wled.local", pool=Pool()), 2, pixel_order="BWRG")
    Pool.faults.extend([118, 12])  # No buffer for a moment, and then no route.
    pixels[:] = [(9, 9, 9, 9)] * 2
    pixels[:] = [(1, 2, 3, 4), (5, 5, 5, 0)]
    assert Wire.log == [b"\x41\2\x1b\1\0\0\0\0\0\x08\1\2\3\4\5\5\5\0"]


@needs_room
def test_a_lamp():
    from sk6812_circuitpython import lamp as module

    now, real_ticks = [2**29 - 100], module.ticks_ms
    module.ticks_ms = lambda: now[0] % 2**29
    with SK6812(board.D5, 10, variant="rgbw") as pixels:
        lamp = module.Lamp(pixels)
        lamp.set(color="#ff0000", seconds=1)
        now[0] += 500
        assert lamp.update() and abs(sum(Wire.log[-1]) / 2550 - 0.184) < 0.002
        now[0] += 500
        assert not lamp.update() and Wire.log[-1] == b"\0\xff\0\0" * 10
        raises(ValueError, "mireds", lamp.set, kelvin=250)
    module.ticks_ms = real_ticks


def test_identify():
    from sk6812_circuitpython.identify import identify

    answers, said = ["Amber", "white", "white", "nothing", "second"], []
    found = identify(Bus(), 30, ask=lambda question: answers.pop(0), say=said.append)
    assert found == {"variant": "wwa", "pixel_order": "AWC"}
    assert said[-1] == 'pixels = SK6812(board.SPI(), 30, variant="wwa", pixel_order="AWC")'


run(globals())
