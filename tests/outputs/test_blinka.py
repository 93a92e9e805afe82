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
                assert pixels.timing_report().inside
        """,
    )


@pytest.mark.parametrize("readable", [True, False])
def test_a_frame_over_bufsiz_is_refused_with_the_cure(readable):
    under_blinka(
        "pi4",
        f"""
        kernel = linux.Spidev(4096, 500 * 10**6, {readable})
        import board
        with pytest.raises(ValueError, match="spidev.bufsiz=8192 .* /boot/firmware/cmdline.txt"):
            SK6812(board.SPI(), 400)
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


def test_on_a_pi_4_the_report_tells_pin_from_spi():
    result = under_blinka(
        "pi4",
        """
        linux.Spidev(core_hz=500 * 10**6), linux.ws281x()
        import board
        pin, spi = SK6812(board.D18, 8).timing_report(), SK6812(board.SPI(), 8).timing_report()
        assert (pin.inside, spi.inside) == (False, True)
        assert (pin.margins["T0H"], pin.margins["T1H"]) == (400 - 407, 750 - 815)
        for words in ("outside the sheet", "table of ports", "SPI on this board is inside"):
            assert words in str(pin)
        assert "core_freq_min=500" in str(spi)
        """,
    )
    assert result.stdout + result.stderr == ""  # Making a strip never nags.


def test_without_root_there_is_one_error_and_no_second_write():
    under_blinka(
        "pi4",
        """
        ws = linux.ws281x(init_result=-5)
        import board
        with pytest.raises(RuntimeError, match="(?s)sudo.*SPI") as raised:
            with SK6812(board.D18, 8) as pixels:
                pixels.fill(1)
        assert "running with sudo" in str(raised.value.__cause__)
        assert raised.value.__context__ is raised.value.__cause__
        with pytest.raises(RuntimeError, match="sudo"):
            SK6812(board.D21, 4).show()
        assert ws.ws2811_init.call_count == 1 and not ws.ws2811_render.called
        """,
    )


def test_the_hardware_is_set_up_once_for_a_strip():
    under_blinka(
        "pi3",
        """
        ws = linux.ws281x()
        import board
        pixels = SK6812(board.D18, 2)
        pixels.fill((1, 2, 3))
        assert ws.ws2811_led_set.call_args[0][1:] == (1, 0x020103)
        pixels.gamma, pixels.brightness, pixels.gamma = 2, 0.5, 1
        assert (ws.ws2811_init.call_count, ws.ws2811_render.call_count) == (1, 4)
        with pytest.raises(ValueError, match="board.D18"):
            SK6812(board.D5, 2)
        """,
    )


def test_a_pi_5_waits_for_the_latch():
    under_blinka(
        "pi5",
        """
        back_end = linux.pi5_back_end()
        import board
        now, starts = [0.0], []
        time.monotonic = lambda: now[0]
        time.sleep = lambda seconds: now.__setitem__(0, now[0] + seconds)
        back_end.neopixel_write.side_effect = lambda *_: starts.append(now[0])
        pixels = SK6812(board.D5, 1000)
        for _ in range(3):
            pixels.show()
        frame_s = 1000 * 24 * 1.25e-6
        assert all(frame_s + 200e-6 < b - a < frame_s * 1.1 for a, b in zip(starts, starts[1:]))
        with pytest.raises(ValueError, match="at most 16383"):
            SK6812(board.D6, 16384, variant="rgbw")
        back_end.neopixel_write.side_effect = RuntimeError("Failed to open PIO device")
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
