"""The modules built into a board that a run really simulates, and what a board adds to Python's."""

from __future__ import annotations

import builtins
import gc
import sys
import time
from contextlib import ExitStack
from functools import cache, partial
from importlib.util import find_spec
from types import ModuleType, SimpleNamespace
from typing import Any, Callable, NoReturn
from unittest.mock import patch

import sk6812_circuitpython
from sk6812_circuitpython import rpi_ws281x

from . import gpio, inputs, outputs
from .bench import Bench, Stop
from .boards import library_members
from .device import Device, Pin
from .imports import OnImport
from .pixelmap import PixelMap
from .strips import Caller

_NOT_PINS = ("I2C", "STEMMA_I2C", "UART", "DISPLAY")
_STAR_PINS = [f"{port}{i}" for port in ("A", "D", "GP", "IO") for i in range(49)]
_STAR_PINS += ["NEOPIXEL", "LED", "MOSI", "MISO", "SCK", "SCLK", "SPI", "SCL", "SDA", "TX", "RX"]
_HEAP_BYTES = 150_000  # About a Pico's.
_hasattr = hasattr
# Older releases of rpi_ws281x called their module neopixel.
_OLD_NEOPIXEL = {name: getattr(rpi_ws281x, name) for name in ("Adafruit_NeoPixel", "Color", "ws")}


def colorwheel(position: float) -> int:
    """Red at 0, green at 85 and blue at 170, round and round."""
    third, into = divmod(int(position % 256), 85)
    rising, falling = (255, 0) if third == 3 else (3 * into, 255 - 3 * into)
    return (falling << 16 | rising << 8, falling << 8 | rising, rising << 16 | falling)[
        min(third, 2)
    ]


def _unchanged(value: Any) -> Any:
    return value


def simulated_modules(bench: Bench) -> tuple[dict[str, ModuleType], OnImport]:
    """By name, and what to do to some that are installed. Whatever else they have is a stand-in."""

    def module(name: str, **members: Any) -> ModuleType:
        @cache
        def other(member: str) -> Any:
            if member.startswith("_"):
                raise AttributeError(member)
            return partial_stand_in(f"{name}.{member}")

        made = ModuleType(name)
        vars(made).update({"__getattr__": other, "__path__": [], **members})
        return made

    def partial_stand_in(what: str) -> Any:
        # Libraries name these classes in annotations. Only a use of one counts.
        if what in ("busio.I2C", "busio.UART"):
            return type(what, (), {"__new__": lambda *args, **kwargs: bench.stand_in(what)})
        return bench.stand_in(what)

    def wired(device: type[Device]) -> Any:
        return type(device.__name__, (device,), {"bench": bench})

    @cache
    def pin(name: str) -> Any:
        if name in _NOT_PINS:
            return bench.stand_in(f"board.{name}")
        if not name[0].isupper():
            raise AttributeError(f"board has no {name!r}: pin names are in capitals, such as D5")
        return Pin(name)

    def end(what: str, *args: Any, **kwargs: Any) -> NoReturn:
        bench.stop(f"The script {what}, which ends a run.")
        raise Stop

    def neopixel_write(out: inputs.DigitalInOut, frame: bytearray) -> None:
        bench.strips.meet(out.pin)
        outputs.send(bench, out.pin, frame)

    def members(source: ModuleType, names: str) -> dict[str, Any]:
        found = {name: getattr(source, name) for name in names.split()}
        return {name: wired(it) if issubclass(it, Device) else it for name, it in found.items()}

    spi = wired(outputs.SPI)
    board_spi = cache(partial(spi, pin("SCK"), pin("MOSI"), pin("MISO")))
    modules = [
        module(
            "board",
            __getattr__=pin,
            __all__=_STAR_PINS,
            __dir__=lambda: _STAR_PINS,
            SPI=board_spi,
            board_id="virtual",
        ),
        module("busio", SPI=spi),
        module("digitalio", **members(inputs, "DigitalInOut Direction DriveMode Pull")),
        module("analogio", **members(inputs, "AnalogIn")),
        module("touchio", **members(inputs, "TouchIn")),
        module("rotaryio", **members(inputs, "IncrementalEncoder")),
        module("keypad", **members(inputs, "Event EventQueue Keys KeyMatrix ShiftRegisterKeys")),
        module(
            "microcontroller",
            Pin=Pin,
            pin=module("microcontroller.pin", __getattr__=pin),
            cpu=SimpleNamespace(frequency=125_000_000, temperature=25.0, voltage=3.3, uid=bytes(8)),
            nvm=bytearray(4096),
            delay_us=lambda us: time.sleep(us / 1e6),
            reset=partial(end, "reset the board"),
        ),
        module("micropython", const=_unchanged, native=_unchanged, viper=_unchanged),
        module("neopixel_write", neopixel_write=neopixel_write),
        module("rainbowio", colorwheel=colorwheel),
        module("rp2pio", **members(outputs, "StateMachine")),
        module(
            "supervisor",
            ticks_ms=inputs.ticks_ms,
            reload=partial(end, "asked to be reloaded"),
            runtime=_Runtime(bench),
        ),
        module("_pixelmap", PixelMap=PixelMap),
    ]
    by_name = {each.__name__: each for each in modules}
    by_name["microcontroller.pin"] = by_name["microcontroller"].pin
    for name, held in library_members(bench, by_name).items():
        by_name[name] = module(name, **held)
        package, _, part = name.rpartition(".")
        if package:
            setattr(by_name[package], part, by_name[name])
    on_import = _add_a_pis_libraries(bench, by_name, module)
    # Where Adafruit's drivers are not installed, this one takes their place.
    ours = {name: getattr(sk6812_circuitpython, name) for name in sk6812_circuitpython.__all__}
    if find_spec("neopixel") is None:
        by_name["neopixel"] = ModuleType("neopixel")
        vars(by_name["neopixel"]).update(ours | _OLD_NEOPIXEL)
    if find_spec("neopixel_spi") is None:
        by_name["neopixel_spi"] = sk6812_circuitpython
    on_import["neopixel"] = partial(_follow_neopixel, bench)
    return by_name, on_import


def _follow_neopixel(bench: Bench, neopixel: Any) -> None:
    vars(neopixel).update(_OLD_NEOPIXEL | vars(neopixel))
    if not hasattr(neopixel, "NeoPixel") or neopixel.NeoPixel.__module__ != "neopixel":
        return
    make = neopixel.NeoPixel.__init__

    def init(pixels: Any, pin: object, *args: Any, **options: Any) -> None:
        make(pixels, pin, *args, **options)
        with bench.strips.called_by(Caller([(None, len(pixels), pixels.byteorder)])):
            bench.strips.meet(pixels.pin.pin)  # So that it is seen even if it is never shown.

    neopixel.NeoPixel.__init__ = init


def _add_a_pis_libraries(
    bench: Bench, by_name: dict[str, ModuleType], module: Callable[..., ModuleType]
) -> OnImport:
    poller = gpio.Poller()
    pins = gpio.GPIO(bench, poller)
    members = {name: getattr(pins, name) for name in dir(pins) if name[0] != "_"}
    by_name["RPi.GPIO"] = module("RPi.GPIO", **members)
    by_name["RPi"] = module("RPi", GPIO=by_name["RPi.GPIO"])
    for name in ("rpi_ws281x", "rpi_ws281x.rpi_ws281x", "_rpi_ws281x"):
        by_name[name] = rpi_ws281x
    if find_spec("gpiozero") is None:
        by_name["gpiozero"] = module("gpiozero", Button=gpio.button_class(bench, poller))
        return {}

    def mock_factory(*args: Any, **options: Any) -> object:
        return sys.modules["gpiozero"].Device.pin_factory

    for kind in ("lgpio", "native", "pigpio", "rpigpio"):  # Each of these reaches real pins.
        name = f"gpiozero.pins.{kind}"
        factories = ("LGPIOFactory", "NativeFactory", "PiGPIOFactory", "RPiGPIOFactory")
        by_name[name] = module(name, **dict.fromkeys(factories, mock_factory))
    return {"gpiozero": partial(gpio.use_mock_pins, bench=bench, poller=poller)}


class _Runtime:
    serial_connected = usb_connected = autoreload = True
    serial_bytes_available = 0

    def __init__(self, bench: Bench) -> None:
        self._bench = bench

    def __getattr__(self, name: str) -> Any:
        return self._bench.stand_in(f"supervisor.runtime.{name}")


def _has_attribute(thing: object, name: str) -> bool:
    """The board has any pin that a script uses. But asked whether it has a DotStar, it says no."""
    is_dotstar = str(name).startswith(("APA102", "DOTSTAR"))
    return not (is_dotstar and getattr(thing, "__name__", "") == "board") and _hasattr(thing, name)


def extend_python(stack: ExitStack) -> None:
    """Until ``stack`` closes, Python has what a board's has."""
    for home, name, value in (
        (builtins, "const", _unchanged),
        (builtins, "hasattr", _has_attribute),
        (gc, "mem_free", lambda: _HEAP_BYTES),
        (gc, "mem_alloc", lambda: _HEAP_BYTES // 10),
    ):
        stack.enter_context(patch.object(home, name, value, create=True))
