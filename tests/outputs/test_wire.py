from itertools import combinations

import pytest

from sk6812_circuitpython import SK6812, Timing, Variant
from sk6812_circuitpython.outputs.pio import PIOOutput
from sk6812_circuitpython.outputs.wire import Wire
from sk6812_tools import Chain, VirtualStrip

from support.rp2 import Rp2, emulate
from support.sheets import SHEETS
from support.wire import Bus, Recorder, decode, decode_spi, spi_to_pulses

SLOW = Variant("slow", t0h_ns=(500, 600), t1h_ns=(1100, 1300), period_ns=(1500, 2600))


@pytest.mark.parametrize("background", [False, True])
def test_each_strip_has_its_own_options_and_shows_only_its_own(background):
    leds = VirtualStrip()
    wire = Wire(leds, skip=1)
    ring = SK6812(wire, 2, brightness=0.5, auto_write=False, background=background)
    shelf = SK6812(wire, 1, variant="rgbw", white_mode="auto")
    lamp = SK6812(wire, 1, variant="white")
    ring.fill((200, 0, 0))
    ring.show()
    ring.fill((0, 200, 0))
    shelf.fill((9, 5, 5))
    lamp.fill(7)
    assert leds.leds == [(0, 0, 0), (100, 0, 0), (100, 0, 0), (4, 0, 0, 5), (7, 7, 7)]
    assert not leds.violations


def test_a_released_strip_keeps_its_place_and_the_last_frees_the_pin(pins):
    wire = Wire(pins.board.D5)
    first, second = SK6812(wire, 1), SK6812(wire, 1)
    first.fill(1)
    first.deinit()
    second.fill(2)
    with SK6812(wire, 1) as third:
        third.fill(3)
    assert pins.frames[-2] == bytes([0, 0, 0, 0, 0, 2, 0, 0, 3]) and pins.claimed
    second.deinit()
    assert pins.frames[-1] == bytes(9) and not pins.claimed
    SK6812(wire, 1).fill(4)
    assert pins.frames[-1] == bytes([0, 0, 4])


@pytest.mark.parametrize("timing", ["safe", "fast"])
@pytest.mark.parametrize("pair", list(combinations(SHEETS, 2)), ids=" ".join)
def test_spi_and_pio_are_inside_both_sheets(monkeypatch, pair, timing):
    bus, rp2 = Bus(), Rp2(monkeypatch)
    for output in (bus, PIOOutput(object())):
        wire = Wire(output)
        strips = [SK6812(wire, 1, variant=variant, timing=timing) for variant in pair]
        for strip in strips:
            strip.fill((0xA5,) * strip.bpp)
        assert all(strip.timing_report().inside for strip in strips)
    line = b"\xa5" * sum(SHEETS[variant].width for variant in pair)
    pulses = emulate(rp2.machines[0], rp2.frames[-1])
    for variant in pair:
        assert decode_spi(bus.writes[-1], variant) == decode(pulses, variant) == line
        assert rp2.events[-2][1] > SHEETS[variant].reset_us


def test_the_report_counts_the_whole_line():
    wire = Wire(Bus())
    first, _ = SK6812(wire, 10), SK6812(wire, 90)
    assert first.timing_report().max_fps == SK6812(Bus(), 100).timing_report().max_fps


@pytest.mark.parametrize(
    "options, words",
    [
        ({"variant": SLOW}, "rgb and slow cannot share a wire"),
        ({"variant": "wwa", "timing": Timing(300, 900, 1300)}, "outside the rgb datasheet"),
        ({"max_ma": 0}, "milliamps"),
    ],
)
def test_a_strip_that_cannot_join_leaves_the_line_as_it_was(options, words):
    bus = Bus()
    wire = Wire(bus)
    first = SK6812(wire, 1)
    with pytest.raises(ValueError, match=words):
        SK6812(wire, 1, **options)
    first.fill(1)
    SK6812(wire, 1).fill(2)
    assert [decode_spi(write, "rgb").hex() for write in bus.writes] == ["000001", "000001000002"]


def test_an_output_that_refuses_a_longer_line_goes_on_with_the_old_one():
    class Short(Recorder):
        def begin(self, variant, n, pixel_order, timing):
            if n > 1:
                raise ValueError("too long")

    wire = Wire(output := Short())
    first = SK6812(wire, 1)
    with pytest.raises(ValueError, match="too long"):
        SK6812(wire, 1)
    first.fill(1)
    assert output.last == "00 00 01"


@pytest.mark.parametrize("skip", [-1, 1.0, True, 10**9])
def test_a_bad_skip(skip):
    with pytest.raises(ValueError, match="skip"):
        Wire(Recorder(), skip)


def test_the_chain_model_holds_each_pulse_to_every_chip():
    bus = Bus()
    SK6812(bus, 2, variant="white", timing="fast").fill(1)
    chain = Chain("white", 1)
    chain.extend("rgbw", 1)
    chain.feed([*spi_to_pulses(*bus.writes[0]), (0, 200_000)])
    assert chain.leds == [(1, 1, 1), (0, 0, 0, 0)] and chain.kinds == ["white", "rgbw"]
    assert {violation.window_ns for violation in chain.violations} >= {(1200, 1850)}
