"""The libraries through which some boards drive their own NeoPixels.

Pixels, buttons and knobs work. Whatever else such a library has is a stand-in.
"""

from __future__ import annotations

import time
from functools import cached_property
from types import ModuleType
from typing import Any

from sk6812_circuitpython import SK6812

from .bench import Bench, Stop
from .inert import BUTTON, Inert

_TOUCH_PADS = ("A1", "A2", "A3", "A4", "A5", "A6", "A7")


class _Board(Inert):
    """Stands for the library's class and for its one instance alike."""

    _library = ""

    def __init__(self, bench: Bench, modules: dict[str, ModuleType]) -> None:
        vars(self).update(_world=bench, _name=self._library)
        self._bench, self._modules, self._pins = bench, modules, modules["board"]

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return self

    def __getattr__(self, name: str) -> Any:
        if not (name.startswith("_") or BUTTON.fullmatch(name)):
            self._bench.stand_in(f"the rest of {self._library}")
        return super().__getattr__(name)

    def play_tone(self, frequency: float, duration: float, waveform: int = 0) -> None:
        self._bench.stand_in(f"the rest of {self._library}")
        time.sleep(duration)  # Scripts pace their light by it.


class CircuitPlayground(_Board):
    _library = "adafruit_circuitplayground"

    @cached_property
    def pixels(self) -> SK6812:
        return SK6812(self._pins.NEOPIXEL, 10)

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
    def neopixels(self) -> SK6812:
        return SK6812(self._pins.NEOPIXEL, 4, brightness=0.3)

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
    playground, magtag = CircuitPlayground(bench, modules), MagTag(bench, modules)
    orders = {order: order for order in ("RGB", "GRB", "RGBW", "GRBW")}
    return {
        "adafruit_circuitplayground": {"cp": playground},
        "adafruit_circuitplayground.express": {"cpx": playground},
        "adafruit_circuitplayground.bluefruit": {"cpb": playground},
        "adafruit_macropad": {"MacroPad": MacroPad(bench, modules)},
        "adafruit_magtag": {},
        "adafruit_magtag.magtag": {"MagTag": magtag, "Peripherals": magtag},
        "adafruit_magtag.peripherals": {"Peripherals": magtag},
        "adafruit_neopxl8": {"NeoPxl8": NeoPxl8, **orders},
    }
