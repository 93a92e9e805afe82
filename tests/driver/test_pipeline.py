import colorsys
from statistics import mean

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sk6812_circuitpython import Variant

from support.board_stages import WAYS, use_board_stages
from support.sheets import KINDS, SHEETS, draw_ma
from support.wire import recorded, sent

NAN = float("nan")
MODES = {kind: ["direct", "auto"] for kind in KINDS} | {"rgbw": ["direct", "auto", "boost"]}


@pytest.mark.parametrize(
    "mode, color, wire",
    [
        ("direct", (255, 255, 254), "ff ff fe 00"),
        ("auto", (255, 255, 254), "01 01 00 fe"),
        ("AUTO", (200, 100, 50), "32 96 00 32"),
        ("boost", (200, 100, 50), "64 c8 32 32"),
        ("auto", (200, 100, 50, 1), "64 c8 32 01"),
        ("boost", (200, 100, 50, 1), "64 c8 32 01"),
        ("auto", (255, 0, 255), "00 ff ff 00"),
    ],
)
def test_white_modes_on_rgbw(mode, color, wire):
    assert sent(color, variant="rgbw", white_mode=mode).hex(" ") == wire


def test_auto_on_wwa_follows_warmth():
    def dies(color):
        return tuple(sent(color, variant="wwa", white_mode="auto"))

    assert dies((255, 0, 0)) == dies((255, 128, 0)) == (0, 255, 0)
    assert dies((0, 0, 255)) == (255, 0, 0)
    assert dies((255, 255, 255))[1] == 0
    wheel = [[round(255 * c) for c in colorsys.hsv_to_rgb(h / 1530, 1, 1)] for h in range(1531)]
    mixes = [dies(color) for color in wheel]
    assert all(max(mix) == 255 for mix in mixes)
    assert max(abs(a - b) for m, n in zip(mixes, mixes[1:]) for a, b in zip(m, n)) <= 3


@pytest.mark.parametrize("gamma", [0.5, 1, 2.2, 2.8])
@pytest.mark.parametrize("brightness", [1, 0.37, 0.02])
def test_there_is_one_rounding(gamma, brightness):
    balance = (1, 0.8, 0.31)
    pixels, output = recorded(
        256, pixel_order="BRG", gamma=gamma, brightness=brightness, balance=balance
    )
    pixels[:] = [(v, v, v) for v in range(256)]
    for slot, factor in enumerate((0.31, 1, 0.8)):
        exact = [255 * (v / 255) ** gamma * factor * brightness for v in range(256)]
        assert list(output.frames[-1][slot::3]) == pytest.approx(exact, abs=0.51)


def test_white_is_taken_out_after_gamma_and_before_balance():
    wire = sent((255, 128, 128), variant="rgbw", white_mode="auto", gamma=2, balance=(1, 1, 1, 0.5))
    assert list(wire) == [0, 191, 0, 32]


def test_the_budget_of_a_white_strip():
    pixels, output = recorded(60, variant="rgbw", max_ma=500)
    pixels.fill((0, 0, 0, 255))
    assert output.frames[-1] == bytes([0, 0, 0, 103]) * 60
    assert pixels.current_ma == pytest.approx(60 + 60 * 18 * 103 / 255)


def test_current_is_that_of_the_last_frame_sent():
    pixels, _ = recorded(10, variant="rgbw", auto_write=False)
    pixels.fill((255, 0, 0, 255))
    assert pixels.current_ma == 10
    pixels.show()
    pixels.fill(0)
    assert pixels.current_ma == 10 + 10 * (12 + 18)


@st.composite
def lit_strips(draw, variants):
    variant = draw(st.sampled_from(list(variants)))
    width = SHEETS[variant].width
    level = st.sampled_from([0, 0, 1, 255]) | st.integers(0, 255)
    bpp = draw(st.sampled_from([3, width]))
    colors = draw(st.lists(st.tuples(*[level] * bpp), min_size=1, max_size=20))
    colors = draw(st.sampled_from([colors, colors, colors[:1] * len(colors)]))
    options = {
        "variant": variant,
        "brightness": draw(st.floats(0, 1) | st.just(1)),
        "bpp": bpp,
        "white_mode": draw(st.sampled_from(MODES.get(variant, [None]))),
        "white_kelvin": draw(st.sampled_from([None, 1500, 3000, 9000])) if width == 4 else None,
        "gamma": draw(st.sampled_from([1, 0.6, 2.2])),
        "balance": draw(st.none() | st.tuples(*[st.floats(0, 1)] * width)),
        "dither": draw(st.booleans()),
        "max_ma": len(colors)
        * (SHEETS[variant].idle_ma + draw(st.floats(0, 3) | st.floats(0, 60))),
    }
    return colors, options


def eight_frames(colors, **options):
    pixels, output = recorded(len(colors), auto_write=False, **options)
    pixels[:] = colors
    for _ in range(8):
        pixels.show()
    return pixels, output.frames


@settings(max_examples=300)
@given(lit_strips(SHEETS))
def test_no_frame_is_over_the_budget(strip):
    colors, options = strip
    pixels, frames = eight_frames(colors, **options)
    draws = [draw_ma(options["variant"], frame) for frame in frames]
    assert max(draws) <= options["max_ma"] + 1e-9
    assert pixels.current_ma == pytest.approx(draws[-1])
    # Just enough: at most a level of each channel is lost beyond what the budget demands.
    _, free = eight_frames(colors, **{**options, "max_ma": None})
    wanted = min(options["max_ma"], draw_ma(options["variant"], free[0]))
    assert draws[0] >= wanted - 2 * len(colors) * sum(SHEETS[options["variant"]].channel_ma) / 255


@pytest.mark.parametrize("way", WAYS)
@settings(max_examples=200)
@given(lit_strips(KINDS), st.booleans())
def test_each_way_for_boards_equals_the_bulk_stages(way, strip, limited):
    colors, options = strip
    options = options if limited else {**options, "max_ma": None}
    _, bulk = eight_frames(colors, **options)
    with pytest.MonkeyPatch.context() as patch:
        use_board_stages(patch, way)
        _, board = eight_frames(colors, **options)
    assert board == bulk


@pytest.mark.parametrize("brightness, gamma", [(0.04, 1), (0.013, 1), (0.3, 2.2), (1, 2.8)])
def test_dithering_averages_to_the_exact_level(brightness, gamma):
    pixels, output = recorded(256, brightness=brightness, gamma=gamma, dither=True)
    pixels[:] = [(0, v, 0) for v in range(256)]
    for _ in range(255):
        pixels.show()
    means = [sum(levels) / 256 for levels in zip(*output.frames)]
    exact = [255 * (v / 255) ** gamma * brightness for v in range(256)]
    assert means[::3] == pytest.approx(exact, abs=1 / 8)
    assert means[0] == 0 and not any(means[1::3] + means[2::3])


def test_dithered_pixels_take_turns():
    _, frames = eight_frames([(150, 22, 0)] * 16, brightness=0.04, dither=True)
    assert mean(frame[0] for frame in frames) == pytest.approx(0.88, abs=0.01)
    assert all(set(frame[::3]) == {0, 1} for frame in frames)


@pytest.mark.parametrize(
    "name, value",
    [
        ("white_mode", "boost"),
        ("white_kelvin", 3000),
        ("gamma", 2.2),
        ("balance", (1, 0.5, 0.25, 1)),
        ("max_ma", 10),
        ("dither", True),
    ],
)
def test_an_option_can_be_turned_on_and_off_live(name, value):
    base = {"variant": "rgbw", "brightness": 0.5}
    base["white_mode"] = "auto" if name == "white_kelvin" else "direct"
    pixels, output = recorded(1, **base)
    pixels[0] = color = (201, 151, 101)
    before, default = output.frames[-1], getattr(pixels, name)
    setattr(pixels, name, value)
    assert getattr(pixels, name) == value
    assert output.frames[-1] == sent(color, **{**base, name: value})
    setattr(pixels, name, default)
    assert output.frames[-1] == before and pixels[0] == (*color, 0)


@pytest.mark.parametrize(
    "variant, name, value",
    [
        *[("rgb", "gamma", value) for value in (NAN, -1, 0, "2.2", None, float("inf"))],
        *[("rgb", "balance", value) for value in ((1, 1), (1, 1, NAN), (1, -1, 1), 0.5, "111")],
        *[("rgb", "max_ma", value) for value in (NAN, -5, 2, "500", True)],
        *[("rgbw", "white_kelvin", value) for value in (NAN, 3, "warm")],
        *[(kind, "white_mode", "boost") for kind in ("rgb", "wwa", "white")],
        ("rgbw", "balance", (1, 1, 1)),
        ("rgbw", "white_mode", 1),
        ("wwa", "white_kelvin", 3000),
        ("rgb", "dither", "no"),
        ("rgb", "brightness", NAN),
    ],
)
def test_nonsense_is_named_and_changes_nothing(variant, name, value):
    with pytest.raises((TypeError, ValueError), match=name):
        recorded(10, variant=variant, **{name: value})
    pixels, output = recorded(10, variant=variant, gamma=2)
    pixels.fill((200, 100, 50))
    before = getattr(pixels, name)
    with pytest.raises((TypeError, ValueError), match=name):
        setattr(pixels, name, value)
    pixels.show()
    assert getattr(pixels, name) == before and output.frames == [output.frames[0]] * 2


@pytest.mark.parametrize(
    "mode, almost_grey, grey",
    [
        (None, "01 01 00 c7", "00 00 00 c8"),
        ("boost", "c8 c8 c7 c7", "c8 c8 c8 c8"),
        ("direct", "c8 c8 c7 00", "c8 c8 c8 00"),
    ],
)
def test_with_three_channels_on_rgbw_a_grey_is_no_exception(mode, almost_grey, grey):
    pixels, output = recorded(1, variant="rgbw", bpp=3, white_mode=mode)
    for color, wire in (((200, 200, 199), almost_grey), ((200, 200, 200), grey), (0xC8C8C8, grey)):
        pixels[0] = color
        assert output.last == wire
    assert (pixels[0], pixels.bpp, pixels.white_mode) == ((200, 200, 200), 3, mode or "auto")
    assert pixels.current_ma == pytest.approx(draw_ma("rgbw", output.frames[-1]))


def test_three_channels_on_rgbw_in_another_order_and_with_a_tint():
    assert sent((9, 5, 1), variant=Variant("mine", order="WBRG"), bpp=3).hex(" ") == "01 00 08 04"
    green, red, blue, white = sent((255,) * 3, variant="SK6812RGBW-WW", bpp=3)
    assert (red, white) == (0, 255) and blue > green > 100  # What a warm die lacks.
    assert recorded(1, variant="rgbw", pixel_order="GRBW", bpp=3)[0].bpp == 4
