"""colour-science judges the light that the bytes on the wire would make."""

import warnings

import numpy as np
import pytest

from sk6812_circuitpython import Variant, variants
from sk6812_circuitpython.animation import adapt

from support.sheets import COLOR_DIES, MEASURED_WHITE, WWA_DIES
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


def same(pixels):
    return pixels


def wire_for(k, level=1.0, through=same, **options):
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


def locus_xy(k):
    return colour.UCS_uv_to_xy(colour.CCT_to_uv(np.array([k, 0]), method="Ohno 2013"))


def misses(asked, dies, **options):
    """The worst share of the temperature, and the worst distance from the locus."""
    wires = np.array([wire_for(k, **options) for k in asked])
    wires[:, :2] = wires[:, 1::-1]  # The wire has green first.
    lights = wires @ colour.xyY_to_XYZ(np.array(dies))
    made, duv = colour.uv_to_CCT(colour.xy_to_UCS_uv(colour.XYZ_to_xy(lights)), "Ohno 2013").T
    return abs(made / asked - 1).max(), abs(duv).max()


WHITES = np.arange(2200, 8001, 50)
OWN_DIES = ((0.7, 0.3, 300), (0.17, 0.72, 800), (0.14, 0.05, 150), (0.44, 0.41, 900))


@pytest.mark.parametrize("gamma", [1, 2.2, 2.8])
@pytest.mark.parametrize("variant", [*COLOR_DIES, "own"])
def test_rgb_is_a_black_body(variant, gamma):
    dies = COLOR_DIES.get(variant, OWN_DIES[:3])
    chip = Variant("mine", dies=dies) if variant == "own" else variant
    share, duv = misses(WHITES, dies, variant=chip, gamma=gamma)
    assert share < 0.03 and duv < 0.004


@pytest.mark.parametrize("gamma", [1, 2.2, 2.8])
@pytest.mark.parametrize("bpp", [3, 4])
@pytest.mark.parametrize("mode", ["direct", "auto", "boost"])
@pytest.mark.parametrize("white", [None, 1800, 3000, 4500, "measured", "own"])
def test_rgbw_is_a_black_body(white, mode, bpp, gamma):
    options = {"white_mode": mode, "bpp": bpp, "gamma": gamma}
    if isinstance(white, str):
        dies = OWN_DIES if white == "own" else (*COLOR_DIES["rgb"], MEASURED_WHITE)
        options["variant"] = Variant("mine", like="rgbw", dies=dies)
    else:
        dies = (*COLOR_DIES["rgb"], (*locus_xy(white or 6500), MEASURED_WHITE[2]))
        options |= {"variant": "rgbw", "white_kelvin": white}
    share, duv = misses(WHITES[::4], dies, through=adapt if bpp == 3 else same, **options)
    assert share < 0.03 and duv < 0.004


@pytest.mark.parametrize("k", [2200, 3000, 4000, 6500])
@pytest.mark.parametrize("options", [{}, {"white_mode": "boost"}, {"bpp": 3}])
def test_the_white_die_gives_all_that_it_can(k, options):
    *rgb, white = wire_for(k, variant="rgbw", white_kelvin=3000, **options)
    # With all three colours lit, some white could take their place.
    assert min(rgb) <= 1 and white > 20 and (k != 3000 or (white > 250 and max(rgb) <= 3))


def test_a_temperature_out_of_reach_gives_the_nearest():
    green, red, blue = wire_for(1000, variant="5050")
    light = np.array([red, green, blue]) @ colour.xyY_to_XYZ(np.array(COLOR_DIES["5050"]))
    assert (
        blue == 0
        and red == 255
        and colour.XYZ_to_xy(light) == pytest.approx((0.653, 0.344), abs=0.01)
    )
    assert list(wire_for(100, variant="rgb")) == list(wire_for(1000, variant="rgb"))
    orange = Variant("mine", dies=((0.55, 0.44, 100), (0.14, 0.75, 500), (0.13, 0.07, 100)))
    assert list(wire_for(1000, variant=orange)) == [0, 255, 0]


@pytest.mark.parametrize(
    "typed, kelvin", [("SK6812RGBW-WW", 3000), ("rgbw nw", 4500), ("RGBCW", 6500), ("rgbw", None)]
)
def test_a_part_number_names_the_white(typed, kelvin):
    for chip in (typed, variants.get(typed), Variant("mine", like=typed, idle_ma=0.5)):
        assert recorded(1, variant=chip)[0].white_kelvin == kelvin
    assert recorded(1, variant=typed, white_kelvin=2700)[0].white_kelvin == 2700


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
