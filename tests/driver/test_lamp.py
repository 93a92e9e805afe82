"""A Lamp's state and fades, on a clock that is moved by hand."""

import pytest

from sk6812_circuitpython import lamp as lamp_module
from sk6812_circuitpython.animation import adapt
from sk6812_circuitpython.lamp import Lamp

from support.board_stages import WAYS, use_board_stages
from support.sheets import draw_ma
from support.wire import recorded

KINDS = [
    {"variant": "rgb"},
    {"variant": "rgb", "gamma": 2.2, "pixel_order": "BGR"},
    {"variant": "rgbw"},
    {"variant": "rgbw", "white_mode": "auto", "white_kelvin": 3000},
    {"variant": "rgbw", "bpp": 3, "gamma": 2.8},
    {"variant": "rgbw", "bpp": 3, "white_mode": "boost"},
    {"variant": "wwa"},
    {"variant": "wwa", "white_mode": "auto", "gamma": 2.2, "dither": True},
    {"variant": "white"},
    {"variant": "white", "white_mode": "direct"},
]
each_kind = pytest.mark.parametrize("kind", KINDS, ids=lambda k: " ".join(map(str, k.values())))


class Clock:
    ms = 2**29 - 700  # A board's ticks are about to wrap round.

    def play(self, lamp, ms, step_ms=10):
        for _ in range(ms // step_ms):
            self.ms += step_ms
            is_fading = lamp.update()
        return is_fading


@pytest.fixture
def clock(monkeypatch):
    clock = Clock()
    monkeypatch.setattr(lamp_module, "ticks_ms", lambda: clock.ms % 2**29)
    return clock


def lamp_on(n=30, **options):
    pixels, output = recorded(n, **options)
    return Lamp(pixels), pixels, output.frames


def frame_for(kind, **settings):
    lamp, _, frames = lamp_on(**kind)
    lamp.set(seconds=0, **settings)
    return frames[-1]


@each_kind
def test_half_the_level_is_18_percent_of_the_light(kind):
    half, full = (sum(frame_for(kind, kelvin=3500, level=level)) for level in (0.5, 1))
    assert half / full == pytest.approx(0.184, abs=0.001)


@each_kind
@pytest.mark.parametrize("color", [(255, 80, 0), 0x808080, (0, 90, 200), (40, 0, 0, 200)])
def test_a_colour_is_what_adapt_shows(kind, color):
    pixels, output = recorded(30, **kind)
    adapt(pixels).fill(color)
    assert list(frame_for(kind, color=color)) == pytest.approx(list(output.frames[-1]), abs=2)


@each_kind
@pytest.mark.parametrize("target", [{"kelvin": 6000, "level": 0.3}, {"color": "#ff5000"}])
@pytest.mark.parametrize("auto_write", [True, False])
def test_a_fade_ends_on_its_target_and_sends_no_frame_twice(clock, kind, target, auto_write):
    lamp, pixels, frames = lamp_on(auto_write=auto_write, **kind)
    lamp.set(kelvin=2200, level=0.1, seconds=0)
    del frames[:-1]
    lamp.set(seconds=1, **target)
    assert clock.play(lamp, 999, step_ms=1) and not clock.play(lamp, 100)
    assert frames[-1] == frame_for(kind, **{"level": 0.1, **target})
    assert all(a != b for a, b in zip(frames, frames[1:])) and pixels.auto_write is auto_write


def test_a_fade_is_even_in_level_and_in_mireds(clock):
    lamp, _, frames = lamp_on(variant="rgbw")
    lamp.set(kelvin=2000, level=0.2, seconds=0)
    lamp.set(kelvin=6000, level=0.8, seconds=2)
    clock.play(lamp, 1000)
    assert frames[-1] == frame_for({"variant": "rgbw"}, kelvin=3000, level=0.5)


def test_a_fade_between_colours_is_even_to_the_eye(clock):
    lamp, _, frames = lamp_on()
    lamp.set(color=(8, 0, 0), seconds=0)
    lamp.set(color=(216, 0, 0), seconds=1)
    clock.play(lamp, 500)
    assert sum(frames[-1]) / 30 == pytest.approx(4**3, abs=0.1)  # Halfway from 2**3 to 6**3.


@each_kind
def test_a_new_fade_starts_where_the_light_is(clock, kind):
    lamp, _, frames = lamp_on(**kind)
    for change in ({"kelvin": 6000}, {"color": 0x0040FF}, {"kelvin": 2000}, {"level": 0.2}):
        lamp.set(seconds=1, **change)
        clock.play(lamp, 600, step_ms=2)
    lamp.off(seconds=1)
    clock.play(lamp, 1000, step_ms=2)
    assert max(abs(x - y) for a, b in zip(frames, frames[1:]) for x, y in zip(a, b)) <= 3
    assert not any(frames[-1])


def test_on_returns_to_the_last_level_and_colour(clock):
    lamp, pixels, frames = lamp_on(brightness=0.5)
    assert not lamp.is_on and not any(frames[-1]) and not lamp.update()
    lamp.set(color=" #F50 ", level=0.4, seconds=0)
    lit = frames[-1]
    for darken in (lamp.off, lamp.toggle, lambda: lamp.set(level=0)):
        darken()
        assert not lamp.is_on and not clock.play(lamp, 1000) and not any(frames[-1])
        lamp.toggle()
        clock.play(lamp, 1000)
        assert frames[-1] == lit
    assert (lamp.is_on, lamp.level, lamp.color, lamp.kelvin) == (True, 0.4, (255, 85, 0), None)
    assert pixels.brightness == 0.5


def test_the_strips_settings_apply_as_they_change(clock):
    lamp, pixels, frames = lamp_on(auto_write=False)
    lamp.set(color=0xFFFFFF, seconds=0)
    for name, value, pixel in (("brightness", 0.2, [51] * 3), ("balance", (1, 0, 1), [0, 51, 51])):
        setattr(pixels, name, value)
        lamp.update()
        assert list(frames[-1][:3]) == pixel
    pixels.max_ma = 100
    lamp.update()
    assert 99 < draw_ma("rgb", frames[-1]) <= 100


def test_what_the_script_draws_afterwards_is_its_own():
    lamp, pixels, frames = lamp_on(4)
    lamp.set(level=0.01, seconds=0)
    assert any(frames[-1])
    pixels.fill(0)
    pixels[0] = (1, 2, 3)
    assert frames[-2:] == [bytes(12), b"\2\1\3" + bytes(9)]
    lamp.on(seconds=0)
    assert frames[-1] == frames[-4]


@pytest.mark.parametrize("way", WAYS)
@each_kind
def test_a_board_sends_the_same_bytes(monkeypatch, way, kind):
    cases = [({**kind, "max_ma": 300}, level) for level in (0.003, 0.2, 1)]
    wanted = [frame_for(options, kelvin=3100, level=level) for options, level in cases]
    use_board_stages(monkeypatch, way)
    assert [frame_for(options, kelvin=3100, level=level) for options, level in cases] == wanted


@pytest.mark.parametrize(
    "settings, words",
    [
        ({"level": 128}, "from 0 to 1"),
        ({"level": float("nan")}, "level"),
        ({"kelvin": 250, "level": 1}, "1000000 / mireds"),
        ({"kelvin": "warm"}, "kelvin"),
        ({"kelvin": 2700, "color": 0xFF0000}, "not both"),
        ({"color": "orange"}, "#ff5000"),
        ({"color": "#ff_f00"}, "#ff5000"),
        ({"color": (300, 0, 0)}, "0 to 255"),
        ({"color": (0.5, 0.2, 0)}, "up to 255"),
        ({"color": (1, 2)}, "not a colour"),
        ({"color": 0xFF0000, "seconds": -1}, "seconds"),
    ],
)
def test_a_bad_value_changes_nothing(clock, settings, words):
    lamp, _, frames = lamp_on()
    lamp.set(kelvin=3000, level=0.5, seconds=0)
    count = len(frames)
    with pytest.raises((TypeError, ValueError), match=words):
        lamp.set(**settings)
    assert not clock.play(lamp, 100) and len(frames) == count
    assert (lamp.kelvin, lamp.color, lamp.level) == (3000, None, 0.5)


def test_it_needs_a_strip_that_is_live():
    with pytest.raises(TypeError, match="whole SK6812"):
        Lamp([0, 0, 0])
    lamp, pixels, _ = lamp_on()
    assert not Lamp(adapt(pixels)).is_on
    pixels.deinit()
    with pytest.raises(RuntimeError, match="deinit"):
        lamp.on(seconds=0)


def test_a_frame_that_failed_is_sent_again(clock):
    pixels, output = recorded(30)
    lamp = Lamp(pixels)
    lamp.set(color=0xFF0000, seconds=0.01)
    output.fault = OSError("gone")
    with pytest.raises(OSError):
        clock.play(lamp, 20, step_ms=20)
    output.fault = None
    assert not lamp.update() and output.frames[-1] == b"\0\xff\0" * 30


def test_under_a_limit_every_change_of_colour_is_sent():
    """At this brightness the two would round alike, were it not that the limit sets the gain."""
    seen = set()
    lamp, _, frames = lamp_on(max_ma=100)
    for level in range(2000, 2400):
        lamp.set(color=(255, level // 40, 0), level=level / 10000, seconds=0)
        assert frames[-1] == frame_for({"max_ma": 100}, color=lamp.color, level=lamp.level)
        seen.add(frames[-1])
    assert len(seen) > 10
