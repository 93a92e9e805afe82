from math import inf

import pytest

import sk6812_circuitpython as driver
from sk6812_circuitpython import SK6812, Variant, variants

from support.sheets import COLOR_DIES, SHEETS, WWA_DIES
from support.wire import Bus, recorded, sent, spi_to_pulses


@pytest.mark.parametrize("name", SHEETS)
def test_figures_are_the_sheets(name):
    chip = variants.get(name)
    windows = chip.t0h_ns, chip.t0l_ns, chip.t1h_ns, chip.t1l_ns
    period = chip.period_ns[0], chip.period_ns[1] or inf
    currents = list(chip.channel_ma), chip.idle_ma
    assert (len(chip.order), *windows, period, chip.reset_us, *currents) == SHEETS[name]
    dies = {**COLOR_DIES, "rgbw": COLOR_DIES["rgb"], "wwa": WWA_DIES}
    assert len(chip.dies) == len(chip.order) and chip.dies[:3] == dies.get(name, chip.dies[:1] * 3)


@pytest.mark.parametrize(
    "typed, name",
    [
        ("SK6812MINI-E", "mini-e"),
        ("mini_e", "mini-e"),
        ("SKC6812WWA-000", "wwa"),
        ("WAW", "wwa"),
        ("sk6812 RGBW", "rgbw"),
        ("SK6812RGBW-NW", "rgbw"),
        ("SK6812SIDE-A-RVS-001", "side-a"),
        (" White\n", "white"),
        ("SK6812", "rgb"),
        (5050, "5050"),
    ],
)
def test_names_as_people_type_them(typed, name):
    assert recorded(1, variant=typed)[0].variant.name == name


@pytest.mark.parametrize(
    "options, name, wire",
    [
        ({}, "rgb", "02 01 03"),
        ({"bpp": 4}, "rgbw", "02 01 03 00"),
        ({"pixel_order": driver.RGB, "bpp": 4}, "rgb", "01 02 03"),
        ({"pixel_order": driver.BGR}, "rgb", "03 02 01"),
        ({"pixel_order": driver.GRBW}, "rgbw", "02 01 03 00"),
        ({"pixel_order": driver.RGBW, "variant": "rgbw"}, "rgbw", "01 02 03 00"),
        ({"pixel_order": "wrgb"}, "rgbw", "00 01 02 03"),
        ({"pixel_order": (1, 0, 2, 3)}, "rgbw", "02 01 03 00"),
        ({"pixel_order": driver.WAW}, "wwa", "01 02 03"),
        ({"pixel_order": "AWC"}, "wwa", "02 03 01"),
        ({"pixel_order": driver.WWW}, "white", "03 03 03"),
        ({"pixel_order": driver.WWW, "white_mode": "direct"}, "white", "01 02 03"),
    ],
)
def test_order_picks_variant_and_wire(options, name, wire):
    assert recorded(1, **options)[0].variant.name == name
    assert sent((1, 2, 3), **options).hex(" ") == wire


@pytest.mark.parametrize(
    "options, words",
    [
        ({"variant": "WS2812B"}, 'use "rgb"'),
        ({"variant": "apa102"}, "rgb, rgbw, wwa"),
        ({"variant": "rgbww"}, "unknown variant"),
        ({"pixel_order": "WWA"}, 'variant="wwa"'),
        ({"variant": "rgb", "pixel_order": "GRBW"}, 'variant="rgbw"'),
        ({"variant": "wwa", "pixel_order": "GRB"}, "cannot belong"),
        ({"variant": "rgb", "bpp": 4}, "leave bpp out"),
        ({"pixel_order": "RRB"}, "once each"),
        ({"pixel_order": 5}, "pixel_order"),
        ({"bpp": 5}, "bpp"),
    ],
)
def test_what_cannot_go_together(options, words):
    with pytest.raises(ValueError, match=words):
        recorded(1, **options)


def test_a_users_chip_gets_its_own_timing():
    ws2811 = Variant(
        "slow",
        order="RGB",
        t0h_ns=(350, 650),
        t0l_ns=(1850, 2150),
        t1h_ns=(1050, 1350),
        t1l_ns=(1150, 1450),
        period_ns=(2400, 2600),
        reset_us=300,
    )
    bus = Bus()
    SK6812(bus, 1, variant=ws2811)[0] = (128, 0, 0)
    rest, one, zero = spi_to_pulses(*bus.writes[0])[:3]
    assert rest[1] > 300_000
    assert 1050 <= one[0] <= 1350 and 1150 <= one[1] <= 1450
    assert 350 <= zero[0] <= 650 and 1850 <= zero[1] <= 2150


@pytest.mark.parametrize(
    "figures, words",
    [
        ({"t0h_ns": (400, 200)}, "t0h_ns"),
        ({"t0h_ns": (0.2, 0.4)}, "unit is ns"),
        ({"t0h_ns": (200, 700)}, "read as a 1"),
        ({"t0h": (200, 400)}, "no figure 't0h'"),
        ({"channel_ma": (1, 2)}, "channel_ma"),
        ({"reset_us": float("nan")}, "reset_us"),
        ({"like": "rgb", "order": "GRBW"}, 'like="rgbw"'),
        ({"like": "rgbw", "dies": COLOR_DIES["rgb"]}, "4 values"),
        ({"dies": [(0.3, 0.3, 0)] * 3}, "intensity"),
        ({"like": "rgb", "dies": [(0.3, 0.3, 1)] * 3}, 'like="wwa"'),
    ],
)
def test_bad_figures_are_named(figures, words):
    with pytest.raises((TypeError, ValueError), match=words):
        Variant("mine", **figures)


@pytest.mark.parametrize(
    "name, figures, order, reset_us",
    [
        ("wwa", {}, "WAW", 200),
        ("SK6812 RGBW", {"idle_ma": 0.3}, "GRBW", 200),
        ("mini-e", {"order": "RGB"}, "RGB", 80),
        ("white", {"order": "GRBW"}, "GRBW", 200),
        ("my reel", {}, "GRB", 200),
        ("my reel", {"dies": WWA_DIES}, "WAW", 200),
        ("my reel", {"dies": COLOR_DIES["5050"]}, "GRB", 200),
        ("my reel", {"dies": (*COLOR_DIES["5050"], WWA_DIES[0])}, "GRBW", 200),
    ],
)
def test_a_variant_named_after_a_chip_starts_from_it(name, figures, order, reset_us):
    chip = Variant(name, **figures)
    assert (chip.order, chip.reset_us) == (order, reset_us)
