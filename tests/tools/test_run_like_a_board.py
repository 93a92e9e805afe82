"""`sk6812 run` shows what a board would, or says where it does not."""

import re

import pytest
from PIL import Image

from support.processes import frames_in, in_terminal, lit, sk6812

OURS, THEIRS = (
    "p = SK6812(board.D5, 6, bpp=4)\n",
    "import neopixel; p = neopixel.NeoPixel(board.D5, 6)\n",
)


@pytest.mark.parametrize(
    "head, line, cure",
    [
        (OURS, "p[0:5] = (255, 0, 0)", r"\[color\] \* count"),
        (OURS, "p[0:3] = (255, 0, 0)", r"\[color\] \* count"),
        (OURS, "p[:] = 0xFF0000", r"\[color\] \* count"),
        (OURS, "p.fill((0, 0, 0, 127.5))", r"int\(\)"),
        (OURS, "p[:2] = [9, (0, 0, 0, 1.0)]", r"int\(\)"),
        (OURS, "p[:] = [(9, 0, 0)] + p[:-1]", r"list\(\)"),
        (OURS, "p.fill(9 * (p[0] == [0, 0, 0, 0]) + 1)", r"list\(\)"),
        (OURS, "p[0] = b'abc'", r"tuple\(\)"),
        (OURS, "p[0] = (256, 0, 0)", r"min\("),
        (OURS, "p[0] = 0xFF000000", r"\(r, g, b, w\)"),
        (THEIRS, "p[0:5] = [(9, 0, 0)] * 6", "one for each"),
        (THEIRS, "p[:] = [(9, 0, 0)] + p[:-1]", r"list\(\)"),
        (THEIRS, "c = p[0]; c[0] = 9; p[0] = c", r"list\(\)"),
        (THEIRS, "p[0] = (9, 0, 0, 0); p[1] = 9", "give three"),
    ],
)
def test_a_difference_gets_one_note_with_its_line(script, head, line, cure):
    said = sk6812("run", script(f"{head}for _ in range(3): {line}")).stderr
    notes = re.findall(r"code.py, line (\d+): (?:most boards|neopixel here)(.*)", said)
    assert len(notes) == 1 and notes[0][0] == "3" and re.search(cure, notes[0][1]), said


@pytest.mark.parametrize("head", [OURS, THEIRS])
def test_a_correct_script_gets_no_note(script, head):
    text = """
p.fill((1.5, 2, 3)[1:] + (4,)); p[0] = [1, 2, 3]; p[1] = 0xFFFFFF
p[:] = p[-1:] + p[:-1]; p[0:3] = [1, 2, 3]; p[:] = [9] + list(p[:-1]); p[0] == p[1]
from adafruit_led_animation.animation.sparkle import Sparkle
Sparkle(p, 0, (9, 9, 0)).animate()
"""
    assert lit(sk6812("run", script(head + text)))


@pytest.mark.parametrize(
    "ending",
    ["asyncio.run(asyncio.gather(a(0), a(1)))", "asyncio.create_task(a(0)); asyncio.run(a(1))"],
)
def test_asyncio_is_a_boards(script, ending):
    text = f"import asyncio\n{OURS}async def a(i):\n"
    text += "  await asyncio.sleep_ms(9); p[i] = 9; await asyncio.sleep(1)\n"
    *_, last = lit(sk6812("run", script(text + ending), "--seconds", 5)).values()
    assert last[0] == last[1] == (0, 0, 9, 0)


def test_adafruits_driver_gets_the_hint_about_show(script):
    said = sk6812("run", script(THEIRS.replace("6)", "6, auto_write=False)") + "p.fill(9)")).stderr
    assert "must call show()" in said


def test_a_magtags_pixels_can_be_switched_off(script):
    text = """
        from adafruit_magtag.magtag import MagTag
        parts = MagTag().peripherals
        assert parts.neopixel_disable is False
        for is_disabled in (False, True, False):
            parts.neopixel_disable = is_disabled
            parts.neopixels.fill(0xFF)
    """
    frames = frames_in(sk6812("run", script(text)).stdout)
    assert [any(leds[0]) for leds in frames.values()] == [True, False, False, True]


def test_a_librarys_file_is_found_in_any_capitals_as_on_a_boards_drive(script):
    text = """
        from adafruit_led_animation.animation.SparklePulse import SparklePulse
        SparklePulse(SK6812(board.D5, 6), 0, (9, 0, 0)).fill((9, 0, 0))
    """
    result = sk6812("run", script(text))
    assert result.returncode == 0 and [(9, 0, 0)] * 6 in frames_in(result.stdout).values()


def test_a_macropad_can_be_subclassed_and_acceleration_has_names(script):
    text = """
        from adafruit_circuitplayground import cp
        from adafruit_macropad import MacroPad
        class Pad(MacroPad):
            def __init__(self):
                super().__init__(rotation=0)
                self.level = int(cp.acceleration.z)
        pad = Pad()
        cp.pixels.deinit()
        pad.pixels.fill(pad.level)
        assert isinstance(pad, MacroPad) and pad.keys.events.get() is None
    """
    result = sk6812("run", script(text))
    assert result.returncode == 0 and [(0, 0, 9)] * 12 in frames_in(result.stdout).values()


@pytest.mark.parametrize("make", ["SK6812", "__import__('neopixel').NeoPixel"])
def test_cp_holds_the_boards_own_pixels(script, make):
    text = f"from adafruit_circuitplayground import cp\n{{}}\n{make}(board.NEOPIXEL, 10).fill(9)"
    assert "NEOPIXEL in use" in sk6812("run", script(text.format(""))).stderr
    assert lit(sk6812("run", script(text.format("cp.pixels.deinit()"))))


DIM_LAMP = """
    from sk6812_circuitpython.lamp import Lamp
    Lamp(SK6812(board.D5, 36, variant="rgbw")).set(kelvin=3000, level=0.05, seconds=0)
"""


@pytest.mark.parametrize("layout", [[], ["--ring"], ["--grid", "6x6"]])
def test_behind_a_diffuser_a_dim_white_is_one_warm_white(script, tmp_path, layout):
    result = sk6812("run", script(DIM_LAMP), "--diffuser", "--gif", tmp_path / "a.gif", *layout)
    assert result.returncode == 0, result.stderr
    with Image.open(tmp_path / "a.gif") as gif:
        gif.seek(gif.n_frames - 1)
        counts = sorted(gif.convert("RGB").getcolors(), reverse=True)
    lit_colors = [color for count, color in counts if count > 200 and max(color) > 50]
    assert len(lit_colors) == 1 and lit_colors[0][0] > lit_colors[0][1] > lit_colors[0][2] > 40


def test_the_diffuser_in_a_terminal(script):
    status, shown = in_terminal("run", script(DIM_LAMP), "--diffuser")
    last = re.findall(r"48;2;(\d+;\d+;\d+)m ", shown)[-72:]
    assert status == 0 and len(set(last)) == 1 and "●" not in shown
