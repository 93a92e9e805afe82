"""Makes a desktop MicroPython or CircuitPython look like a board. Import it first."""

import sys

# The check to run, and then "basic" for the class that a SAMD21 has.
ARGUMENTS = getattr(sys, "argv", [])[1:] if sys.implementation.name == "micropython" else []
FIRST, COUNT = 0, 1000  # Which checks to run. All at once could fill a real board.
IS_BASIC = "basic" in ARGUMENTS


class Module:
    def __init__(self, name, **members):
        for member in members:
            setattr(self, member, members[member])
        sys.modules[name] = self


class Wire:
    """The last buffer written, and a log that allocates only when it is turned on."""

    buffer = None
    log = None
    claimed = []
    levels = {}
    now_ms = 0
    waited_us = 0


def send(pin, buffer):
    Wire.buffer = buffer
    if Wire.log is not None:
        Wire.log.append(bytes(buffer))


class Pin:
    pass


class DigitalInOut:
    def __init__(self, pin):
        if not isinstance(pin, Pin):
            raise TypeError("pin must be of type Pin")
        if pin in Wire.claimed:
            raise ValueError("pin in use")
        Wire.claimed.append(pin)
        self.pin = pin

    def switch_to_output(self, value=False):
        Wire.levels[self.pin] = value

    def deinit(self):
        Wire.claimed.remove(self.pin)


class Direction:
    OUTPUT = 1


class Bus:
    def __init__(self, hz=None):
        self.fixed_hz = hz
        self.locked = False

    def try_lock(self):
        was_free = not self.locked
        self.locked = True
        return was_free

    def unlock(self):
        self.locked = False

    def configure(self, baudrate, polarity, phase, bits=8):
        self.frequency = self.fixed_hz or baudrate

    def write(self, buffer):
        send(None, buffer)


class StateMachine:
    writing = False

    def __init__(self, program, frequency, **options):
        self.frequency = frequency

    def write(self, buffer):
        send(None, buffer)

    background_write = write

    def deinit(self):
        pass


def delay_us(microseconds):
    Wire.waited_us += microseconds


def nothing(*arguments):
    pass


try:
    import __future__  # noqa: F401
except ImportError:
    Module("__future__", annotations=True)


def as_if_built_in(module):
    """The driver empties sys.path, to find only a PixelBuf that is in the firmware."""
    import builtins

    usual = builtins.__import__
    builtins.__import__ = lambda name, *more: (
        module if name == module.__name__ else usual(name, *more)
    )


if sys.implementation.name == "micropython":
    import adafruit_pixelbuf

    if not hasattr(adafruit_pixelbuf.PixelBuf, "parse_byteorder"):  # The stand-in for the native.
        as_if_built_in(adafruit_pixelbuf)

if IS_BASIC:
    same = {name: getattr(sys, name) for name in ("implementation", "modules", "path", "stderr")}
    Module("sys", platform="Atmel SAMD21", **same)

board = Module("board", D5=Pin(), D6=Pin())
Module("digitalio", DigitalInOut=DigitalInOut, Direction=Direction)
Module("neopixel_write", neopixel_write=send)
Module("microcontroller", Pin=Pin, delay_us=delay_us)
Module("rp2pio", StateMachine=StateMachine)
Module("os")
Module("atexit", register=nothing, unregister=nothing)
Module("time", sleep=nothing, monotonic=lambda: Wire.now_ms / 1000)


def raises(kind, words, function, *arguments, **options):
    try:
        function(*arguments, **options)
    except kind as error:
        assert words in str(error), str(error)
        return
    raise AssertionError("no error")


def needs_room(check):
    """Marks a check of something that a SAMD21's basic strip refuses."""

    def refused():
        raises(RuntimeError, "too small", check)

    return refused if IS_BASIC else check


def run(checks):
    """Run the check that the command names, or else all, and print how each one ended."""
    names = sorted([name for name in checks if name.startswith("test_")])
    for name in ARGUMENTS[:1] or names[FIRST : FIRST + COUNT]:
        Wire.claimed.clear()
        Wire.log = []
        try:
            checks[name]()
        except Exception as error:
            if ARGUMENTS:
                raise
            print("failed", name, repr(error))
        else:
            print("passed", name)
