"""The smallest boards, from what `sk6812 install` copies, beside Adafruit's neopixel."""

import re

import pytest

from sk6812_circuitpython import variants

from support import ROOT
from support.releases import TREE, compile_as_a_bundle, drive_with
from support.samd21 import effect_modules
from support.wire import recorded, sent

HEAD = "import board, gc, sys\nimport sk6812_circuitpython as neopixel\n"
BESIDE_CP = "from adafruit_circuitplayground import cp\n"
THEIRS = {"driver": False, "libraries": ["neopixel", "adafruit_pixelbuf"]}
EFFECTS = {
    "blink": "Blink(pixels, 0, 0xFF8000)",
    "chase": "Chase(pixels, 0, 0xFF8000)",
    "colorcycle": "ColorCycle(pixels, 0)",
    "comet": "Comet(pixels, 0, 0xFF8000)",
}


def ran(run):
    assert "Traceback" not in run.text, run.text
    return run


def printed(run):
    return re.findall(r"= (.*)", ran(run).text.replace("\r", ""))


def test_the_readmes_example(playground):
    script = re.search(r"(?s)```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"))[1]
    frames = ran(playground.run(script.replace("GP0", "A1"))).frames
    assert len(frames[-1]) == 120 and all(frames[-1][7::4])


@pytest.mark.parametrize("variant", ["rgb", "rgbw", "wwa", "white", "mini-e"])
def test_kelvin_is_as_on_a_computer(trinket, variant):
    script = f"""pixels = neopixel.SK6812(board.D1, 30, variant="{variant}")
for k in (1800, 2700, 4000, 6500, 9000):
    pixels.fill(pixels.kelvin(k, 0.8))"""
    frames = ran(trinket.run(HEAD + script)).frames
    desktop = recorded(1, variant=variant)[0]
    for k, frame in zip((1800, 2700, 4000, 6500, 9000), frames, strict=True):
        wanted = sent(desktop.kelvin(k, 0.8), variant=variant) * 30
        assert max(abs(a - b) for a, b in zip(frame, wanted, strict=True)) <= 1


def test_every_variant_and_order_leaves_room(trinket):
    def free(options):
        script = f"p = neopixel.SK6812(board.D1, 30, {options})\np[:2] = [9, (1, 2, 3)]\n"
        return int(*printed(trinket.run(HEAD + script + "gc.collect()\nprint('=', gc.mem_free())")))

    kinds = [f"variant='{name}'" for name in variants.NAMES]
    kinds += ["variant='rgb', pixel_order='RGB'", "variant='wwa', pixel_order='WAC'"]
    kinds += ["variant='rgbw', pixel_order='WRGB'"]
    assert min(map(free, kinds)) > 8976 - 700  # As much as the last release left.


@pytest.mark.parametrize("name", EFFECTS)
@pytest.mark.parametrize("which", ["trinket", "playground"])
def test_an_effect(request, which, name):
    script = f"""from adafruit_led_animation.animation.{name} import {EFFECTS[name].split("(")[0]}
pixels = neopixel.NeoPixel(board.A1, 30, brightness=0.5, auto_write=False)
effect = {EFFECTS[name]}
for _ in range(20):
    effect.animate()"""
    board = request.getfixturevalue(which)
    frames = ran(board.run(HEAD + script, libraries=effect_modules(name))).frames
    assert len(frames) >= 20 and len(set(frames)) > 1


@pytest.mark.parametrize("name", ["Rainbow", "RainbowChase", "RainbowComet"])
def test_a_rainbow_on_a_circuit_playground_express(playground, name):
    script = f"""from adafruit_led_animation.animation.{name.lower()} import {name}
pixel_pin, pixel_num = board.A1, 30
pixels = neopixel.NeoPixel(pixel_pin, pixel_num, brightness=0.5, auto_write=False)
effect = {name}(pixels, speed=0)
for _ in range(5):
    effect.animate()"""
    run = playground.run(HEAD + script, libraries=effect_modules(name.lower()))
    assert any(map(any, ran(run).frames))


def test_nothing_is_loaded_mid_run(trinket):
    script = """pixels = neopixel.NeoPixel(board.D1, 144, brightness=0.5)
mine, loaded = bytearray(3000), len(sys.modules)
pixels[0] = [0, 255, 0]
pixels[1] = (8.5, 0.0, 0.0)
pixels[2:4] = pixels[:2]
pixels.brightness = 1.01
print("=", len(sys.modules) - loaded)"""
    run = trinket.run(HEAD + script)
    assert printed(run) == ["0"] and run.frames[-1][:12] == bytes([255, 0, 0, 0, 8, 0] * 2)


def test_drawing_is_as_fast_as_with_neopixel(trinket):
    """The emulator counts instructions, so this is the same on any computer."""
    script = """import board, time, {} as neopixel
pixels = neopixel.NeoPixel(board.D1, 30, brightness=0.5, auto_write=False)
def each(color):
    for i in range(30):
        pixels[i] = color
def at_once(color):
    pixels[:] = [color] * 30
for draw, color in [(draw, color) for draw in (each, at_once, pixels.fill)
                    for color in ((1, 2, 3), 0x010203)]:
    start = time.monotonic()
    for _ in range(10):
        draw(color)
    print("=", time.monotonic() - start)"""
    ours = printed(trinket.run(script.format("sk6812_circuitpython")))
    theirs = printed(trinket.run(script.format("neopixel"), **THEIRS))
    assert all(float(a) <= float(b) for a, b in zip(ours, theirs, strict=True)), (ours, theirs)


@pytest.mark.parametrize(
    "line, words",
    [
        ("SK6812(board.D1, 30, autowrite=False)", "auto_write"),
        ("SK6812(board.D1, 30, gamma=2.2)", "too small for gamma"),
        ("SK6812(board.D1, 30).max_ma = 500", "too small"),
        ("SK6812(board.D1, 9000)", "too small"),
        ("SK6812(board.D1, 30, variant='rbg')", "unknown variant"),
        ("SK6812(5, 30)", "not a pin"),
        ("SK6812(board.SPI(), 30)", "too small"),
        ("SK6812(board.D1, 30).timing_report()", "too small"),
        ("SK6812(board.D1, 30, variant='rgbw', bpp=3)", "too small"),
        ("SK6812(board.D1, 30, brightness=float('nan'))", "brightness"),
        ("Variant('mine', reset_us=300)", "too small"),
        ("SK6812(board.D1, 30).fill('red')", "a colour is"),
    ],
)
def test_an_error_says_what_is_wrong(trinket, line, words):
    text = trinket.run(HEAD + "neopixel." + line).text
    assert words in text and "MemoryError" not in text


def test_a_drive_with_19_kb_free(trinket):
    script = "neopixel.NeoPixel(board.D1, 2, pixel_order=neopixel.GRBW).fill((0, 0, 0, 9))"
    drive = drive_with(TREE, is_samd21=True, clusters=38)
    assert ran(trinket.run(HEAD + script, drive=drive)).frames == [b"\0\0\0\x09" * 2]


def test_it_is_adafruits_pixelbuf_if_the_script_has_that(trinket):
    script = "print('=', isinstance(neopixel.NeoPixel(board.D1, 2), adafruit_pixelbuf.PixelBuf))"
    run = trinket.run("import adafruit_pixelbuf\n" + HEAD + script, libraries=["adafruit_pixelbuf"])
    assert printed(run) == ["True"]


@pytest.mark.parametrize(
    "script",
    [
        BESIDE_CP + HEAD + "neopixel.SK6812(board.A1, 30).fill(9)",
        BESIDE_CP + HEAD + "neopixel.SK6812(board.A1, 300, brightness=0.5).fill(9)",
        HEAD + "p = neopixel.SK6812(board.A1, 30, variant='rgbw'); p.fill(p.kelvin(2700))",
        HEAD + "neopixel.SK6812(board.A1, 144, variant='white').fill(9)",
        HEAD + "neopixel.SK6812(board.A1, 30, pixel_order=(1, 0, 2, 3)).fill(9)",
    ],
)
def test_on_a_circuit_playground_express(playground, script):
    assert any(map(any, ran(playground.run(script)).frames))


@pytest.mark.parametrize("which", ["trinket", "playground"])
@pytest.mark.parametrize(
    "line",
    [
        "from sk6812_circuitpython.outputs.spi import SPIOutput; SPIOutput(board.SPI())",
        "from sk6812_circuitpython.identify import identify",
        "neopixel.SK6812(board.A1, 30, variant=neopixel.Variant('mine', t0h_ns=(220, 380)))",
    ],
)
def test_what_does_not_fit_says_so(request, which, line):
    text = request.getfixturevalue(which).run(HEAD + line).text
    assert "too small" in text and "MemoryError" not in text


def test_the_boards_own_pixels_are_in_use_beside_cp(playground):
    text = playground.run(BESIDE_CP + HEAD + "neopixel.NeoPixel(board.NEOPIXEL, 10)").text
    assert "NEOPIXEL in use" in text and "MemoryError" not in text


def test_a_bundles_files_leave_a_trinket_the_same_room(trinket, tmp_path):
    """With only the files that the manual says a Trinket needs."""
    manual = (ROOT / "docs" / "boards.md").read_text("utf-8")
    needed = re.findall(r"`(\w+\.mpy)`", manual)
    compile_as_a_bundle(ROOT, tmp_path / "all")
    (tmp_path / "lib" / "sk6812_circuitpython").mkdir(parents=True)
    for name in needed:
        (tmp_path / "all/sk6812_circuitpython" / name).rename(
            tmp_path / "lib/sk6812_circuitpython" / name
        )
    script = HEAD + "p = neopixel.SK6812(board.D1, 30)\ngc.collect()\nprint('=', gc.mem_free())"
    assert printed(trinket.run(script, drive=tmp_path)) == printed(trinket.run(script))
