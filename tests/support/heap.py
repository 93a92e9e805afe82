"""The bytes that each use of the driver leaves on the emulated Pico's heap, import included."""

import contextlib
import io
import os
import sys
import tempfile
from functools import cache

from sk6812_tools._cli import main

_IMPORT = "from sk6812_circuitpython import SK6812\n"
_USE = "p.fill((1, 2, 3))\np.brightness = 0.5\np.brightness = 1.01\np.deinit()\n"


def _strip(arguments, use=_USE):
    return f"{_IMPORT}p = SK6812(board.GP0, 30, {arguments})\n{use}"


# Each use, its limit as installed, and scripts of which the largest counts.
USES = {
    "`neopixel`": (None, ["import neopixel\np = neopixel.NeoPixel(board.GP0, 30)\n" + _USE]),
    "a plain strip of any variant but `white`": (
        6000,
        [_strip(f"variant='{kind}'") for kind in ("rgb", "rgbw", "wwa", "mini-e")],
    ),
    '`variant="white"`': (7000, [_strip("variant='white'")]),
    "`wwa` with `kelvin()`": (12000, [_strip("variant='wwa'", "p.fill(p.kelvin(2700))\n")]),
    "`rgbw` with `gamma` and `max_ma`": (20000, [_strip("variant='rgbw', gamma=2.2, max_ma=500")]),
}


@cache
def _installed():
    """A drive's contents, with the .mpy files that `sk6812 install` makes."""
    drive = tempfile.TemporaryDirectory()
    compiler = os.environ.get("MPY_CROSS") or sys.exit("MPY_CROSS does not name a compiler")
    with contextlib.redirect_stdout(io.StringIO()):
        assert main(["install", "--folder", drive.name, "--mpy-cross", compiler]) == 0
    return drive


def heap_bytes(pico, script, compiled=True):
    run = pico.run(
        "import board, gc\ngc.collect()\nbefore = gc.mem_alloc()\n",
        script,
        "gc.collect()\nprint(gc.mem_alloc() - before)",
        libraries=["neopixel"],
        driver=not compiled,
        files=_installed().name if compiled else None,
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
