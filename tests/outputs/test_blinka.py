"""Through the real Blinka and PureIO. Each script runs in a process of its own."""

import pytest

from support.linux import under_blinka


@pytest.mark.parametrize(
    "board, core_mhz", [("pi3", 250), ("pi3", 400), ("pi4", 500), ("pi5", 200), ("orange", 0)]
)
def test_a_frame_is_one_ioctl_inside_the_sheet(board, core_mhz):
    under_blinka(
        board,
        f"""
        from support.sheets import SHEETS
        kernel = linux.Spidev(65536, {core_mhz} * 10**6)
        import board
        for variant in SHEETS:
            for n, timing in ((1, "safe"), (400, "safe"), (1, "fast"), (400, "fast")):
                kernel.messages.clear()
                pixels = SK6812(board.SPI(), n, variant=variant, timing=timing)
                pixels.fill((0xA5,) * pixels.bpp)
                (message,) = kernel.messages
                assert wire.decode_spi(message, variant) == b"\\xa5" * pixels.bpp * n
                assert len(message[0]) >= 96
                report = pixels.timing_report()
                assert min(report.margins.values()) >= 0
                # Only a Pi 5's clock is known without its config.txt.
                assert report.inside is ({board == "pi5"} or None)
        """,
    )


@pytest.mark.parametrize("readable", [True, False])
@pytest.mark.parametrize("output", ["board.SPI()", "SPIOutput(board.SPI(), invert=True)"])
def test_a_frame_over_bufsiz_is_refused_with_the_cure(readable, output):
    under_blinka(
        "pi4",
        f"""
        kernel = linux.Spidev(4096, 500 * 10**6, {readable})
        import board
        from sk6812_circuitpython.outputs.spi import SPIOutput
        with pytest.raises(ValueError, match="spidev.bufsiz=8192 .* /boot/firmware/cmdline.txt"):
            SK6812({output}, 400)
        assert not kernel.messages and board.SPI().try_lock()
        """,
    )


def test_every_length_near_bufsiz_is_refused_or_sent_whole():
    under_blinka(
        "pi4",
        """
        kernel = linux.Spidev(4000, 500 * 10**6)
        import board
        for n in range(300, 330):
            try:
                pixels = SK6812(board.SPI(), n)
            except ValueError:
                continue
            pixels.show()
            assert len(wire.decode_spi(kernel.messages[-1], "rgb")) == 3 * n
        assert 10 < len(kernel.messages) < 30
        """,
    )


def test_on_a_pi_4_the_report_tells_pin_from_spi(tmp_path):
    result = under_blinka(
        "pi4",
        f"""
        linux.Spidev(core_hz=500 * 10**6), linux.Ws281x()
        import board
        linux.pi_files("{tmp_path}", "Raspberry Pi 4 Model B", "core_freq=500\\ncore_freq_min=500")
        pin, spi = SK6812(board.D18, 8).timing_report(), SK6812(board.SPI(), 8).timing_report()
        assert (pin.inside, spi.inside) == (False, True)
        assert (pin.margins["T0H"], pin.margins["T1H"]) == (400 - 407, 750 - 815)
        for words in ("outside the sheet", "table of ports", "board.SPI()"):
            assert words in str(pin)
        """,
    )
    assert result.stdout + result.stderr == ""  # Making a strip never nags.


def test_without_root_there_is_one_error_and_no_second_write():
    under_blinka(
        "pi4",
        """
        import os
        os.geteuid = lambda: 1000
        ws = linux.Ws281x(init_result=-5)
        import board
        with pytest.raises(RuntimeError, match="(?s)sudo.*SPI") as raised:
            with SK6812(board.D18, 8) as pixels:
                pixels.fill(1)
        assert "running with sudo" in str(raised.value.__cause__)
        assert raised.value.__context__ is raised.value.__cause__
        with pytest.raises(RuntimeError, match="sudo"):
            SK6812(board.D21, 4).show()
        assert ws.inits == 1 and not ws.frames and not ws.faults
        """,
    )


def test_the_hardware_is_set_up_once_for_a_strip():
    under_blinka(
        "pi3",
        """
        ws = linux.Ws281x()
        import board
        pixels = SK6812(board.D18, 2)
        pixels.fill((1, 2, 3))
        assert ws.frames[18] == [bytes([2, 1, 3] * 2)]
        pixels.gamma, pixels.brightness, pixels.gamma = 2, 0.5, 1
        assert (ws.inits, len(ws.frames[18])) == (1, 4)
        with pytest.raises(ValueError, match="move the data wire to board.D13 or board.D19 or"):
            SK6812(board.D5, 2)
        """,
    )


def test_a_pi_5_waits_for_the_latch():
    under_blinka(
        "pi5",
        """
        back_end = linux.Pi5()
        import board
        starts = back_end.starts
        pixels = SK6812(board.D5, 1000)
        for _ in range(3):
            pixels.show()
        frame_s = 1000 * 24 * 1.25e-6
        assert all(frame_s + 200e-6 < b - a < frame_s * 1.1 for a, b in zip(starts, starts[1:]))
        with pytest.raises(ValueError, match="at most 16383"):
            SK6812(board.D6, 16384, variant="rgbw")
        back_end.fault = RuntimeError("Failed to open PIO device")
        with pytest.raises(RuntimeError, match="/dev/pio0"):
            pixels.show()
        """,
    )


def test_four_rgbw_pixels_on_the_mock_board():
    result = under_blinka(
        "mock",
        """
        import board
        SK6812(board.NEOPIXEL, 4, variant="rgbw").fill((1, 2, 3, 4))
        print("sent")
        """,
    )
    assert result.stdout.endswith("sent\n")


def test_without_neopixel_write_spi_works_and_a_pin_points_to_it():
    under_blinka(
        "pc",
        """
        with pytest.raises(NotImplementedError):
            import neopixel_write
        bus = wire.Bus()
        SK6812(bus, 1).fill((1, 2, 3))
        assert wire.decode_spi(bus.writes[0], "rgb") == bytes([2, 1, 3])
        with pytest.raises(RuntimeError, match=r"board.SPI\\(\\)"):
            SK6812(object(), 1)
        """,
    )


@pytest.mark.parametrize(
    "call, code, words",
    [
        ("init", -3, "Instead, wire the strip to MOSI"),
        ("init", -5, "container"),
        ("init", -11, "board.D18"),
        ("init", -13, "SPI to be on"),
        ("render", -14, "spidev.bufsiz"),
    ],
)
def test_as_root_each_code_has_its_own_cure(call, code, words):
    under_blinka(
        "pi4",
        f"""
        import os
        os.geteuid = lambda: 0
        ws = linux.Ws281x({call}_result={code})
        import board
        with pytest.raises(RuntimeError, match="{words}") as raised, SK6812(board.D10, 2) as pixels:
            pixels.show()
        assert "needs root" not in str(raised.value) and not ws.faults
        """,
    )


def test_two_strips_in_the_background_never_meet_inside_rpi_ws281x():
    under_blinka(
        "pi4",
        """
        ws = linux.Ws281x(on_wire=lambda: time.sleep(0.0005))
        import board
        with SK6812(board.D18, 1, background=True) as one:
            with SK6812(board.D13, 1, variant="rgbw", background=True) as two:
                for level in range(1, 30):
                    one.fill(level), two.fill((0, 0, 0, level))
        assert not ws.faults
        assert ws.frames[18] == [bytes([0, 0, level]) for level in [*range(1, 30), 0]]
        assert ws.frames[13] == [bytes([0, 0, 0, level]) for level in [*range(1, 30), 0]]
        """,
    )


@pytest.mark.parametrize("first, second, free", [(12, 18, "D13"), (19, 13, "D18")])
def test_pins_that_share_a_channel(first, second, free):
    under_blinka(
        "pi3",
        f"""
        ws = linux.Ws281x()
        import board
        for _ in range(2):  # The same pin may be used again, and the other one not even then.
            with SK6812(board.D{first}, 1) as pixels:
                pixels.fill(1)
                with pytest.raises(ValueError, match=r"not free"):
                    SK6812(board.D{first}, 1)
            with pytest.raises(ValueError, match="shares one signal.*board.{free}") as raised:
                SK6812(board.D{second}, 1)
        assert "board.D{second}" not in str(raised.value)
        SK6812(board.{free}, 1).fill(2)
        assert ws.frames[{first}] == [b"\\0\\0\\1", bytes(3)] * 2
        """,
    )


def test_a_pi_5_with_several_strips_and_new_ones():
    under_blinka(
        "pi5",
        """
        back_end = linux.Pi5()
        import board
        SK6812(board.D5, 300).deinit()
        one, two = SK6812(board.D5, 300), SK6812(board.D6, 300)
        for level in (1, 2):
            one.fill((level,) * 3), two.fill((level,) * 3)
        assert back_end.frames[5][1:] == back_end.frames[6] == [b"\\1" * 900, b"\\2" * 900]
        with pytest.raises(ValueError, match="not free"):
            SK6812(board.D5, 1)
        """,
    )


@pytest.mark.parametrize("board", ["pi4", "pi5"])
def test_a_wire_of_any_length_on_a_pi(board):
    under_blinka(
        board,
        f"""
        from sk6812_circuitpython.outputs.wire import Wire
        back_end = linux.{"Pi5" if board == "pi5" else "Ws281x"}()
        import board
        line = Wire(board.D18)
        SK6812(line, 1).fill(1)
        SK6812(line, 1, variant="rgbw").fill((0, 0, 0, 2))
        assert back_end.frames[18][-1][:7] == bytes([0, 0, 1, 0, 0, 0, 2])
        """,
    )


def test_u2if_has_one_pin_and_no_spi():
    under_blinka(
        "u2if",
        """
        import sys
        from unittest.mock import MagicMock
        sys.modules["hid"] = MagicMock()
        from adafruit_blinka.microcontroller.rp2040_u2if import rp2040_u2if as module
        module.rp2040_u2if = MagicMock()
        import board, busio
        SK6812(board.GP2, 1).fill(1)
        with pytest.raises(ValueError, match="one pin only.*GP2"):
            SK6812(board.GP3, 1)
        with pytest.raises(ValueError, match="u2if.*pass the data pin"):
            SK6812(busio.SPI(board.GP18), 1)
        """,
    )


def test_an_ft232h_is_asked_for_a_clock_that_it_has():
    under_blinka(
        "ft232h",
        """
        from unittest.mock import MagicMock
        import pyftdi.i2c, pyftdi.spi
        from pyftdi.ftdi import Ftdi
        from support.sheets import SHEETS

        pyftdi.i2c.I2cController = MagicMock()
        port, sent = MagicMock(), []
        chip = MagicMock(frequency_max=30e6)
        port.set_frequency = lambda hz: setattr(port, "hz", Ftdi._set_frequency(chip, hz))
        port.write = lambda data: sent.append((bytes(data), port.hz))
        controller = MagicMock(get_port=lambda _: port, PAYLOAD_MAX_LENGTH=0xFF00)
        pyftdi.spi.SpiController = lambda **_: controller
        import board
        for variant in SHEETS:
            for timing in ("safe", "fast"):
                pixels = SK6812(board.SPI(), 2, variant=variant, timing=timing)
                pixels.fill((0xA5,) * pixels.bpp)
                assert wire.decode_spi(sent[-1], variant) == b"\\xa5" * 2 * pixels.bpp
                assert pixels.timing_report().inside
        """,
    )


@pytest.mark.parametrize(
    "config, bus, n, doubt",
    [
        ("", "board.SPI()", 8, "swings from 200 to 500"),
        ("force_turbo=1", "busio.SPI(board.SCK_1, MOSI=board.MOSI_1)", 8, "no DMA"),
        ("force_turbo=1", "board.SPI()", 6000, "pauses every 65532"),
    ],
)
def test_a_report_with_a_doubt_does_not_say_inside(tmp_path, config, bus, n, doubt):
    under_blinka(
        "pi4",
        f"""
        linux.Spidev(1 << 20, 500 * 10**6)
        import board, busio
        linux.pi_files("{tmp_path}", "Raspberry Pi 4 Model B", "{config}")
        report = SK6812({bus}, {n}).timing_report()
        assert report.inside is None and "{doubt}" in str(report) and "inside" not in str(report)
        """,
    )


def test_two_objects_for_one_bus_take_turns_and_a_released_one_is_named():
    under_blinka(
        "pi4",
        """
        on_wire, overlaps = [], []

        def transfer(seconds):
            overlaps.append(bool(on_wire))
            on_wire.append(True)
            time.sleep(0.001)
            on_wire.pop()

        linux.Spidev(core_hz=500e6, on_wire=transfer)
        import board
        bus = board.SPI()
        with SK6812(bus, 1, background=True) as one, SK6812(board.SPI(), 1, background=True) as two:
            for level in range(20):
                one.fill(level), two.fill(level)
        assert overlaps == [False] * 42
        pixels = SK6812(bus, 1)
        bus.deinit()
        with pytest.raises(ValueError, match="released"):
            pixels.show()
        """,
    )
