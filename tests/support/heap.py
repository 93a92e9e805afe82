"""The bytes that each use of the driver leaves on the emulated Pico's heap, import included."""

import shutil
import tempfile
from importlib.util import find_spec
from pathlib import Path

_IMPORT = "from sk6812_circuitpython import SK6812\n"
_PURE = "import pure, sys\nsys.modules['adafruit_pixelbuf'] = pure\n"
_USE = "p.fill((1, 2, 3))\np.brightness = 0.5\np.brightness = 1.01\np.deinit()\n"


def _strip(arguments, use=_USE):
    return f"{_IMPORT}p = SK6812(board.GP0, 30, {arguments})\n{use}"


def _error(call):
    return f"{_IMPORT}try:\n    {call}\nexcept (TypeError, ValueError):\n    pass\n"


# Each use, its limit, and scripts of which the largest counts.
USES = {
    "`neopixel`": (None, ["import neopixel\np = neopixel.NeoPixel(board.GP0, 30)\n" + _USE]),
    "a plain `rgb`, `rgbw` or `wwa` strip": (
        5000,
        [_strip(f"variant='{kind}'") for kind in ("rgb", "rgbw", "wwa")],
    ),
    "the same on the Python `PixelBuf`, with that module": (11000, [_PURE + _strip("bpp=4")]),
    "a wrong pin, length, variant or order, with its cure": (
        9000,
        [
            _error("SK6812(5, 30)"),
            _error("SK6812(30, board.GP0)"),
            _error("p = SK6812(board.GP0, 30); SK6812(board.GP0, 30)"),
            _error("SK6812(board.GP0, 30, variant='rbg')"),
            _error("SK6812(board.GP0, 30, pixel_order='GRR')"),
        ],
    ),
    '`variant="white"`': (8000, [_strip("variant='white'")]),
    "`wwa` with `kelvin()`": (12000, [_strip("variant='wwa'", "p.fill(p.kelvin(2700))\n")]),
    "`rgbw` with `gamma` and `max_ma`": (16000, [_strip("variant='rgbw', gamma=2.2, max_ma=500")]),
}


def heap_bytes(pico, script, installed=None):
    """`installed` is a drive to take the driver from, in place of its source."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(find_spec("adafruit_pixelbuf").origin, Path(folder, "pure.py"))
        if installed:
            shutil.copytree(installed, folder, dirs_exist_ok=True)
        run = pico.run(
            "import board, gc\ngc.collect()\nbefore = gc.mem_alloc()\n",
            script,
            "gc.collect()\nprint(gc.mem_alloc() - before)",
            libraries=["neopixel"],
            driver=not installed,
            files=folder,
        )
    return int(run.text)


def leaving_free(free_bytes):
    """A part of a script that takes all of the heap but this much, which stays in one piece."""
    return f"""
import gc
gc.collect()
kept_free, ballast, size = bytearray({free_bytes}), None, 8192
while size >= 16:
    try:
        ballast = (ballast, bytearray(size))
    except MemoryError:
        size //= 2
kept_free = None
gc.collect()
"""
