"""Ordinary scripts for a SAMD21, up to and beyond what fits. Each is a name and its text."""

HEAD = "import board\nimport sk6812_circuitpython as neopixel\n"
CP = "from adafruit_circuitplayground import cp\n"
_EFFECTS = {
    "Blink": ", 0xFF8000",
    "Chase": ", 0xFF8000",
    "ColorCycle": "",
    "Comet": ", 0xFF8000",
    "Pulse": ", 0xFF8000",
    "Rainbow": "",
    "RainbowChase": "",
    "RainbowComet": "",
    "Sparkle": ", 0xFF8000",
}
_OWN_OUTPUT = """from sk6812_circuitpython.outputs import Output
class Log(Output):
    def write(self, frame):
        print(sum(frame))
"""


def strip(n=30, options="", then="pixels.fill((9, 8, 7))", pin="board.A1", before=""):
    return f"""{HEAD}{before}
pixels = neopixel.NeoPixel({pin}, {n}, brightness=0.5, auto_write=False, {options})
{then}
pixels.show()
"""


def effects(names, n=30, options=""):
    imports = play = ""
    for name in names.split():
        imports += f"from adafruit_led_animation.animation.{name.lower()} import {name}\n"
        play += f"{name.lower()} = {name}(pixels, 0{_EFFECTS[name]})\n"
    play += "for _ in range(5):\n"
    play += "".join(f"    {name.lower()}.animate()\n" for name in names.split())
    return strip(n, options, play, before=imports)


def _uses():
    for n in (300, 600, 800, 1200):
        yield f"{n} pixels", strip(n)
    yield "300 RGBW pixels", strip(300, "pixel_order=neopixel.GRBW")
    for options in (
        "pixel_order=neopixel.BGR",
        "pixel_order=(1, 0, 2, 3)",
        "pixel_order='grb'",
        "variant='mini-e'",
        "variant='SK6812RGBW-WW'",
        "variant='white'",
        "variant='white', white_mode='direct'",
        "variant='rgbw', bpp=3",
        "variant='rgbw', white_mode='auto'",
        "variant='wwa', white_mode='auto'",
        "variant=neopixel.Variant('mine', like='rgbw')",
        "variant=neopixel.Variant('mine', reset_us=2000)",
        "timing='safe', background=False, gamma=1, max_ma=None",
        "gamma=2.2",
        "max_ma=200",
        "balance=(1, 0.9, 0.8)",
        "dither=True",
    ):
        yield options, strip(10, options)
    yield "300 white pixels", strip(300, "variant='white'")
    for options in ("pixel_order=neopixel.WAW", "bpp=4", "bpp=4, white_kelvin=3000"):
        yield f"kelvin with {options}", strip(30, options, "pixels.fill(pixels.kelvin(3500))")
    for n in (100, 200, 400):
        yield f"kelvin on {n}", strip(n, "bpp=4", "pixels.fill(pixels.kelvin(3500))")
        yield f"current_ma on {n}", strip(n, then="print(pixels.current_ma)")
    yield "write", strip(then="pixels.write()")
    for name in ("gamma", "white_mode", "variant", "current_ma", "timing_report()"):
        yield f"reading {name}", strip(then=f"print(pixels.{name})")
    for change in ("gamma = 1", "gamma = 2.2", "white_kelvin = 3000", "max_ma = None"):
        yield f"setting {change}", strip(10, "bpp=4", f"pixels.{change}")
    yield "its own Output", strip(pin="Log()", before=_OWN_OUTPUT)
    yield (
        "its own Output, released",
        strip(then="pixels.deinit()\nraise SystemExit", pin="Log()", before=_OWN_OUTPUT),
    )
    yield "SPI", strip(10, pin="board.SPI()")
    adapt = "from sk6812_circuitpython.animation import adapt"
    yield "adapt", strip(10, then="adapt(pixels).fill(9)", before=adapt)
    yield (
        "import *",
        "import board\nfrom sk6812_circuitpython import *\nSK6812(board.A1, 9), Variant",
    )
    yield "Timing", HEAD + "print(neopixel.Timing(300, 700, 1250))"


def _effects():
    for name in _EFFECTS:
        yield name, effects(name)
    for names, n in (("Rainbow", 60), ("Rainbow", 100), ("Comet", 100), ("Comet", 144)):
        yield f"{names} on {n}", effects(names, n)
    for names in ("Blink Comet", "Blink Chase", "Sparkle ColorCycle"):
        yield names, effects(names)
    for order in ("WAW", "WWW", "GRBW"):
        yield f"Comet with {order}", effects("Comet", 30, f"pixel_order=neopixel.{order}")
    for options in ("variant='mini-e'", "variant='rgbw', pixel_order='WRGB'"):
        yield f"Comet with {options}", effects("Comet", 30, options)
    yield "Comet with auto_write=0", effects("Comet").replace("=False", "=0")


USES = dict(_uses())
SCRIPTS = {**USES, **dict(_effects())}
BESIDE_CP = {f"cp, {name}": CP + script for name, script in USES.items()}
BESIDE_CP["cp, 30 pixels"] = CP + strip()
