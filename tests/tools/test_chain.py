"""The chain model, fed with pulses made by hand, and VirtualStrip."""

import pytest

from sk6812_circuitpython import SK6812, Timing
from sk6812_tools import Chain, VirtualStrip

from support.sheets import SHEETS
from support.wire import bits_of

ZERO, ONE, RESET = (333, 1000), (667, 666), (0, 300_000)


def pulses(text):
    return [ONE if bit else ZERO for bit in bits_of(bytes.fromhex(text))]


def test_three_grbw_reds_on_a_grb_strip():
    chain = Chain("rgb", 4)
    chain.feed(pulses("00ff0000" * 3) + [RESET])
    assert chain.leds == [(255, 0, 0), (0, 0, 255), (0, 0, 0), (0, 255, 0)]


@pytest.mark.parametrize("variant", SHEETS)
def test_it_latches_on_the_sheets_reset_and_no_sooner(variant):
    sheet, chain = SHEETS[variant], Chain(variant, 1)
    chain.feed(pulses("80" * sheet.width))
    chain.feed([(0, sheet.reset_us * 1000 - ZERO[1] - 1)])
    assert chain.leds == [(0,) * sheet.width] and chain.frame_count == 0
    chain.feed([(0, 2)])
    assert chain.leds == [(128,) * sheet.width] and chain.frame_count == 1 and not chain.violations


def test_chips_that_get_no_whole_colour_keep_their_light():
    chain = Chain("wwa", 2)
    chain.feed(pulses("010203 040506 070809") + [RESET] + pulses("0a0b0c 0d") + [RESET])
    assert chain.leds == [(10, 11, 12), (4, 5, 6)]


def test_a_pause_in_a_frame_starts_again_at_pixel_0():
    chain = Chain("rgb", 2)
    chain.feed(pulses("00ff00") + [RESET] + pulses("0000ff") + [RESET])
    assert chain.leds == [(0, 0, 255), (0, 0, 0)]


@pytest.mark.parametrize(
    "pulse, names",
    [
        ((199, 1050), ["T0H"]),
        ((417, 833), ["T0H"]),
        ((300, 1051), ["T0L"]),
        ((833, 417), ["T1H", "T1L"]),
        ((660, 460), ["period"]),
        ((300, 50_000), ["T0L", "period"]),
        ((400, 800), []),
    ],
)
def test_every_pulse_outside_the_sheet_is_reported(pulse, names):
    chain = Chain("rgb", 1)
    chain.feed([ZERO, pulse, pulse, ZERO, RESET])
    expected = [(name, bit) for bit in (1, 2) for name in names]
    assert [(fault.pulse, fault.bit) for fault in chain.violations] == expected


@pytest.mark.parametrize("timing", ["safe", "fast", Timing(330, 700, 1300)])
@pytest.mark.parametrize("variant", SHEETS)
def test_a_virtual_strip_shows_what_was_assigned(variant, timing, capsys):
    strip, color = VirtualStrip(), (9, 90, 200, 255)[: SHEETS[variant].width]
    pixels = SK6812(strip, 2, variant=variant, timing=timing, white_mode="direct")
    pixels[1] = color
    assert strip.leds == [(0,) * len(color), color] and strip.frame_count == 1
    assert not strip.violations and pixels.timing_report().inside
    assert capsys.readouterr().out == ""


def test_a_high_that_could_be_either_bit_is_refused():
    with pytest.raises(ValueError, match="under 450 ns and T1H over"):
        SK6812(VirtualStrip(), 1, variant="5050", timing=Timing(300, 450, 1200))


def test_a_virtual_strip_can_differ_from_the_script():
    strip = VirtualStrip("rgb", 4)
    SK6812(strip, 3, variant="rgbw").fill((255, 0, 0, 0))
    assert strip.leds == [(255, 0, 0), (0, 0, 255), (0, 0, 0), (0, 255, 0)]


def test_a_virtual_strip_reports_another_chips_timing():
    strip = VirtualStrip("rgb")
    SK6812(strip, 1, variant="white", timing="fast").fill(0)
    assert "period is 910 ns and must be 1200-1850" in map(str, strip.violations)


def test_a_virtual_strip_takes_one_strip_at_a_time():
    strip = VirtualStrip()
    with SK6812(strip, 1), pytest.raises(ValueError, match="deinit"):
        SK6812(strip, 2)
    SK6812(strip, 2).fill(0x010203)
    assert strip.leds == [(1, 2, 3)] * 2
