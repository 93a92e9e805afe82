"""The bytes that each use of the driver takes of the emulated Pico's heap, import included."""

from .releases import TREE, drive_with

_IMPORT = "from sk6812_circuitpython import SK6812\n"
_USE = "p.fill((1, 2, 3))\np.brightness = 0.5\np.brightness = 1.01\n"


def _strip(arguments, use=_USE):
    return f"{_IMPORT}p = SK6812(board.GP0, 30, {arguments})\n{use}"


# Each use, its limit as installed, and scripts of which the largest counts.
USES = {
    "`neopixel`": (None, ["import neopixel\np = neopixel.NeoPixel(board.GP0, 30)\n" + _USE]),
    "a plain strip of any variant but `white`": (
        10500,
        [_strip(f"variant='{kind}'") for kind in ("rgb", "rgbw", "wwa", "mini-e")],
    ),
    '`variant="white"`': (11500, [_strip("variant='white'")]),
    "`wwa` with `kelvin()`": (17500, [_strip("variant='wwa'", "p.fill(p.kelvin(2700))\n")]),
    "`rgbw` with `gamma` and `max_ma`": (23500, [_strip("variant='rgbw', gamma=2.2, max_ma=500")]),
}


def heap_bytes(pico, script, compiled=True):
    run = pico.run(
        "import board, gc\ngc.collect()\nbefore = gc.mem_alloc()\n",
        script,
        "gc.collect()\nprint(gc.mem_alloc() - before)",
        libraries=["neopixel"],
        driver=not compiled,
        files=drive_with(TREE) if compiled else None,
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
