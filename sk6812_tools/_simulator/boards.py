"""The libraries through which some boards drive their own NeoPixels.

Pixels, buttons and knobs work. Whatever else such a library has is a stand-in.
"""

from __future__ import annotations

import time
from functools import cache, cached_property
from types import ModuleType
from typing import Any

from sk6812_circuitpython import SK6812

from .bench import Bench, Stop
from .inert import BUTTON, Inert

_TOUCH_PADS = ("A1", "A2", "A3", "A4", "A5", "A6", "A7")


class _Board(Inert):
    """A run makes a subclass of each, which has its bench. A script may subclass that."""

    _library = ""
    _bench: Bench
    _modules: dict[str, ModuleType]
    _pins: Any

    def __getattr__(self, name: str) -> Any:
        if not (name.startswith("_") or BUTTON.fullmatch(name)):
            self._bench.stand_in(f"the rest of {self._library}")
        return super().__getattr__(name)

    def play_tone(self, frequency: float, duration: float, waveform: int = 0) -> None:
        self._bench.stand_in(f"the rest of {self._library}")
        time.sleep(duration)  # Scripts pace their light by it.


class _Pixels(SK6812):
    """A library's own strip, which holds its pin as on the board."""

    def __init__(self, owner: _Board, n: int, brightness: float = 1) -> None:
        self._held, self.is_powered = owner._bench.held_pins, True
        was_held = "NEOPIXEL" in self._held
        self._held.discard("NEOPIXEL")
        super().__init__(owner._pins.NEOPIXEL, n, brightness=brightness)
        self._held.update(["NEOPIXEL"] * was_held)

    def deinit(self) -> None:
        super().deinit()
        self._held.discard("NEOPIXEL")

    def _transmit(self, buffer: bytearray) -> None:
        super()._transmit(buffer if self.is_powered else bytearray(len(buffer)))


class CircuitPlayground(_Board):
    _library = "adafruit_circuitplayground"

    def __init__(self) -> None:
        self._bench.held_pins.add("NEOPIXEL")

    @cached_property
    def pixels(self) -> SK6812:
        return _Pixels(self, 10)

    @property
    def touched(self) -> list[object]:
        return [getattr(self._pins, pad) for pad in _TOUCH_PADS if getattr(self, f"touch_{pad}")]

    @property
    def touch_A7(self) -> bool:
        return self.touch_TX


class MacroPad(_Board):
    _library = "adafruit_macropad"

    @cached_property
    def pixels(self) -> SK6812:
        return SK6812(self._pins.NEOPIXEL, 12)

    @cached_property
    def keys(self) -> object:
        pins = [getattr(self._pins, f"KEY{number}") for number in range(1, 13)]
        return self._modules["keypad"].Keys(pins, value_when_pressed=False)

    @property
    def encoder(self) -> int:
        control = self._bench.control("encoder", "encoder")
        self._bench.poll()
        return int(control.value)

    @cached_property
    def encoder_switch_debounced(self) -> _Debounced:
        return _Debounced(self)


class _Debounced:
    pressed = released = _was_down = False

    def __init__(self, pad: MacroPad) -> None:
        self._pad = pad

    def update(self) -> None:
        is_down = self._pad.encoder_switch
        self.pressed, self.released = is_down > self._was_down, is_down < self._was_down
        self._was_down = is_down


class MagTag(_Board):
    """It is its own ``peripherals`` too."""

    _library = "adafruit_magtag"

    @property
    def peripherals(self) -> MagTag:
        return self

    @cached_property
    def neopixels(self) -> _Pixels:
        return _Pixels(self, 4, brightness=0.3)

    @property
    def neopixel_disable(self) -> bool:
        return not self.neopixels.is_powered

    @neopixel_disable.setter
    def neopixel_disable(self, is_disabled: bool) -> None:
        """This cuts their power, so they go dark, and stay so until they are next sent a frame."""
        self.neopixels.is_powered = not is_disabled
        if is_disabled:
            self.neopixels.show()

    @cached_property
    def buttons(self) -> list[Any]:
        digitalio = self._modules["digitalio"]
        buttons = [digitalio.DigitalInOut(getattr(self._pins, f"BUTTON_{x}")) for x in "ABCD"]
        for button in buttons:
            button.pull = digitalio.Pull.UP
        return buttons

    button_a_pressed = property(lambda self: not self.buttons[0].value)
    button_b_pressed = property(lambda self: not self.buttons[1].value)
    button_c_pressed = property(lambda self: not self.buttons[2].value)
    button_d_pressed = property(lambda self: not self.buttons[3].value)

    @property
    def any_button_pressed(self) -> bool:
        return not all(button.value for button in self.buttons)

    def enter_light_sleep(self, sleep_time: float) -> None:
        time.sleep(sleep_time)

    def exit_and_deep_sleep(self, sleep_time: float) -> None:
        self._bench.stop("The script went into deep sleep, which ends a run.")
        raise Stop


class NeoPxl8(SK6812):
    """Its strands are shown end to end, as the script numbers them."""

    def __init__(self, data0: object, n: int, *, num_strands: int = 8, **options: Any) -> None:
        if n % num_strands:
            raise ValueError(f"{n} pixels cannot be shared equally by {num_strands} strands")
        super().__init__(data0, n, **options)
        self.num_strands = num_strands


def library_members(bench: Bench, modules: dict[str, ModuleType]) -> dict[str, dict[str, object]]:
    """What each of these libraries' modules holds. ``modules`` are those built into a board."""

    def wired(kind: type[_Board]) -> type:
        members = {"_bench": bench, "_world": bench, "_modules": modules, "_pins": modules["board"]}
        return type(kind.__name__, (kind,), {**members, "_name": kind._library})

    playground, magtag = cache(wired(CircuitPlayground)), wired(MagTag)

    def makes_playground(wanted: str) -> dict[str, object]:
        """It is made when it is imported, since it then claims the board's own pixels."""

        def member(name: str) -> object:
            if name.startswith("_"):
                raise AttributeError(name)
            return (
                playground()
                if name == wanted
                else bench.stand_in(f"{CircuitPlayground._library}.{name}")
            )

        return {"__getattr__": member, "__all__": [wanted]}

    orders = {order: order for order in ("RGB", "GRB", "RGBW", "GRBW")}
    return {
        "adafruit_circuitplayground": makes_playground("cp"),
        "adafruit_circuitplayground.express": makes_playground("cpx"),
        "adafruit_circuitplayground.bluefruit": makes_playground("cpb"),
        "adafruit_macropad": {"MacroPad": wired(MacroPad)},
        "adafruit_magtag": {},
        "adafruit_magtag.magtag": {"MagTag": magtag, "Peripherals": magtag},
        "adafruit_magtag.peripherals": {"Peripherals": magtag},
        "adafruit_neopxl8": {"NeoPxl8": NeoPxl8, **orders},
    }
