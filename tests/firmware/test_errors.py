"""Each error names its true cause, and the code in its cure runs on this board."""

import re

CALLS = {
    "SK6812(5, 8)": "TypeError: .*not a pin",
    "SK6812(8, board.GP0)": "TypeError: .*pin comes first",
    "SK6812(board.GP0, 0)": "ValueError: .*1 to 65536",
    "SK6812(board.GP6, 8)": r"ValueError: .*not free.*deinit\(\)",
    "SK6812(PIOOutput(board.GP6), 8)": r"ValueError: .*not free.*deinit\(\)",
    "SK6812(board.GP0, 8, variant='rbg')": "ValueError: unknown variant",
    "SK6812(board.GP0, 8, pixel_order='WWA')": 'ValueError: .*variant="wwa"',
    "SK6812(board.GP0, 8, variant='rgb', bpp=4)": "ValueError: .*leave bpp out",
    "SK6812(board.GP0, 8, gama=2)": "TypeError: .*'gama'",
    "SK6812(board.GP0, 8, gamma='2')": "TypeError: gamma must be",
    "SK6812(board.GP0, 8, max_ma=2)": "ValueError: .*milliamps",
    "SK6812(board.GP0, 8, balance=(1, 1))": "ValueError: balance must be 3",
    "SK6812(board.GP0, 8, white_mode='boost')": "ValueError: .*'direct' or 'auto'",
    "SK6812(board.GP0, 8, white_kelvin=3000)": "ValueError: .*RGBW",
    "SK6812(board.GP0, 8, brightness=None)": "TypeError: brightness",
    "SK6812(board.GP0, 8, timing='fast')": "ValueError: .*PIOOutput",
    "SK6812(board.GP0, 8, background=True)": "ValueError: .*PIOOutput",
    "SK6812(PIOOutput(board.GP0), 8, timing=Timing(500, 700, 1300))": "ValueError: .*T0H is 500",
    "PIOOutput(None)": "TypeError: None is not a pin",
    "SK6812(bitbangio.SPI(board.GP10, MOSI=board.GP11), 8)": "ValueError: bitbangio .*board.GP0",
    "SK6812(released_bus, 8)": "ValueError: .*released",
    "strip_on_released_bus.show()": "ValueError: .*released",
    "SK6812(Split((board.GP0, 4), (board.GP6, 4)), 8)": "ValueError: .*not free",
    "SK6812(Split((board.GP0, 4)), 8)": "ValueError: .*add up to 4",
    "DDPOutput('wled.local')": "TypeError: .*socketpool",
    "Variant('mine', t0h_ns=(400, 200))": "ValueError: .*t0h_ns",
    "held.kelvin(2700, 50)": "ValueError: level must be",
    "adapt(held).fill(255, 0, 0)": r"TypeError: .*fill\(\(255, 0, 0\)\)",
    "(held.deinit(), held.show())": "RuntimeError: .*released by deinit",
}
SCRIPT = f"""
import bitbangio, board, busio
from sk6812_circuitpython import SK6812, Timing, Variant, animation
from sk6812_circuitpython.animation import adapt
from sk6812_circuitpython.outputs.ddp import DDPOutput
from sk6812_circuitpython.outputs.pio import PIOOutput
from sk6812_circuitpython.outputs.split import Split

held = SK6812(board.GP6, 8)
released_bus = busio.SPI(board.GP18, MOSI=board.GP19)
strip_on_released_bus = SK6812(released_bus, 8)
released_bus.deinit()
for call in {list(CALLS)}:
    try:
        eval(call)
        print("no error")
    except Exception as error:
        print(type(error).__name__ + ":", error)
SK6812(board.GP0, 8)  # None of them has left it claimed.
"""


def test_each_error_and_its_cure(pico):
    run = pico.run(SCRIPT)
    for (call, pattern), said in zip(CALLS.items(), run.text.split("\n"), strict=True):
        assert re.match(pattern, said), (call, said)
    assert max(b[0] - a[0] for a, b in zip(run.lines, run.lines[1:])) < 2000, "none waits"

    cures = set(re.findall(r"busio\.SPI\(.*?\)|board\.\w+(?:\(\))?", run.text))
    assert any("busio" in cure for cure in cures)
    pico.run(f"import board, busio\nfor cure in {sorted(cures)}: eval(cure)")
