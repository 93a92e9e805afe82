"""Every example runs through `sk6812 run` and lights what its docstring says."""

import pytest

from support import ROOT
from support.processes import frames_in, sk6812
from support.sheets import draw_ma


def solid(frames):
    assert all(len(set(leds)) == 1 for leds in frames)
    return [leds[0] for leds in frames]


def each_die_in_turn(frames, text):
    width = len(frames[0][0])
    dies = [tuple(63 * (slot == die) for slot in range(width)) for die in range(width)]
    assert solid(frames)[:width] == dies


def three_levels(frames, text):
    assert solid(frames)[:3] == [(4,) * 3, (16,) * 3, (64,) * 3]


def rainbow_then_comet_then_chase(frames, text):
    rainbow, comet, chase = frames[1], frames[-4], frames[-1]
    assert all(map(any, rainbow)) and all(max(channel) > 110 for channel in zip(*rainbow))
    assert 0 < sum(map(any, comet)) <= 10 and all(r == 0 and g >= b for r, g, b in comet)
    assert set(chase) == {(0, 0, 0), (127, 50, 0)}


def comet_beside_white(frames, text):
    left = [led for leds in frames for led in leds[:15]]
    right = [led for leds in frames for led in leds[15:]]
    assert [max(channel) > 0 for channel in zip(*left)] == [True, False, True, False]
    assert [max(channel) > 0 for channel in zip(*right)] == [False, False, False, True]


def all_three_dies_then_a_candle(frames, text):
    assert all(map(any, frames[1])) and all(max(die) > 100 for die in zip(*frames[1]))
    ((cool, amber, warm),) = means(frames[-2:-1])
    assert amber > warm >= cool == 0


def shades_of_white(frames, text):
    leds = {led for leds in frames for led in leds}
    assert len(leds) > 5 and all(len(set(led)) == 1 for led in leds)


def drops_of_rain(frames, text):
    assert all(len(leds) == 64 and sum(map(any, leds)) <= 15 for leds in frames)
    assert len({led for leds in frames for led in leds}) > 5


def means(frames):
    return [[sum(channel) / len(leds) for channel in zip(*leds)] for leds in frames]


def fading_out(frames, text):
    reds = [red for red, *_ in means(frames[1:])]
    assert 25 < reds[0] < 30 and reds == sorted(reds, reverse=True) and reds[-1] == 0
    assert len(frames) > 5


def a_turning_rainbow(frames, text):
    assert all(len(leds) == 120 and all(map(any, leds)) for leds in frames)
    assert frames[0][0] == (63, 0, 0) != frames[-1][0]


def a_moving_dot(frames, text):
    assert [leds.index((0, 0, 0, 127)) for leds in frames[:5]] == [0, 1, 2, 3, 4]
    assert "inside the sheet" in text


def dark_then_daylight(frames, text):
    dark, (_, first_amber, _), *_, (cool, amber, warm) = means(frames)
    assert not any(dark) and 0 < first_amber < 1
    assert cool > warm > amber == 0 and text.count("Good morning!") == 1


def from_amber_to_cool(frames, text):
    (cool, amber, warm), (last_cool, last_amber, last_warm) = means([frames[4], frames[-1]])
    assert amber > warm >= cool == 0 and last_cool > last_warm > last_amber == 0


def within_the_budget(frames, text):
    for count, leds in zip((10, 20, 30, 40, 50), frames):
        assert sum(map(any, leds)) == count
        assert count == 10 or 380 < draw_ma("rgbw", b"".join(map(bytes, leds))) <= 400


def off_and_on_again(frames, text):
    red, green, blue, white = means(frames)[-1]
    assert red == pytest.approx(127.5, abs=0.1) and red > green > white > blue == 0


EXAMPLES = {
    "button_lamp": (2.9, off_and_on_again),
    "rgb_simpletest": (4, each_die_in_turn),
    "rgbw_simpletest": (4, each_die_in_turn),
    "wwa_simpletest": (4, each_die_in_turn),
    "white_simpletest": (4, three_levels),
    "rgb_animations": (5.5, rainbow_then_comet_then_chase),
    "rgbw_animations": (5, comet_beside_white),
    "wwa_animations": (5.9, all_three_dies_then_a_candle),
    "white_animations": (5, shades_of_white),
    "matrix": (5, drops_of_rain),
    "night_light": (61, fading_out),
    "pio_pico": (0.5, a_turning_rainbow),
    "spi_raspberry_pi": (1, a_moving_dot),
    "sunrise_alarm": (25, dark_then_daylight),
    "tunable_lamp": (3.9, from_amber_to_cool),
    "usb_power_budget": (3, within_the_budget),
}


ON_THE_NETWORK = ("sk6812_home_assistant", "sk6812_phone_lamp")  # tests/home drives these.
PATHS = [path for path in sorted(ROOT.glob("examples/*.py")) if path.stem not in ON_THE_NETWORK]


@pytest.mark.parametrize("name", ON_THE_NETWORK)
def test_an_example_for_the_network_starts_in_the_preview(name):
    result = sk6812("run", ROOT / "examples" / f"{name}.py", "--seconds", 1)
    assert result.returncode == 0 and frames_in(result.stdout), result.stderr


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)
def test_an_example(path):
    seconds, check = EXAMPLES[path.stem.removeprefix("sk6812_")]
    result = sk6812("run", path, "--seconds", seconds, "--press")
    assert (result.returncode, result.stderr) == (0, "")
    check(list(frames_in(result.stdout).values()), result.stdout)
