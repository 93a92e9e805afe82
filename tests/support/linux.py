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
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

from . import ROOT
from .processes import run
from .wire import Faulty

_BOARDS = {
    "pi3": ("RASPBERRY_PI_3B", "BCM2XXX"),
    "pi4": ("RASPBERRY_PI_4B", "BCM2XXX"),
    "pi5": ("RASPBERRY_PI_5", "BCM2XXX"),
    "u2if": ("PICO_U2IF", "RP2040_U2IF"),
    "ft232h": ("FTDI_FT232H", "FT232H"),
    "orange": ("ORANGE_PI_PC", "SUN8I"),
    "pc": ("GENERIC_LINUX_PC", "GENERIC_X86"),
}
_PRELUDE = """
import pytest, time
from support import linux, wire
from sk6812_circuitpython import SK6812
"""


def under_blinka(board, script, **more_env):
    """Run `script` with Blinka told that it is on `board`. It fails if the script does."""
    env = {"PYTHONPATH": str(ROOT / "tests"), **more_env}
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


class Gpio:
    """The GPIO chip. Claiming or releasing a line takes its pin back from any peripheral."""

    def __init__(self):
        import digitalio
        from adafruit_blinka.agnostic import detector

        detector.board._pi_rev_code = lambda: "c03111"
        self.claimed, self.handed_over = set(), set()
        chip = self

        class DigitalInOut:
            def __init__(self, pin):
                if pin.id in chip.claimed:
                    raise OSError(errno.EBUSY, "Device or resource busy")
                chip.claimed.add(pin.id)
                chip.handed_over.discard(pin.id)
                self._pin = pin

            def deinit(self):
                chip.claimed.remove(self._pin.id)
                chip.handed_over.discard(self._pin.id)

        digitalio.DigitalInOut = DigitalInOut


class Ws281x:
    """rpi_ws281x's C module: one piece of hardware, whose PWM channels never let go of a pin.

    `frames` has what each GPIO sent, and `faults` what would have crashed or garbled.
    """

    WS2811_SUCCESS, WS2811_STRIP_RGB, SK6812_STRIP_RGBW = 0, 3, 4
    __spec__ = MagicMock()
    _SIGNALS = {12: "PWM0", 18: "PWM0", 13: "PWM1", 19: "PWM1", 21: "PCM", 10: "SPI"}

    def __init__(self, init_result=0, render_result=0, on_wire=lambda: time.sleep(0)):
        self.init_result, self.render_result, self.on_wire = init_result, render_result, on_wire
        self.inits, self.frames, self.faults = 0, {}, []
        self._attached, self._gpio = set(), Gpio()
        sys.modules["_rpi_ws281x"] = self

    def __getattr__(self, name):
        """The getters and setters that SWIG makes for each field."""
        if name.startswith("__"):
            raise AttributeError(name)
        field = name.split("_t_")[-1][:-4]
        if name.endswith("_set"):
            return lambda struct, value: setattr(struct, field, value)
        return lambda struct: getattr(struct, field, "an error")

    def new_ws2811_t(self):
        return SimpleNamespace(channels=[SimpleNamespace(leds={}) for _ in range(2)], ready=False)

    def ws2811_channel_get(self, strip, number):
        return strip.channels[number]

    def ws2811_led_set(self, channel, index, color):
        channel.leds[index] = color

    def ws2811_init(self, strip):
        self.inits += 1
        (strip.channel,) = [channel for channel in strip.channels if channel.count]
        if strip.channel.gpionum not in self._SIGNALS:
            return -11
        self.on_wire()
        strip.ready = not self.init_result
        self._attached.add(strip.channel.gpionum)
        self._gpio.handed_over.add(strip.channel.gpionum)
        return self.init_result

    def ws2811_fini(self, strip):
        strip.ready = False

    def ws2811_render(self, strip):
        self.on_wire()
        if not strip.ready:
            self.faults.append("a write without a set-up segfaults")
        channel = strip.channel
        words = [channel.leds[i].to_bytes(4, "big") for i in range(channel.count)]
        frame = b"".join(word[1:] + word[: channel.strip_type - 3] for word in words)
        for gpio in self._attached:
            same_signal = self._SIGNALS[gpio] == self._SIGNALS[channel.gpionum]
            if same_signal and (gpio != channel.gpionum or gpio in self._gpio.handed_over):
                self.frames.setdefault(gpio, []).append(frame)
        return self.render_result


class Pi5(Faulty):
    """The Pi 5's C module: one state machine, on a kernel that returns before a frame is out.

    It runs on a clock of its own, which only sleeping moves.
    """

    __spec__ = MagicMock()

    def __init__(self):
        self.now, self.starts, self.frames = 0.0, [], {}
        self._gpio, self._last, self._deadline, self._busy_until = Gpio(), None, 0, 0
        time.monotonic = lambda: self.now
        time.sleep = lambda seconds: setattr(self, "now", self.now + seconds)
        sys.modules["adafruit_raspberry_pi5_neopixel_write"] = self

    def neopixel_write(self, line, buffer):
        self.fail()
        gpio = line._pin.id
        self.now = max(self.now, self._deadline)
        if self.now < self._busy_until:
            self.frames[self._last][-1] = "cut short"
        if gpio != self._last:
            self._gpio.handed_over.add(gpio)
        lit = gpio in self._gpio.handed_over
        self.frames.setdefault(gpio, []).append(bytes(buffer) if lit else "dark")
        self.starts.append(self.now)
        self._last, self._deadline = gpio, self.now + 0.001
        self._busy_until = self.now + len(buffer) * 10e-6


def pi_files(folder, model, config):
    """Make the driver read this Pi's model and config.txt from under `folder`."""
    from sk6812_circuitpython.outputs._cpython import pi_config, spi

    for name, text in (("proc/device-tree/model", model), ("boot/firmware/config.txt", config)):
        (Path(folder) / name).parent.mkdir(parents=True, exist_ok=True)
        (Path(folder) / name).write_text(text)
    spi.core_clock_doubt = lambda family, root: pi_config.core_clock_doubt(family, Path(folder))
