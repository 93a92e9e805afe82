"""A Lamp's state and fades, on a clock that is moved by hand."""

import random
import signal
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from rainbowio import colorwheel

from sk6812_circuitpython import SK6812
from sk6812_circuitpython import lamp as lamp_module
from sk6812_circuitpython.animation import adapt
from sk6812_circuitpython.lamp import Lamp
from sk6812_circuitpython.outputs.ddp import DDPOutput
from sk6812_circuitpython.outputs.split import Split
from sk6812_circuitpython.outputs.wire import Wire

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
        ({"color": (1.0, 0.55, 0.1)}, "up to 255"),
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


def test_under_a_limit_a_change_too_small_for_a_step_can_still_show():
    """Other pixels have used up the budget, so the limit sets the gains, and not the brightness."""
    pixels, output = recorded(60, max_ma=2000)
    pixels[:50] = [0xFFFFFF] * 50
    lamp = Lamp(pixels, range(50, 52))
    for level in range(5000, 7000, 5):
        lamp.set(color=0xFFFFFF, level=level / 10000, seconds=0)
        sent = output.frames[-1]
        pixels.show()
        assert sent == output.frames[-1] and any(sent[150:156])


def test_a_repeated_command_does_not_start_its_fade_again(clock):
    lamp, _, frames = lamp_on()
    for command, wanted in ((lamp.on, frame_for({}, kelvin=2700)), (lamp.off, bytes(90))):
        for _ in range(20):
            command()
            is_fading = clock.play(lamp, 20, step_ms=20)
        assert not is_fading and frames[-1] == wanted


@pytest.mark.parametrize("step_ms", [2, 20, 150])
def test_a_knob_that_jitters_and_turns_is_followed_smoothly(clock, step_ms):
    lamp, _, frames = lamp_on(variant="white")
    rng, levels = random.Random(1), []
    for ms in range(0, 4000, step_ms):
        lamp.set(level=0.5 + min(max(ms - 1000, 0), 2000) / 5000 + rng.uniform(-0.004, 0.004))
        lamp.update()
        levels.append((sum(frames[-1]) / 90 / 255) ** (1 / 3) * 1.16 - 0.16)
        clock.ms += step_ms
    assert levels[900 // step_ms] == pytest.approx(0.5, abs=0.01 + step_ms / 5000)
    assert levels[-1] == pytest.approx(0.9, abs=0.02)
    turning = levels[1500 // step_ms : 3000 // step_ms]
    assert all(-0.002 < b - a < step_ms / 2500 + 0.002 for a, b in zip(turning, turning[1:]))


def test_no_command_from_a_thread_is_lost():
    lamp, _, frames = lamp_on(4)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(3) as pool:
            for turn in range(1500):
                lamp.on(seconds=0.001)
                jobs = [lamp.update, partial(lamp.off, turn % 2 / 1000), lamp.update]
                for job in [pool.submit(job) for job in jobs]:
                    job.result()
                while lamp.update():
                    pass
                assert not any(frames[-1]) and not lamp.is_on
                del frames[:-1]
            toggles = [pool.submit(lambda: [lamp.toggle() for _ in range(3001)]) for _ in range(3)]
            assert all(job.result() for job in toggles) and lamp.is_on
    finally:
        sys.setswitchinterval(interval)


@pytest.mark.parametrize("any_thread", [False, True])
@pytest.mark.parametrize("seconds", [0, 0.001])
def test_no_command_from_a_signal_handler_is_lost(any_thread, seconds):
    pixels, output = recorded(4)
    output.any_thread, lamp, handled = any_thread, Lamp(pixels), []
    before = signal.signal(signal.SIGALRM, lambda *_: handled.append(lamp.off(seconds)))
    try:
        for turn in range(1000):
            lamp.on(seconds=0.001)
            signal.setitimer(signal.ITIMER_REAL, 0.00001 + turn % 100 / 70000)
            while len(handled) <= turn:
                lamp.update()
            while seconds and lamp.update():
                pass
            assert not any(output.frames[-1]) and not lamp.is_on
            del output.frames[:-1]
    finally:
        signal.signal(signal.SIGALRM, before)


@pytest.mark.parametrize("way", [None, *WAYS])
@pytest.mark.parametrize("options", [{}, {"gamma": 2.2, "brightness": 0.5}, {"max_ma": 150}])
@pytest.mark.parametrize("was_on", [False, True])
def test_a_picture_that_the_script_drew_fades_out(clock, monkeypatch, way, options, was_on):
    if way:
        use_board_stages(monkeypatch, way)
    lamp, pixels, frames = lamp_on(variant="rgbw", **options)
    lamp.set(level=was_on * 0.5, seconds=0)
    pixels[:] = [colorwheel(8 * i) for i in range(30)]
    rainbow = frames[-1]
    for ms in range(10, 2001, 10):
        lamp.off(seconds=2)
        clock.play(lamp, 10)
        assert list(frames[-1]) == pytest.approx([v * (1 - ms / 2000) ** 3 for v in rainbow], abs=2)
    assert not lamp.update() and set(pixels) == {(0, 0, 0, 0)}


def test_a_picture_gives_way_to_the_lamps_light_without_a_jump(clock):
    lamp, pixels, frames = lamp_on(variant="rgbw", white_mode="auto")
    pixels[:] = [colorwheel(8 * i) for i in range(30)]
    del frames[:-1]
    for light in ({"kelvin": 6000}, {"color": 0x0040FF}):
        lamp.set(seconds=1, **light)
        clock.play(lamp, 600, step_ms=2)
    clock.play(lamp, 400, step_ms=2)
    assert max(abs(x - y) for a, b in zip(frames, frames[1:]) for x, y in zip(a, b)) <= 3
    assert frames[-1] == frame_for({"variant": "rgbw", "white_mode": "auto"}, color=0x0040FF)


@pytest.mark.parametrize("brightness", [1, 0.3])
@pytest.mark.parametrize("light", [{"kelvin": 2700}, {"color": 0x0000FF}])
def test_level_1_is_all_that_the_limit_allows(brightness, light):
    kind = {"n": 144, "variant": "rgbw", "max_ma": 500, "brightness": brightness}
    full, half = (draw_ma("rgbw", frame_for(kind, level=level, **light)) for level in (1, 0.5))
    assert 495 < full <= 500 and (half - 144) / (full - 144) == pytest.approx(0.184, abs=0.003)


@pytest.mark.parametrize("way", [None, *WAYS])
def test_lamps_on_parts_fade_apart_and_share_each_frame(clock, monkeypatch, way):
    alone = [frame_for({"n": 10}, level=0.05), frame_for({"n": 12}, color=0x0000FF, level=0.5)]
    if way:
        use_board_stages(monkeypatch, way)
    pixels, output = recorded(30)
    pixels.fill(0x010203)
    lamps = Lamp(pixels, range(2, 12)), Lamp(pixels, range(18, 30))
    lamps[0].set(level=0.05, seconds=1)
    lamps[1].set(color=0x0000FF, seconds=2)
    for _ in range(50):
        count, clock.ms = len(output.frames), clock.ms + 20
        fading = [lamp.update() for lamp in lamps]
        assert len(output.frames) <= count + 1
    assert fading == [False, True]
    assert output.frames[-1] == b"\2\1\3" * 2 + alone[0] + b"\2\1\3" * 6 + alone[1]


def test_lamps_on_parts_share_the_limit():
    pixels, output = recorded(40, max_ma=300)
    for start, color in ((0, 0xFF0000), (10, 0xFFFFFF), (20, 0x00FFFF), (30, 0x0000FF)):
        Lamp(pixels, range(start, start + 10)).set(color=color, seconds=0)
        assert draw_ma("rgb", output.frames[-1]) == pytest.approx(40 + 6.5 * (start + 10), abs=3)


@pytest.mark.parametrize(
    "part", [range(0), range(5, 2), range(0, 8, 2), range(-1, 3), range(31), (0, 5)]
)
def test_a_bad_part_is_refused(part):
    pixels, output = recorded(30)
    with pytest.raises((TypeError, ValueError), match=r"range\(0, 30\)"):
        Lamp(pixels, part)
    assert not output.frames


@pytest.mark.parametrize("wrap", [lambda far: far, Wire, lambda far: Split((far, 3))])
def test_a_lamp_at_rest_keeps_a_controller_on_the_network(clock, wrap):
    with socket.socket(type=socket.SOCK_DGRAM) as controller:
        controller.bind(("127.0.0.1", 0))
        controller.settimeout(10)
        with SK6812(wrap(DDPOutput(*controller.getsockname())), 3) as pixels:
            lamp = Lamp(pixels)
            lamp.set(color=0xFF0000, seconds=0)
            clock.play(lamp, 5000)
        packets = [controller.recv(99)[10:13] for _ in range(8)]
    assert packets == [bytes(3)] + [b"\xff\0\0"] * 6 + [bytes(3)]


@pytest.mark.parametrize("name", ["level", "kelvin", "color", "is_on"])
def test_setting_an_attribute_points_to_the_command(name):
    with pytest.raises(AttributeError, match=rf"lamp.set\({name}=0.5\)|lamp.on"):
        setattr(lamp_on()[0], name, 0.5)
