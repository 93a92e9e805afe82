"""KelvinFade, Sunrise and Candle."""

import pytest
from adafruit_led_animation.animation.blink import Blink
from adafruit_led_animation.grid import PixelGrid
from adafruit_led_animation.helper import PixelSubset
from adafruit_led_animation.sequence import AnimationSequence

from sk6812_circuitpython.animation import Candle, KelvinFade, Sunrise, adapt

from support.sheets import SHEETS
from support.wire import recorded

VIEWS = {
    "strip": lambda pixels: pixels,
    "adapted": adapt,
    "subset": lambda pixels: PixelSubset(adapt(pixels), 0, 4),
    "grid": lambda pixels: PixelGrid(pixels, 2, 2),
}


def first_leds(output):
    return [tuple(frame[:3]) for frame in output.frames]


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("variant", SHEETS)
def test_each_takes_its_turn_in_a_sequence(play, variant, view):
    pixels, output = recorded(4, variant=variant)
    strip = VIEWS[view](pixels)
    members = Sunrise(strip, duration=1), KelvinFade(strip, period=1), Candle(strip, period=1)
    finished = []
    for member in members:
        member.add_cycle_complete_receiver(finished.append)
    play(AnimationSequence(*members, advance_on_cycle_complete=True), 70)
    assert finished == [*members, *members]
    assert max(map(max, output.frames)) > 200


@pytest.mark.parametrize("view", ["strip", "adapted"])
def test_kelvin_fade_goes_from_the_warm_die_to_the_cool_one_and_back(play, view):
    pixels, output = recorded(1, variant="wwa")
    play(KelvinFade(VIEWS[view](pixels), start=2900, end=6549, period=2), 21)
    cool, _, warm = zip(*first_leds(output))
    assert cool[0] == cool[20] < 3 and cool[10] > 250 and warm[0] > 250 and warm[10] < 3
    assert list(cool[:11]) == sorted(cool[:11]) and cool[:11] == cool[:9:-1]


def test_sunrise_goes_from_dark_through_amber_and_stays_lit(play):
    pixels, output = recorded(1, variant="wwa")
    sunrise = Sunrise(pixels, duration=2)
    play(sunrise, 40)
    leds = first_leds(output)
    cool, amber, warm = leds[3]
    assert leds[0] == (0, 0, 0) and amber > warm and not cool
    assert len(set(leds[20:])) == 1 and leds[-1][0] > leds[-1][2] > leds[-1][1] == 0
    assert sunrise.cycle_count == 1
    sunrise.reset()
    play(sunrise, 1)
    assert output.last == "00 00 00"


def test_time_spent_frozen_or_away_does_not_count(play):
    pixels, output = recorded(1, variant="white")
    sunrise = Sunrise(pixels, duration=10)
    play(AnimationSequence(sunrise, Blink(pixels, 0, 0), advance_interval=1), 25)
    sunrise.freeze()
    play(sunrise, 200)
    sunrise.resume()
    play(sunrise, 1)
    assert 0 < output.frames[-1][0] < 255 * 0.2**2


def test_a_candle_flickers_within_its_depth(play):
    pixels, output = recorded(1, variant="white")
    play(Candle(pixels, flicker=0.5, level=0.8), 300)
    levels = [frame[0] for frame in output.frames]
    assert 102 <= min(levels) < 170 and 195 < max(levels) <= 204


@pytest.mark.parametrize(
    "effect, name, value",
    [
        (KelvinFade, "start", 2.7),
        (KelvinFade, "period", 0),
        (Sunrise, "duration", float("nan")),
        (Sunrise, "speed", -1),
        (KelvinFade, "speed", 2700),
        (Sunrise, "level", 50),
        (Candle, "flicker", 60),
        (Candle, "level", "dim"),
    ],
)
def test_nonsense_is_named_and_leaves_the_strip_alone(effect, name, value):
    pixels, output = recorded(1)
    with pytest.raises((TypeError, ValueError), match=name):
        effect(pixels, **{name: value})
    assert pixels.auto_write and not output.frames


def test_another_drivers_strip_is_refused():
    with pytest.raises(TypeError, match="needs an SK6812"):
        Candle([0, 0, 0])
