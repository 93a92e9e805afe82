"""The loops and the arrays send the same bytes, and CPython sends them too."""

import shutil
import sys
import tempfile
from functools import cache

import pytest

from support.processes import BOARD_DIR, checks_in, run
from support.sheets import draw_ma

SCRIPT = """
import random, sys
from sk6812_circuitpython._light import pipeline
from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs import Output

class Log(Output):
    def write(self, frame):
        self.frames.append(bytes(frame))

def frames(seed, options, has_room):
    pipeline.has_room = pipeline.has_room_for_arrays = lambda size: has_room
    random.seed(seed)
    log = Log()
    log.frames = []
    n = (263, 60, 9, 150)[seed % 4]
    pixels = SK6812(log, n, brightness=random.choice((1, 0.7, 0.03)), **options)
    levels = lambda: [random.choice((0, 255, random.getrandbits(8), random.getrandbits(8)))
                      for _ in range(pixels.bpp)]
    pixels[:] = [levels() for _ in range(len(pixels))]
    pixels.fill(levels())
    pixels[-1] = levels()
    assert (type(pixels._sk_light._stages).__name__ == "ArrayStages") == has_room
    return log.frames

for seed, options in enumerate(OPTIONS):
    arrays = frames(seed, options, True)
    assert arrays == frames(seed, options, False), options
    print(*[frame.hex() for frame in arrays])
"""
EXTRAS = [
    {"gamma": 2.2},
    {"max_ma": 700},
    {"gamma": 0.7, "max_ma": 400, "dither": True},
    {"max_ma": 200, "dither": "space"},
]


@pytest.mark.parametrize(
    "kind",
    [
        {"variant": "rgb"},
        {"variant": "rgb", "balance": (1, 0.5, 0.9)},
        {"variant": "rgbw", "white_mode": "auto"},
        {"variant": "rgbw", "white_mode": "boost", "white_kelvin": 9000},
        {"variant": "rgbw", "bpp": 3, "white_kelvin": 2200},
        {"variant": "rgbw", "bpp": 3, "white_mode": "direct"},
        {"variant": "wwa", "white_mode": "auto"},
        {"variant": "white"},
    ],
    ids=lambda kind: " ".join(map(str, kind.values())),
)
def test_seeded_frames_both_ways(pico, kind):
    options = [kind | extra for extra in EXTRAS]
    lines = pico.run(f"OPTIONS = {options}\n", SCRIPT).text.split("\n")
    for each, line in zip(options, lines, strict=True):
        frames = [bytes.fromhex(frame) for frame in line.split()]
        assert any(frames[0])
        # A board's floats have 22 bits, so its sum of currents is exact only to that.
        budget = each.get("max_ma", 1e9) * (1 + 1e-6)
        assert all(draw_ma(kind["variant"], frame) <= budget for frame in frames)


def test_the_light_is_cpythons(pico, capsys):
    script = (BOARD_DIR / "light.py").read_text("utf-8")
    exec(script, {})
    desktop = capsys.readouterr().out.split()
    board = pico.run("import sys\nsys.modules['harness'] = sys\n", script).text.split()
    assert len(board) == len(desktop) > 4000
    assert max(abs(int(a) - int(b)) for a, b in zip(board, desktop)) <= 1


@cache
def outcomes(pico, file, first):
    with tempfile.TemporaryDirectory() as folder:
        for name in ("harness", f"check_{file}"):
            shutil.copy(BOARD_DIR / f"{name}.py", folder)
        libraries = ["adafruit_led_animation", "adafruit_pixelmap"]
        script = f"import harness\nharness.FIRST, harness.COUNT = {first}, 8\nimport check_{file}"
        return pico.run(script, files=folder, libraries=libraries).text


@pytest.mark.parametrize(
    "file, check", checks_in("core", "pins", "animation", "native_rules", "releases")
)
def test_a_check_that_ci_runs_on_stand_ins(pico, file, check):
    """So the stand-ins for PixelBuf and PixelMap are held to the real ones."""
    place = sorted(checks_in(file)).index((file, check))
    assert f"passed {check}" in outcomes(pico, file, place // 8 * 8).splitlines()


def test_a_canvas_draws_what_it_does_on_cpython(pico):
    desktop = run(sys.executable, BOARD_DIR / "drawing.py").stdout
    assert pico.run("import drawing", files=BOARD_DIR).text == desktop.strip()
