"""Dim whites, judged by the strip's mean light: with dither="space", a Lamp and the effects."""

import adafruit_led_animation
import numpy as np
import pytest

from sk6812_circuitpython.animation import Candle, KelvinFade, Sunrise, adapt
from sk6812_circuitpython.lamp import Lamp

from support.light import color_error, colour, mean_xyz
from support.sheets import draw_ma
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
