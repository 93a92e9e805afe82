"""`sk6812 run`, on scripts as makers write them."""

import colorsys
import re
import sys
import time

import pytest
from PIL import Image, ImageChops, ImageSequence

from sk6812_tools._cli import main

from support.processes import frames_in, in_terminal, lit, run, sk6812

RED, GREEN, BLUE, OFF = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
BLINK = """
    pixels = SK6812(board.D5, 4)
    while True:
        for color in (0xFF0000, 0x0000FF):
            pixels[0] = color
            time.sleep(600)
"""


@pytest.mark.parametrize(
    "strip",
    [
        "SK6812(board.ANY_NAME_7, 3, variant='rgbw')",
        "SK6812(board.SPI(), 3, variant='rgbw')",
        "SK6812(board.SPI(), 3, variant='rgbw', background=True, timing='fast')",
        "SK6812(__import__('busio').SPI(board.GP2, MOSI=board.GP3), 3, bpp=4)",
        "SK6812(PIOOutput(board.GP0), 3, variant='rgbw', background=True)",
        "SK6812(PIOOutput(board.GP0, invert=True), 3, variant='rgbw')",
        "SK6812(SPIOutput(board.SPI(), invert=True), 3, variant='rgbw')",
        "SK6812(Wire(SPIOutput(board.SPI(), invert=True)), 3, variant='rgbw')",
        "SK6812(Split((PIOOutput(board.GP0, invert=True), 3)), 3, variant='rgbw')",
        "SK6812(__import__('sk6812_tools').VirtualStrip(), 3, variant='rgbw')",
        "__import__('neopixel').NeoPixel(board.NEOPIXEL, 3, pixel_order='RGBW')",
    ],
)
def test_every_way_out(script, strip):
    text = f"""
        from sk6812_circuitpython.outputs.pio import PIOOutput
        from sk6812_circuitpython.outputs.spi import SPIOutput
        from sk6812_circuitpython.outputs.split import Split
        from sk6812_circuitpython.outputs.wire import Wire
        {strip}[1] = (1, 2, 3, 4)
    """
    assert lit(sk6812("run", script(text))) == {(1, 1): [(0,) * 4, (1, 2, 3, 4), (0,) * 4]}


def test_neopixel_spi_is_shown_with_its_fault(script):
    text = "import neopixel_spi\nneopixel_spi.NeoPixel_SPI(board.SPI(), 2)[0] = 0xFF0000"
    result = sk6812("run", script(text))
    assert frames_in(result.stdout) == {(1, 1): [RED, OFF]}
    assert "T1H is 625 ns and must be 650-750" in result.stderr


def test_a_bare_neopixel_write(script):
    text = """
        import digitalio, neopixel_write
        neopixel_write.neopixel_write(digitalio.DigitalInOut(board.D1), bytearray([255, 0, 0]))
    """
    assert lit(sk6812("run", script(text))) == {(1, 1): [GREEN]}


@pytest.mark.parametrize(
    "options, leds",
    [("variant='rgbw'", [RED, BLUE, OFF, GREEN]), ("pixel_order='RGB'", [GREEN] * 4)],
)
def test_the_wrong_strip_shows_the_wrong_colours(script, options, leds):
    path = script(f"SK6812(board.D5, 4, {options}).fill(0xFF0000)")
    assert lit(sk6812("run", path, "--variant", "rgb")) == {(1, 1): leds}


@pytest.mark.parametrize("limit", [("--frames", 3), ("--seconds", 1500)])
def test_a_limit_ends_it(script, limit):
    frames = lit(sk6812("run", script(BLINK), *limit))
    assert [leds[0] for leds in frames.values()] == [RED, BLUE, RED]


@pytest.mark.parametrize(
    "loop",
    [
        "while True: pass",
        "while True:\n try: time.sleep(1)\n except Exception: pass",
        "import asyncio\nasyncio.run(asyncio.sleep(9999))",
    ],
)
def test_seconds_end_any_loop(script, loop):
    path = script(f"SK6812(board.D5, 1).fill(0xFF)\n{loop}")
    assert lit(sk6812("run", path, "--seconds", 0.2)) == {(1, 1): [BLUE]}


def test_seconds_end_a_job_in_the_background_too(script):
    path = script("SK6812(board.D5, 1).fill(0xFF)\nwhile True: pass")
    command = '"$0" -m sk6812_tools run "$1" --seconds 0.2 & wait $!'
    assert lit(run("sh", "-c", command, sys.executable, path)) == {(1, 1): [BLUE]}


@pytest.mark.parametrize(
    "encoding, newline", [("utf-8-sig", "\r\n"), ("cp1252", "\r\n"), ("utf-16", "\n")]
)
def test_scripts_as_editors_save_them(script, encoding, newline):
    result = sk6812("run", script("print('90°')\nSK6812(board.D5, 1)[0] = 255", encoding, newline))
    assert lit(result) == {(1, 1): [BLUE]} and "90°" in result.stdout


def test_a_scripts_neighbours_can_be_imported(script, tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib" / "palette.py").write_text("SKY = 0xFF")
    (tmp_path / "settings.py").write_text("COUNT = 2")
    path = script("import palette, settings\nSK6812(board.D5, settings.COUNT).fill(palette.SKY)")
    assert lit(sk6812("run", path)) == {(1, 1): [BLUE, BLUE]}


@pytest.mark.parametrize("view", ["pixels", "adapt(pixels)"])
def test_adafruit_pixelmap(script, view):
    text = f"""
        from adafruit_pixelmap import PixelMap
        from sk6812_circuitpython.animation import adapt
        pixels = SK6812(board.D5, 4, auto_write=False)
        halves = PixelMap({view}, [(0, 2), (2, 4)])
        halves[1] = 0xFF0000
        halves.show()
    """
    assert lit(sk6812("run", script(text))) == {(1, 1): [OFF, OFF, RED, RED]}


def test_a_traceback_points_at_the_scripts_line(script):
    result = sk6812("run", script("pixels = SK6812(board.D5, 1)\npixels[0] = (1, 300, 3)"))
    assert result.returncode == 1
    assert re.findall(r'File ".*/(.*)", line (\d+)', result.stderr) == [("code.py", "3")]
    assert result.stderr.endswith("ValueError: 300 in colour (1, 300, 3) is outside 0 to 255\n")


@pytest.mark.parametrize(
    "line, name",
    [
        ("import wifi", "wifi"),
        ("import adafruit_lis3dh", "adafruit_lis3dh"),
        ("board.I2C()", "board.I2C"),
    ],
)
def test_strict_names_the_first_stand_in_in_one_sentence(script, line, name):
    result = sk6812("run", script(line), "--strict")
    assert result.returncode == 1 and result.stderr.count("\n") == 1
    assert re.search(f"line 2: .*{name} cannot be simulated", result.stderr)


def test_a_forgotten_show(script):
    result = sk6812("run", script("SK6812(board.D5, 1, auto_write=False).fill(9)"))
    assert "must call show()" in result.stderr


def test_the_stand_ins_last_for_one_run(script, capsys):
    before = sys.modules.get("board"), time.sleep, sys.argv, list(sys.path)
    assert main(["run", str(script(BLINK)), "--frames", "2"]) == 0
    assert len(frames_in(capsys.readouterr().out)) == 2
    assert before == (sys.modules.get("board"), time.sleep, sys.argv, sys.path)


def test_in_a_terminal_each_strip_is_a_row_below_the_scripts_output(script):
    text = """
        SK6812(board.D5, 2).fill(0xFF0000)
        print("[bold]hello")
        SK6812(board.D6, 3, variant="wwa")[:] = [(255, 0, 0), (0, 255, 0), (0, 0, 255)]
    """
    status, shown = in_terminal("run", script(text))
    rows = [re.findall(r"38;2;(\d+);(\d+);(\d+);48;[\d;]+m●", row) for row in shown.splitlines()]
    reds, dies = [[tuple(map(int, color)) for color in row] for row in rows if row][-2:]
    assert status == 0 and "[bold]hello" in shown and reds == [RED, RED]
    assert "board.D5" in shown and "board.D6" in shown
    cool, amber, warm = (blue / red for red, _, blue in dies)
    assert amber < warm < 1 < cool


def middle(column, row):
    """Where an LED of a GIF's first strip is, below the strip's name."""
    return 20 + 24 * column, 40 + 24 * row


def pictures(path, columns, rows):
    """Each picture's duration, and the colour at the middle of each LED."""
    middles = [middle(x, y) for y in range(rows) for x in range(columns)]
    with Image.open(path) as gif:
        assert gif.height == middle(0, rows - 1)[1] + 20 and gif.info["loop"] == 0
        return [
            (picture.info["duration"], [picture.convert("RGB").getpixel(at) for at in middles])
            for picture in ImageSequence.Iterator(gif)
        ]


def test_a_gif_keeps_the_scripts_time_without_waiting(script, tmp_path):
    path = script(BLINK.replace("600", "400"))
    lit(sk6812("run", path, "--gif", tmp_path / "a.gif", "--seconds", 1000))
    durations, colors = zip(*pictures(tmp_path / "a.gif", 4, 1))
    assert [leds[0] for leds in colors] == [RED, BLUE, RED]
    assert durations == pytest.approx((400_000, 400_000, 200_000), abs=40)


@pytest.mark.parametrize(
    "options, place",
    [((), 3), (("--serpentine",), 5), (("--columns",), 4), (("--columns", "--serpentine"), 1)],
)
def test_a_grid(script, tmp_path, options, place):
    path = script("SK6812(board.D5, 6)[3] = 0x00FF00")
    lit(sk6812("run", path, "--gif", tmp_path / "a.gif", "--grid", "3X2", *options))
    ((_, colors),) = pictures(tmp_path / "a.gif", 3, 2)
    assert colors.index(GREEN) == place and colors.count(GREEN) == 1


def test_dim_leds_keep_their_hue_and_are_lighter_than_unlit_ones(script, tmp_path):
    path = script("SK6812(board.D5, 4)[:3] = [(250, 100, 0), (25, 10, 0), (0, 0, 1)]")
    lit(sk6812("run", path, "--gif", tmp_path / "a.gif"))
    ((_, (orange, dim_orange, dim_blue, unlit)),) = pictures(tmp_path / "a.gif", 4, 1)
    (hue, _, _), (dim_hue, _, dim_value) = (colorsys.rgb_to_hsv(*c) for c in (orange, dim_orange))
    assert dim_hue == pytest.approx(hue, abs=0.01) and 120 < dim_value < 180
    assert all(dim >= off for dim, off in zip(dim_blue, unlit)) and dim_blue[2] > 1.5 * unlit[2]


def test_a_gif_names_its_strip_and_its_leds_glow(script, tmp_path):
    def drawn(pin):
        path = script(f"SK6812(board.{pin}, 9)[1] = 0xFF0000")
        lit(sk6812("run", path, "--gif", tmp_path / "a.gif"))
        with Image.open(tmp_path / "a.gif") as gif:
            return gif.convert("RGB")

    one, other = drawn("D5"), drawn("GP22")
    assert ImageChops.difference(one, other).getbbox()[3] < middle(0, 0)[1] - 12
    x, y = middle(1, 0)
    reds = [one.getpixel((x, y + below))[0] for below in (0, 8, 14, 19)]
    assert reds == sorted(set(reds), reverse=True)


def test_a_ring_runs_clockwise_from_the_top(script, tmp_path):
    path = script("SK6812(board.D5, 12)[0:9:3] = [0xFF0000, 0x00FF00, 0x0000FF]")
    lit(sk6812("run", path, "--ring", "--gif", tmp_path / "a.gif"))
    ((_, colors),) = pictures(tmp_path / "a.gif", 7, 7)
    assert [divmod(colors.index(color), 7) for color in (RED, GREEN, BLUE)] == [
        *((0, 3), (3, 6), (6, 3))
    ]


def test_a_long_recording_takes_little_memory(script, tmp_path):
    text = """
        pixels = SK6812(board.D5, 300, auto_write=False)
        for i in range(400):
            pixels[i % 300] = i
            pixels.show()
            time.sleep(0.02)
    """
    program = """
import re, sys
from sk6812_tools._cli import main
main(sys.argv[1:])
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""
    result = run(sys.executable, "-c", program, "run", script(text), "--gif", tmp_path / "a.gif")
    assert int(result.stdout.split()[-1]) < 100_000


@pytest.mark.parametrize(
    "text, words",
    [
        ("SK6812(board.D5, 1)", "drew nothing"),
        ("SK6812(board.D5, 1, auto_write=False).fill(1)", "must call show()"),
    ],
)
def test_only_a_true_hint_is_given(script, text, words):
    (hint,) = sk6812("run", script(text)).stderr.splitlines()
    assert words in hint and ("auto_write" in hint) == ("auto_write" in text)


def test_a_picture_that_does_not_fit_says_so(script):
    status, shown = in_terminal("run", script("SK6812(board.D5, 128).fill(9)"), "--grid", "64x2")
    assert status == 0 and "needs 129 columns" in shown


def test_a_wire_a_split_and_a_far_controller(script):
    text = """
        import socket
        from sk6812_circuitpython.outputs.ddp import DDPOutput
        from sk6812_circuitpython.outputs.split import Split
        from sk6812_circuitpython.outputs.wire import Wire
        socket.socket = socket.getaddrinfo = None  # Any use would be an error.
        wire = Wire(board.SPI(), skip=1)
        SK6812(wire, 1).fill(0xFF0000)
        SK6812(wire, 1, variant="rgbw").fill((0, 0, 0, 9))
        SK6812(Split((board.D5, 1), (DDPOutput("wled.local"), 2)), 3)[:] = [1, 2, 3]
    """
    result = sk6812("run", script(text))
    assert lit(result) == {
        (1, 1): [OFF, RED],
        (1, 2): [OFF, RED, (0, 0, 0, 9)],
        (2, 1): [(0, 0, 1)],
        (3, 1): [(0, 0, 2), (0, 0, 3)],
    }
    assert "wled.local is strip 3" in result.stdout
