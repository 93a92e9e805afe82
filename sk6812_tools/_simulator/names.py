"""What a module's name stands for on a board."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache
from pathlib import Path

# Built into some CircuitPython firmware, and not into CPython.
BUILT_IN = frozenset(
    """_bleio _eve _pew _pixelmap _stage aesio alarm analogbufio analogio audiobusio audiocore
    audiodelays audiofilewriter audiofilters audiofreeverb audioi2sin audioio audiomixer audiomp3
    audiopwmio audiospeed aurora_epaper bitbangio bitmapfilter bitmaptools bitops board busdisplay
    busio camera canio countio cyw43 digitalio displayio dotclockframebuffer dualbank epaperdisplay
    espcamera espidf espnow espulp floppyio fontio fourwire framebufferio frequencyio gifio gnss
    hostnetwork i2cdisplaybus i2cioexpander i2ctarget imagecapture is31fl3741 jpegio keypad
    keypad_demux lvfontio max3421e mcp4822 mdns memorymap memorymonitor microcontroller micropython
    mipidsi msgpack neopixel_write nvm onewireio paralleldisplay paralleldisplaybus picodvi ps2io
    pulseio pwmio qrio qspibus rainbowio rclcpy rgbmatrix rotaryio rp2pio rtc samd sdcardio sdioio
    sharpdisplay socketpool spitarget storage supervisor synthio terminalio tilepalettemapper
    touchio uheap usb usb_audio usb_cdc usb_hid usb_host usb_midi usb_video ustack vectorio
    videocore watchdog wifi wiznet zephyr_display zephyr_kernel""".split()
)

# Libraries that reach a Raspberry Pi's pins or devices. Installed or not, each gets a stand-in.
FOR_A_PI = frozenset(
    """RPi RPIO _lgpio _rpi_ws281x adafruit_raspberry_pi5_neopixel_write gpiod lgpio periphery
    pi5neo picamera picamera2 pigpio rpi5_ws2812 rpi_ws281x serial smbus smbus2 spidev
    wiringpi""".split()
)

# A stand-in for one of these would show the wrong light. Each has its name on PyPI.
NEVER_FAKED = {
    "numpy": "numpy",
    "simpleio": "adafruit-circuitpython-simpleio",
    **{
        f"adafruit_{name}": f"adafruit-circuitpython-{name.replace('_', '-')}"
        for name in """datetime debouncer fancyled framebuf itertools led_animation pixel_framebuf
        pixelbuf pixelmap simplemath ticks""".split()
    },
}


@cache
def _adafruit_libraries() -> list[str]:
    text = Path(__file__).with_name("adafruit_libraries.txt").read_text("utf-8")
    return ["adafruit_" + name for name in text.partition("\n")[2].split()]


def is_adafruit_library(name: str) -> bool:
    """Whether it is one that is known, or a newer one, and not a slip of the fingers."""
    if not name.startswith("adafruit_") or name == "adafruit_blinka":
        return False
    known = _adafruit_libraries()
    if name in known:
        return True
    for near in get_close_matches(name[9:], [library[9:] for library in known], 3, 0.8):
        # Modules and their projects differ in underscores, and chips of one family in digits.
        if re.sub(r"[\d_]", "", near) == re.sub(r"[\d_]", "", name[9:]):
            return True
    return nearest(name) is None


def nearest(name: str, others: Iterable[str] = ()) -> str | None:
    """The known module that ``name`` looks like a mistyping of."""
    known = [*BUILT_IN, *NEVER_FAKED, "neopixel", "neopixel_spi", "sk6812_circuitpython", *others]
    known += [*_adafruit_libraries(), *getattr(sys, "stdlib_module_names", ("time", "random"))]
    if name.lower() in known and name.lower() != name:
        return name.lower()
    # Every library has the same first word, so it must not count as likeness.
    tails = {other.removeprefix("adafruit_"): other for other in known if other != name}
    if name.startswith("adafruit_"):
        tails = {tail: other for tail, other in tails.items() if other != tail}
        found = get_close_matches(name[9:], tails, 1, 0.8)
        return tails[found[0]] if found else None
    found = get_close_matches(name, [other for other in known if other != name], 1, 0.8)
    return found[0] if found else None
