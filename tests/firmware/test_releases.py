"""The promise: what ran on a release still runs, in about as much room and time."""

import re

import pytest

from support.releases import RELEASES, TREE, drive_with, remembered
from support.samd21 import SmallBoard, effect_modules
from support.samd21.usb_host import DriveFull
from support.small_scripts import BESIDE_CP, SCRIPTS, strip

MEASURED = RELEASES[RELEASES.index("de06f36") :]  # Those whose room and speed are to be kept.
SMALL_BOARDS = ("trinket_m0", "circuitplayground_express")


def on_samd21(name, version, script):
    """What the script prints. It ends in "ran" if nothing went wrong."""
    board = SmallBoard(name)
    effects = re.findall(r"adafruit_led_animation.animation.(\w+)", script)
    libraries = {module for effect in effects for module in effect_modules(effect)}
    script = script.replace("raise SystemExit", "print('ran')\nraise SystemExit") + "\nprint('ran')"

    def run():
        try:
            return board.run(script, libraries=libraries, drive=board.drive_with(version)).text
        except DriveFull:
            return "the drive is full"

    return remembered(version, board.firmware, script, run)


def on_pico(pico, version, script):
    def run():
        try:
            return pico.run(script, driver=False, files=drive_with(version)).text
        except AssertionError as error:
            return str(error)

    return remembered(version, pico.firmware, script, run)


@pytest.mark.parametrize(
    "board, name",
    [(board, name) for board in SMALL_BOARDS for name in SCRIPTS]
    + [(SMALL_BOARDS[1], name) for name in BESIDE_CP],
)
def test_what_ran_on_a_samd21_still_runs(board, name):
    script = {**SCRIPTS, **BESIDE_CP}[name]
    ran_on = [each for each in RELEASES if on_samd21(board, each, script).endswith("ran")]
    text = on_samd21(board, TREE, script)
    assert text.endswith("ran") or not ran_on, f"it ran on {ran_on}\n{text}"


@pytest.mark.parametrize("board", SMALL_BOARDS)
@pytest.mark.parametrize("n, room", [(30, "gc.mem_free()"), (300, "-gc.mem_alloc()")])
def test_a_plain_strip_leaves_as_much_room(board, n, room):
    """Free memory also drops by 660 bytes when the heap first grows, as any long script's does."""
    script = strip(n, then=f"import gc\npixels.show()\ngc.collect()\nprint({room})")
    *released, now = [int(on_samd21(board, each, script).split()[0]) for each in (*MEASURED, TREE)]
    assert now > max(released) - 500, (released, now)


PICO_HEAD = """
import board, busio, gc, random, time
from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs.pio import PIOOutput
from sk6812_circuitpython.outputs.split import Split
from sk6812_circuitpython.outputs.wire import Wire

def bus():
    return busio.SPI(board.GP10, MOSI=board.GP11)

def split(count, n=300):
    return Split(*[(PIOOutput(getattr(board, f"GP{i}")), n) for i in range(count)])
"""
FRAME_TIME = """
pixels = SK6812({}, brightness=0.5, auto_write=False)
random.seed(1)
for is_filled in (True, False):
    pixels.fill((200, 100, 50))
    for i in range(0 if is_filled else len(pixels)):
        pixels[i] = random.getrandbits(24)
    times = []
    pixels.show()  # The first frame loads code and makes buffers.
    gc.collect()
    if len(pixels) < 2000:
        gc.disable()  # When garbage is collected is luck, which any change of a script moves.
    for _ in range(4 if len(pixels) > 100 else 12):
        start = time.monotonic_ns()
        pixels.show()
        times.append((time.monotonic_ns() - start) / 1e6)
    gc.enable()
    print(min(times[1:]) if len(pixels) > 100 else sum(times[1:]) / 11, end=" ")
"""
STRIPS = [
    *[
        f"board.GP0, {n}, {options}"
        for n in (30, 300)
        for options in (
            "variant='rgb'",
            "variant='white'",
            "gamma=2.2",
            "max_ma=500",
            "variant='rgbw', gamma=2.2, max_ma=500",
            "variant='rgbw', bpp=3",
            "variant='wwa', white_mode='auto'",
        )
    ],
    "bus(), 300",
    "bus(), 30, gamma=2.2",
    "PIOOutput(board.GP0), 30",
    "PIOOutput(board.GP0), 300, background=True, max_ma=500",
    "Wire(board.GP0), 30",
    "split(2), 600, background=True",
    "split(2), 600, max_ma=4000",
    "split(2), 600, background=True, max_ma=4000",
    "split(2, 30), 60, background=True, max_ma=400",
    "split(8), 2400, background=True, max_ma=4000",
    "split(8), 2400, background=True, max_ma=4000, variant='rgbw'",
    "split(4), 1200, max_ma=4000, variant='rgbw'",
]


@pytest.mark.parametrize("arguments", STRIPS)
def test_a_frame_takes_no_longer(newest_pico, arguments):
    script = PICO_HEAD + FRAME_TIME.format(arguments)
    *released, now = [on_pico(newest_pico, each, script) for each in (*MEASURED, TREE)]
    for picture, now_ms in enumerate(map(float, now.split())):
        best_ms = min(float(text.split()[picture]) for text in released if "Traceback" not in text)
        assert now_ms < 1.1 * best_ms, (released, now)


DEEP = """
def call(depth):
    if depth > 1:
        return call(depth - 1)
    with SK6812({}) as pixels:
        pixels.fill(9)

call({})
print("ran")
"""


@pytest.mark.parametrize(
    "arguments, depth",
    [
        ("Wire(bus()), 30", 4),
        ("Wire(bus()), 30, variant='rgbw', gamma=2.2", 4),
        ("split(2, 30), 60, max_ma=400", 7),
        ("split(2, 30), 60, max_ma=400, background=True", 7),
    ],
)
def test_an_output_starts_a_few_calls_deep(oldest_pico, arguments, depth):
    assert on_pico(oldest_pico, TREE, PICO_HEAD + DEEP.format(arguments, depth)) == "ran"


DEEPEST = """
def call(depth, where):
    if depth > 1:
        return call(depth - 1, where)
    with SK6812(where, 30, {options}) as pixels:
        pixels.fill(9)

deepest = 0
try:
    for depth in range(1, 40):
        call(depth, {where})
        deepest = depth
except RuntimeError:
    pass
print(deepest)
"""


@pytest.mark.parametrize("options", ["", "variant='rgbw', bpp=3, gamma=2.2, max_ma=99"])
@pytest.mark.parametrize(
    "where",
    ["board.GP0", "spi", "PIOOutput(board.GP0)", "Wire(spi)", "Wire(board.GP0)", "split(2, 15)"],
)
def test_a_strip_can_be_made_as_deep_in_a_script(oldest_pico, where, options):
    script = PICO_HEAD + "spi = bus()\n" + DEEPEST.format(where=where, options=options)
    *released, now = [int(on_pico(oldest_pico, each, script)) for each in (*MEASURED, TREE)]
    assert now >= min(max(released), 15), (released, now)  # No ordinary script is deeper.


DEEPEST_LAMP = """
from sk6812_circuitpython.lamp import Lamp
lamp = Lamp(SK6812({}, 30, {}))
def call(depth):
    if depth > 1:
        return call(depth - 1)
    lamp.set(kelvin=2000, seconds=0)
    lamp.set(color=(9, 80, 200), seconds=0)
    lamp.set(kelvin=2000, seconds=0)
    lamp.set(kelvin=6500, seconds=0.2)
    while lamp.update():
        pass

call(11)
print("ran")
"""


@pytest.mark.parametrize(
    "where, options",
    [
        ("board.GP0", "variant='rgbw'"),
        ("board.GP0", "variant='wwa'"),
        ("bus()", "variant='rgbw', bpp=3, white_kelvin=3000, max_ma=400"),
    ],
)
def test_a_lamp_works_eleven_calls_deep(oldest_pico, where, options):
    """A command often comes from a library's callback, which is several calls deep."""
    assert on_pico(oldest_pico, TREE, PICO_HEAD + DEEPEST_LAMP.format(where, options)) == "ran"
