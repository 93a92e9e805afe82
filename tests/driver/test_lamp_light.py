"""Dim whites, judged by the strip's mean light: with dither="space", a Lamp and the effects."""

import adafruit_led_animation
import numpy as np
import pytest
from adafruit_led_animation.helper import PixelSubset
from PIL import ImageColor

from sk6812_circuitpython import Variant
from sk6812_circuitpython import lamp as lamp_module
from sk6812_circuitpython.animation import Candle, KelvinFade, Sunrise, adapt
from sk6812_circuitpython.lamp import Lamp

from support.light import color_error, colour, mean_xyz
from support.sheets import COLOR_DIES, MEASURED_WHITE, draw_ma
from support.wire import recorded

each_variant = pytest.mark.parametrize("variant", ["rgb", "rgbw", "wwa"])
each_view = pytest.mark.parametrize("view", [lambda pixels: pixels, adapt], ids=["strip", "adapt"])


def spread(variant, k, **options):
    pixels, output = recorded(30, variant=variant, dither="space", **options)
    pixels.fill(pixels.kelvin(k))

    def frame_at(light):
        pixels.brightness = light
        return output.frames[-1]

    return frame_at


def lamp(variant, k, **options):
    pixels, output = recorded(30, variant=variant, **options)
    lamp = Lamp(pixels)

    def frame_at(light):
        lamp.set(kelvin=k, level=colour.lightness(100 * light) / 100, seconds=0)
        return output.frames[-1]

    return frame_at


@each_variant
@pytest.mark.parametrize("k", [2700, 3300, 4000, 5000, 6500])
@pytest.mark.parametrize("way", [spread, lamp])
def test_a_white_dims_finely_and_keeps_its_colour(variant, k, way):
    frame_at = way(variant, k)
    lights = [mean_xyz(variant, frame_at(light))[1] for light in np.linspace(0, 0.05, 1000)]
    assert lights[0] == 0 and lights == sorted(lights) and len(set(lights)) >= 280
    full = mean_xyz(variant, frame_at(1))
    for light in np.geomspace(0.01, 1, 60):
        frame = frame_at(light)
        assert color_error(mean_xyz(variant, frame), full) <= 0.006
        assert np.ptp(np.array(list(frame)).reshape(30, -1), axis=0).max() <= 1


@each_variant
@pytest.mark.parametrize("way", [spread, lamp])
def test_the_limit_holds(variant, way):
    frame_at = way(variant, 3000, max_ma=70, gamma=2.2)
    drawn = [draw_ma(variant, frame_at(light)) for light in np.linspace(0, 1, 300)]
    assert 69 < max(drawn) <= 70


@pytest.mark.parametrize("n", [8, 30, 144, 600])
@pytest.mark.parametrize("share", [0.125, 0.25, 0.5])
def test_the_lit_pixels_are_well_scattered_and_stay_put(n, share):
    pixels, output = recorded(n, dither="space", brightness=share)
    pixels.fill((0, 1, 0))
    pixels.show()
    lit = np.flatnonzero(list(output.frames[-1][::3]))
    assert len(lit) == pytest.approx(n * share, abs=1) and output.frames[-1] == output.frames[-2]
    assert all(np.diff(lit) <= 2.5 / share)


@pytest.fixture
def lights_of(monkeypatch):
    def play(effect, output, variant, seconds, step_s):
        output.frames.clear()
        for step in range(1, round(seconds / step_s) + 1):
            monkeypatch.setattr(
                adafruit_led_animation, "monotonic_ns", lambda step=step: round(step * step_s * 1e9)
            )
            effect.animate()
        return np.array([mean_xyz(variant, frame)[1] for frame in output.frames])

    monkeypatch.setattr(adafruit_led_animation, "monotonic_ns", lambda: 0)
    return play


@each_variant
@each_view
def test_a_slow_sunrise(lights_of, variant, view):
    pixels, output = recorded(30, variant=variant)
    lights = lights_of(Sunrise(view(pixels), duration=1800), output, variant, 300, 0.25)
    assert lights[4 * 20] > 0 and len(set(lights)) >= 200


@each_variant
@each_view
@pytest.mark.parametrize("gamma", [1, 2.2])
def test_a_dim_kelvin_fade_has_no_visible_step(lights_of, variant, view, gamma):
    pixels, output = recorded(30, variant=variant, gamma=gamma)
    lights = lights_of(KelvinFade(view(pixels), level=0.05), output, variant, 5, 0.02)
    assert np.abs(lights[1:] / lights[:-1] - 1).max() <= 0.025


@each_view
def test_a_dim_candle_has_many_levels(lights_of, view):
    pixels, output = recorded(30, variant="wwa")
    assert len(set(lights_of(Candle(view(pixels), level=0.02), output, "wwa", 20, 0.05))) > 50


@pytest.mark.parametrize("options", [{"white_kelvin": 4500}, {"bpp": 3}, {"max_ma": 200}])
@pytest.mark.parametrize("end", [{"kelvin": 2400, "level": 1}, {"color": 0x0000FF, "level": 1}])
def test_a_fade_is_never_brighter_than_its_brighter_end(monkeypatch, options, end):
    pixels, output = recorded(30, variant="rgbw", **options)
    monkeypatch.setattr(lamp_module, "ticks_ms", lambda: 0)
    lamp = Lamp(pixels)
    lamp.set(kelvin=6000, level=0.7, seconds=0)
    del output.frames[:-1]
    lamp.set(seconds=1, **end)
    for ms in range(0, 1001, 5):
        monkeypatch.setattr(lamp_module, "ticks_ms", lambda ms=ms: ms)
        lamp.update()
    lights = [mean_xyz("rgbw", frame)[1] for frame in output.frames]
    assert len(lights) > 100 and max(lights) <= 1.005 * max(lights[0], lights[-1])


@each_variant
@pytest.mark.parametrize("options", [{}, {"max_ma": 300}, {"white_mode": "auto", "gamma": 2.2}])
@pytest.mark.parametrize("level", [1, 0.3])
def test_constant_light(variant, options, level):
    pixels, output = recorded(30, variant=variant, **options)
    lamp, lights = Lamp(pixels, constant_light=True), []
    for k in range(2200, 6501, 100):
        lamp.set(kelvin=k, level=level, seconds=0)
        lights.append(mean_xyz(variant, output.frames[-1])[1])
    assert max(lights) / min(lights) < 1.05


CSS = [ImageColor.getrgb(name) for name in ImageColor.colormap]


@pytest.mark.parametrize(
    "variant, options",
    [
        ("rgb", {}),
        ("rgb", {"gamma": 2.2}),
        ("rgbw", {}),
        ("rgbw", {"white_mode": "auto"}),
        ("rgbw", {"bpp": 3}),
        ("rgbw", {"bpp": 3, "white_mode": "boost"}),
        ("rgbw", {"bpp": 3, "white_mode": "direct"}),
    ],
)
def test_css_colours_are_a_screens(variant, options):
    """All but those near full saturation."""
    dies = (*COLOR_DIES["rgb"], MEASURED_WHITE)[: len(variant)]
    pixels, output = recorded(30, variant=Variant("judged", like=variant, dies=dies), **options)
    lamp = Lamp(pixels, srgb=True)
    for color in CSS:
        if min(color) > 0.1 * max(color) and sorted(color)[1] > 0.2 * max(color):
            wanted = colour.sRGB_to_XYZ(np.array(color) / 255)
            lamp.set(color=color, seconds=0)
            assert color_error(mean_xyz(variant, output.frames[-1]), wanted) < 0.01, color
            pixels.fill(pixels.srgb(color))
            is_coarse = max(color) < 128  # Whole steps cannot hold so dim a colour exactly.
            assert (
                color_error(mean_xyz(variant, output.frames[-1]), wanted) < 0.01 + 0.01 * is_coarse
            ), color


@pytest.mark.parametrize("variant", ["rgb", "rgbw", "5050", "mini-e", "side-a"])
def test_a_screens_pure_colours_are_one_led_each(variant):
    pixels, _ = recorded(1, variant=variant)
    shown = [pixels.srgb(color)[:3] for color in ("#f00", 0x00FF00, (0, 0, 255))]
    assert shown == [(255, 0, 0), (0, 255, 0), (0, 0, 255)] and not any(pixels.srgb(0))
    assert max(pixels.srgb("#808080", 0.5)) == round(255 * 0.2159 * 0.5)


def test_a_screens_white_is_daylight_whatever_the_white_led():
    pixels, _ = recorded(1, variant="rgbw", white_kelvin=3000)
    for color in ("#ffffff", "#fffffe"):
        assert pixels.srgb(color) == pytest.approx(pixels.kelvin(6500), abs=30)  # D65 is greener.


@pytest.mark.parametrize("k", [2700, 4000, 6000])
def test_a_white_strip_gives_the_nearest_white(k):
    xyz = colour.xy_to_XYZ(colour.CCT_to_xy(k, "Kang 2002"))
    linear = colour.XYZ_to_sRGB(xyz, apply_cctf_encoding=False)
    color = tuple(np.round(255 * colour.cctf_encoding(linear / linear.max())).astype(int))
    pixels, _ = recorded(1, variant="wwa")
    assert pixels.srgb(color) == pytest.approx(pixels.kelvin(k), abs=6)
    assert recorded(1, variant="white")[0].srgb(color) == (255, 255, 255)


@pytest.mark.parametrize("view", [lambda pixels: pixels, adapt, lambda p: PixelSubset(p, 0, 144)])
def test_a_candle_flickers_under_a_limit(lights_of, view):
    pixels, output = recorded(144, variant="rgbw", max_ma=500)
    lights = lights_of(Candle(view(pixels)), output, "rgbw", 10, 0.05)
    assert min(lights) < 0.7 * max(lights) and draw_ma("rgbw", max(output.frames, key=sum)) > 470
