import errno
import os
import random
import sys
import time
from types import SimpleNamespace

import pytest

from sk6812_circuitpython import SK6812, Timing
from sk6812_circuitpython.outputs import _bus_cures
from sk6812_circuitpython.outputs.spi import SPIOutput
from sk6812_circuitpython.outputs.split import Split
from sk6812_circuitpython.outputs.wire import Wire
from sk6812_tools import Chain

from support.board_stages import use_board_encoder
from support.sheets import SHEETS
from support.wire import CLOCK_TREES, Bus, Recorder, decode, decode_spi, spi_to_pulses

DATA = bytes(range(256)) * 3


def send_everything(variant, bus, **options):
    """Every byte value in every channel. Returns the strip and the bytes that should arrive."""
    order = {"rgbw": "RGBW", "wwa": "CAW", "white": "WWW"}.get(variant, "RGB")
    n = len(DATA) // len(order)
    pixels = SK6812(bus, n, variant=variant, pixel_order=order, white_mode="direct", **options)
    pixels[:] = DATA
    return pixels


@pytest.mark.parametrize("timing", ["safe", "fast"])
@pytest.mark.parametrize("tree", CLOCK_TREES)
@pytest.mark.parametrize("variant", SHEETS)
def test_every_pulse_is_inside_the_sheet(variant, tree, timing):
    bus = Bus(CLOCK_TREES[tree])
    report = send_everything(variant, bus, timing=timing).timing_report()
    (write,) = bus.writes
    assert decode_spi(write, variant) == DATA
    assert not bus.locked
    # The report tells what was sent.
    pulses, told = spi_to_pulses(*write), report.signal.timing
    assert pulses[0][1] == pytest.approx(told.reset_us * 1000)
    assert sorted({high for high, _ in pulses[1:]}) == pytest.approx([told.t0h_ns, told.t1h_ns])
    assert report.max_fps == pytest.approx(write[1] / 8 / len(write[0]))
    assert report.inside and "computed" in str(report)


def test_neopixel_spi_is_inside_in_15_of_42(pins):
    import neopixel_spi

    inside = 0
    for clock in CLOCK_TREES.values():
        bus = Bus(clock)
        neopixel_spi.NeoPixel_SPI(bus, 2).fill(0x55AA55)
        for variant in SHEETS:
            try:
                pulses = spi_to_pulses(*bus.writes[-1])
                decode(pulses, variant)
                inside += pulses[-1][1] > SHEETS[variant].reset_us * 1000
            except AssertionError:
                pass
    assert inside == 15


@pytest.mark.parametrize("tree", [tree for tree in CLOCK_TREES if tree != "nRF52"])
@pytest.mark.parametrize("variant", SHEETS)
def test_four_bits_where_the_clock_allows(variant, tree):
    bus = Bus(CLOCK_TREES[tree])
    send_everything(variant, bus)
    message = bus.writes[0][0]
    assert len(message.strip(b"\0")) == 4 * len(DATA)
    assert not any(byte & 1 for byte in message)  # So a pause between bytes only stretches a low.


@pytest.mark.parametrize("hz", [4e6, 8e6, 84e6 / 8, 6e6])
@pytest.mark.parametrize("variant", ["rgb", "rgbw", "wwa", "white"])
def test_a_bus_with_one_clock(variant, hz):
    bus = Bus(lambda asked: hz)
    send_everything(variant, bus)
    assert decode_spi(bus.writes[0], variant) == DATA


def test_a_clock_that_cannot_work():
    bus = Bus(lambda asked: 1e6)
    with pytest.raises(ValueError, match=r"gives 1 MHz.* 2\.\d+ to 3\.\d+ MHz"):
        SK6812(bus, 8)
    assert not bus.locked and not bus.writes


@pytest.mark.parametrize("n", [1, 2, 3, 4, 86])
@pytest.mark.parametrize("hz", [3e6, 4e6, 6e6, 8e6, 84e6 / 8])
def test_the_encoders_for_boards_equal_the_bulk_one(monkeypatch, hz, n):
    bus = Bus(lambda asked: hz)
    for room in (None, False, True):
        if room is not None:
            use_board_encoder(monkeypatch, room)
        SK6812(bus, n)[:] = bytes(i * 37 % 256 for i in range(1, 3 * n + 1))
    bulk, loops, arrays = bus.writes
    assert loops == arrays == bulk


@pytest.mark.parametrize("variant, sheet_fps", [("wwa", 33.7), ("white", 44.5)])
def test_fast_is_near_the_sheets_rate(variant, sheet_fps):
    bus = Bus()
    SK6812(bus, 1024, variant=variant, timing="fast").show()
    message, hz = bus.writes[0]
    assert hz / 8 / len(message) >= 0.97 * sheet_fps


@pytest.mark.parametrize("seed", range(12))
def test_a_users_timing(seed):
    rng = random.Random(seed)
    t0h, t1h, period = rng.randrange(220, 380), rng.randrange(670, 950), rng.randrange(1250, 1900)
    bus = Bus()
    send_everything("wwa", bus, timing=Timing(t0h, t1h, period, reset_us=500))
    pulses = spi_to_pulses(*bus.writes[0])
    assert decode_spi(bus.writes[0], "wwa") == DATA
    assert sorted({high for high, _ in pulses[1:]}) == pytest.approx([t0h, t1h], abs=80)
    assert sum(pulses[1]) == pytest.approx(period, abs=80) and pulses[0][1] >= 500_000


@pytest.mark.parametrize(
    "timing, pulse",
    [
        (Timing(450, 700, 1300), "T0H is 450 ns and must be 200-400"),
        (Timing(300, 600, 1250), "T1H"),
        (Timing(200, 700, 1400), "T0L"),
        (Timing(300, 750, 1150), "T1L"),
        (Timing(300, 700, 1250, 50), "reset"),
        (Timing(float("nan"), 700, 1250), "T0H"),
        (Timing(0.3, 0.7, 1.25), "T0H"),
    ],
)
def test_a_timing_outside_the_sheet_names_the_pulse(timing, pulse):
    with pytest.raises(ValueError, match=pulse):
        SK6812(Bus(), 8, timing=timing)


def test_a_line_that_idles_high_leaves_pixel_0_black():
    bus = Bus()
    SK6812(bus, 2).show()
    chain = Chain("rgb", 2)
    chain.feed([(1e6, 0), *spi_to_pulses(*bus.writes[0]), (1e6, 0)])
    assert chain.leds == [(0, 0, 0)] * 2 and chain.frame_count == 2


def test_the_bus_can_be_shared():
    bus = Bus()
    pixels = SK6812(bus, 1)
    assert bus.try_lock()
    bus.configure(baudrate=100_000)
    bus.unlock()
    pixels[0] = (1, 2, 3)
    assert decode_spi(bus.writes[0], "rgb") == b"\2\1\3"


def test_a_bus_that_stays_locked(monkeypatch):
    monkeypatch.setattr(time, "sleep", lambda seconds: None)
    bus = Bus()
    pixels = SK6812(bus, 1)
    bus.try_lock()
    for use in (pixels.show, lambda: SK6812(bus, 1)):
        with pytest.raises(RuntimeError, match=r"unlock\(\)"):
            use()
    assert bus.locked and not bus.writes


@pytest.mark.parametrize("fault", [OSError(errno.EIO, "I/O error"), KeyboardInterrupt()])
def test_a_failed_write_frees_the_bus(fault):
    bus = Bus()
    pixels = SK6812(bus, 1, auto_write=False)
    pixels[0] = (1, 2, 3)
    bus.fault = fault
    with pytest.raises(type(fault)) as raised:
        pixels.show()
    assert not bus.locked and (raised.value is fault or "check that" in str(raised.value))
    pixels.show()
    assert decode_spi(bus.writes[0], "rgb") == b"\2\1\3"


def test_a_failed_write_on_a_board_without_errno():
    class SmallOSError(OSError):
        errno = property(lambda self: self.missing)

    assert (
        "check that" in str(_bus_cures.failed(SmallOSError(5)))
        and _bus_cures.failed(OSError(5)).errno == 5
    )


def test_bitbangio_and_a_released_bus_are_refused_at_once():
    with pytest.raises(ValueError, match="bitbangio.*pass the data pin"):
        SK6812(type("SPI", (Bus,), {"__module__": "adafruit_bitbangio"})(), 8)

    class Released:
        """As in CircuitPython's source."""

        configure = write = unlock = None

        def try_lock(self):
            return False

        @property
        def frequency(self):
            raise ValueError("Object has been deinitialized and can no longer be used.")

    with pytest.raises(ValueError, match="released by its deinit"):
        SK6812(Released(), 8)


@pytest.mark.parametrize(
    "platform, sysname, hz, n, words",
    [
        ("nRF52840", "nrf52", 4e6, 500, None),
        ("nRF52840", "nrf52", 4e6, 600, "every 8192"),
        ("Espressif", "ESP32", 4e6, 100, None),
        ("Espressif", "ESP32", 4e6, 400, "every 4092"),
        ("NXP IMXRT10XX", "mimxrt10xx", 4e6, 1, "without DMA"),
        ("", "stm32f4", 84e6 / 8, 8, "without DMA"),
    ],
)
def test_a_port_that_may_pause_is_named(monkeypatch, platform, sysname, hz, n, words):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", platform)
        patch.setattr(os, "uname", lambda: SimpleNamespace(sysname=sysname))
        report = SK6812(Bus(lambda asked: hz), n).timing_report()
        if sysname == "stm32f4":
            with pytest.raises(ValueError, match="cuts a write at 65535"):
                SK6812(Bus(lambda asked: hz), 1700)
    assert report.inside is (None if words else True) and (words or "is inside") in str(report)


def test_a_clock_that_is_only_assumed():
    class Mute(Bus):
        frequency = property(lambda self: self.missing, lambda self, hz: None)

    report = SK6812(Mute(), 8).timing_report()
    assert report.inside is None and "does not tell its clock" in str(report)


def through_an_inverter(write):
    message, hz = write
    return bytes(255 - byte for byte in message), hz


@pytest.mark.parametrize("clock", ["exact", "RP2040", "SAMD down"])
@pytest.mark.parametrize("variant", SHEETS)
def test_behind_an_inverter(variant, clock):
    bus, plain = Bus(CLOCK_TREES[clock]), Recorder()
    for output in (SPIOutput(bus, invert=True), plain):
        SK6812(output, 50, variant=variant).fill((0x80, 1, 0x55))
    assert decode_spi(through_an_inverter(bus.writes[0]), variant) == plain.frames[0]


def test_an_inverted_bus_in_a_split_and_on_a_wire():
    one, two = Bus(), Bus()
    SK6812(Split((SPIOutput(one, invert=True), 1), (two, 1)), 2)[:] = [1, 2]
    assert decode_spi(through_an_inverter(one.writes[-1]), "rgb") == b"\0\0\1"
    assert decode_spi(two.writes[-1], "rgb") == b"\0\0\2"
    wire = Wire(SPIOutput(one, invert=True))
    strips = SK6812(wire, 1), SK6812(wire, 1, variant="rgbw")
    strips[1].fill((0, 0, 0, 3))
    assert decode_spi(through_an_inverter(one.writes[-1]), "rgbw") == bytes(6) + b"\3"
