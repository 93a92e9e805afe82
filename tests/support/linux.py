"""Stands in for the kernel and the C libraries under the real Blinka. For a fresh process."""

import builtins
import ctypes
import errno
import io
import os
import struct
import sys
import textwrap
import time
from unittest.mock import MagicMock

from . import ROOT
from .processes import run

_BOARDS = {
    "pi3": ("RASPBERRY_PI_3B", "BCM2XXX"),
    "pi4": ("RASPBERRY_PI_4B", "BCM2XXX"),
    "pi5": ("RASPBERRY_PI_5", "BCM2XXX"),
    "orange": ("ORANGE_PI_PC", "SUN8I"),
    "pc": ("GENERIC_LINUX_PC", "GENERIC_X86"),
}
_PRELUDE = """
import pytest, time
from support import linux, wire
from sk6812_circuitpython import SK6812
"""


def under_blinka(board, script):
    """Run `script` with Blinka told that it is on `board`. It fails if the script does."""
    env = {"PYTHONPATH": str(ROOT / "tests")}
    if board == "mock":
        env["BLINKA_OS_AGNOSTIC"] = "1"
    else:
        env["BLINKA_FORCEBOARD"], env["BLINKA_FORCECHIP"] = _BOARDS[board]
    result = run(sys.executable, "-c", _PRELUDE + textwrap.dedent(script), env=env)
    assert result.returncode == 0, result.stderr
    return result


class Spidev:
    """The device file, its ioctl and its bufsiz parameter."""

    def __init__(self, bufsiz=4096, core_hz=None, bufsiz_readable=True, on_wire=None):
        from Adafruit_PureIO import spi

        self.bufsiz, self.core_hz, self.on_wire = bufsiz, core_hz, on_wire
        self.messages = []
        exists, open_fd, open_file = os.path.exists, os.open, builtins.open

        def opener(path, *args, **kwargs):
            if path != "/sys/module/spidev/parameters/bufsiz":
                return open_file(path, *args, **kwargs)
            if not bufsiz_readable:
                raise FileNotFoundError(path)
            return io.StringIO(f"{bufsiz}\n")

        def is_device(path):
            return str(path).startswith("/dev/spidev")

        os.path.exists = lambda path: is_device(path) or exists(path)
        os.open = lambda path, *a, **k: open_fd(os.devnull if is_device(path) else path, *a, **k)
        builtins.open = opener
        spi.ioctl = self._ioctl

    def _ioctl(self, handle, request, argument, *_):
        number = request & 255
        if number == 4 and request >> 30 == 1:
            (self._asked_hz,) = struct.unpack("I", bytes(argument))
        if number:
            time.sleep(0)  # A real ioctl lets go of the GIL.
            return argument
        address, _, length = struct.unpack_from("QQI", argument)
        if -(-length // 128) * 128 > self.bufsiz:
            raise OSError(errno.EMSGSIZE, "Message too long")
        hz = self._asked_hz
        if self.core_hz:
            hz = self.core_hz / (2 * -(-self.core_hz // (2 * hz)))
        if self.on_wire:
            self.on_wire(length * 8 / hz)
        else:
            self.messages.append((ctypes.string_at(address, length), hz))
        return argument


def without_gpio():
    """A Pi's revision code, but no GPIO chip to claim a line on."""
    import digitalio
    from adafruit_blinka.agnostic import detector

    detector.board._pi_rev_code = lambda: "c03111"

    def claim(pin):
        return MagicMock(_pin=pin)

    digitalio.DigitalInOut = claim


def ws281x(init_result=0):
    """rpi_ws281x's C module."""
    ws = sys.modules["_rpi_ws281x"] = MagicMock(WS2811_SUCCESS=0, __spec__=MagicMock())
    ws.ws2811_init.return_value = init_result
    ws.ws2811_render.return_value = 0
    ws.ws2811_channel_t_gpionum_get = lambda _: ws.ws2811_channel_t_gpionum_set.call_args[0][1]
    ws.ws2811_channel_t_strip_type_get = lambda _: ws.ws2811_channel_t_strip_type_set.call_args[0][
        1
    ]
    without_gpio()
    return ws


def pi5_back_end():
    """The Pi 5's C module, on a kernel that returns before the frame is out."""
    name = "adafruit_raspberry_pi5_neopixel_write"
    module = sys.modules[name] = MagicMock(__spec__=MagicMock())
    without_gpio()
    return module
