"""colour-science judges the light that the bytes on the wire would make."""

import warnings

import numpy as np
import pytest

from sk6812_circuitpython import Variant
from sk6812_circuitpython.animation import adapt

from support.sheets import WWA_DIES
from support.wire import recorded, sent

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # About its optional dependencies.
    import colour

SRGB = colour.RGB_COLOURSPACES["sRGB"]


def cct(xyz):
    uv = colour.xy_to_UCS_uv(colour.XYZ_to_xy(xyz))
    return colour.uv_to_CCT(uv, method="Ohno 2013")[0]


def black_body_rgb(k):
    xy = colour.UCS_uv_to_xy(colour.CCT_to_uv(np.array([k, 0]), method="Ohno 2013"))
    rgb = SRGB.matrix_XYZ_to_RGB @ colour.xy_to_XYZ(xy)
    return rgb / rgb.max()


def wire_for(k, level=1.0, through=lambda pixels: pixels, **options):
    pixels, output = recorded(1, **options)
    strip = through(pixels)
    strip.fill(strip.kelvin(k, level))
    return np.array(list(output.frames[-1]), float)


def wwa_light(k, dies=WWA_DIES, **options):
    return wire_for(k, **{"variant": "wwa", **options}) / 255 @ colour.xyY_to_XYZ(np.array(dies))


@pytest.mark.parametrize("gamma", [1, 2.2, 2.8])
def test_wwa_hits_the_temperature_at_a_steady_intensity(gamma):
    asked = np.arange(1800, 6501, 25)
    lights = np.array([wwa_light(k, gamma=gamma) for k in asked])
    assert [cct(light) for light in lights] == pytest.approx(asked, rel=0.015)
    steady, below = lights[asked >= 2900, 1], lights[asked < 2900, 1]
    assert steady.max() / steady.min() < 1.03
    assert (np.diff(below) > 0).all() and below[0] < steady.min() / 3


@pytest.mark.parametrize("options", [{"white_mode": "auto"}, {"through": adapt}])
@pytest.mark.parametrize("gamma", [1, 2.2])
def test_wwa_by_way_of_rgb(options, gamma):
    for k in range(1800, 6501, 235):
        assert cct(wwa_light(k, gamma=gamma, **options)) == pytest.approx(k, rel=0.03)


def test_wwa_clamps_to_its_dies_in_any_order():
    assert list(wire_for(500, variant="wwa")) == [0, 255, 0]
    assert list(wire_for(20000, variant="wwa")) == [255, 0, 0]
    assert list(wire_for(20000, pixel_order="AWC")) == [0, 0, 255]


def test_a_users_own_dies():
    dies = ((0.3451, 0.3516, 900), (0.5267, 0.4133, 600), (0.4599, 0.4106, 1400))
    mine = Variant("mine", like="wwa", dies=dies)
    for k in (2100, 2500, 3300, 4800):
        assert cct(wwa_light(k, dies, variant=mine)) == pytest.approx(k, rel=0.015)


@pytest.mark.parametrize("k", [2000, 2700, 4000, 6500, 9000])
@pytest.mark.parametrize("gamma", [1, 2.2])
def test_rgb_is_a_black_body(k, gamma):
    wire = wire_for(k, pixel_order="RGB", gamma=gamma)
    assert cct(SRGB.matrix_RGB_to_XYZ @ wire) == pytest.approx(k, rel=0.02)


@pytest.mark.parametrize("k", [2200, 3000, 4000, 6500])
@pytest.mark.parametrize("mode", ["direct", "auto", "boost"])
def test_rgbw_trims_the_white_die(k, mode):
    *rgb, white = wire_for(k, pixel_order="RGBW", white_kelvin=3000, white_mode=mode, gamma=2.2)
    light = rgb + white * black_body_rgb(3000)
    assert cct(SRGB.matrix_RGB_to_XYZ @ light) == pytest.approx(k, rel=0.02)
    assert min(rgb) == 0 and white > 0 and (k != 3000 or (white, max(rgb)) == (255, 0))


@pytest.mark.parametrize("color", [(255, 255, 254), (255, 180, 100), (90, 140, 250), (9, 200, 30)])
def test_auto_takes_out_the_dies_own_tint(color):
    *rgb, white = sent(color, pixel_order="RGBW", white_mode="auto", white_kelvin=3000)
    assert rgb + white * black_body_rgb(3000) == pytest.approx(color, abs=2)
    assert min(rgb) <= 1


@pytest.mark.parametrize("gamma", [1, 2.2])
def test_level_is_a_fraction_of_light(gamma):
    assert wire_for(2000, 0.25, variant="white", gamma=gamma) == pytest.approx([64] * 3, abs=1)
    full, half = (wwa_light(4000, level=level, gamma=gamma)[1] for level in (1, 0.5))
    assert half == pytest.approx(full / 2, rel=0.02)


@pytest.mark.parametrize(
    "arguments, words",
    [
        ((float("nan"),), "kelvin"),
        ((-1,), "kelvin"),
        (("warm",), "kelvin"),
        ((2700, None), "level"),
    ],
)
def test_nonsense_is_named(arguments, words):
    with pytest.raises((TypeError, ValueError), match=words):
        recorded(1)[0].kelvin(*arguments)


def test_a_fade_may_overshoot_but_a_percentage_is_refused():
    pixels = recorded(1, variant="white")[0]
    assert (pixels.kelvin(3000, -1e-9), pixels.kelvin(3000, 1.05)) == ((0,) * 3, (255,) * 3)
    with pytest.raises(ValueError, match="level must be from 0 to 1"):
        pixels.kelvin(3000, 50)
