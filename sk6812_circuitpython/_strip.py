"""The strip: a PixelBuf, an order, a brightness and a pin.

A plain strip runs from this file alone. Whatever it has beyond that is in _features.py, which a
board loads when a script first asks for one of them.
"""

from __future__ import annotations

import sys

from adafruit_pixelbuf import PixelBuf

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

if hasattr(PixelBuf, "parse_byteorder"):  # Only the one written in Python has this.
    from ._pure import PixelBuf

# The four kinds of strip. Their usual forms need no datasheet.
_ORDERS = {"rgb": "GRB", "rgbw": "GRBW", "wwa": "WAW", "white": "WWW"}


def _option(name: str) -> Any:
    def option(self: SK6812, *value: Any) -> Any:  # Both the getter and the setter.
        return self._more().option(name, *value)

    return property(option, option)


class SK6812(PixelBuf):
    """A strip of SK6812 LEDs. _cpython/strip.py describes each argument and option."""

    # The one way to the native class's property: super().brightness crashes the VM.
    _base_brightness = PixelBuf.brightness
    _features: Any = None
    _power: Any = None
    _sent: Any = None
    pin: Any = None

    white_mode = _option("white_mode")
    white_kelvin = _option("white_kelvin")
    gamma = _option("gamma")
    balance = _option("balance")
    max_ma = _option("max_ma")
    dither = _option("dither")

    def __init__(
        self,
        pin: Any,
        n: int,
        *,
        variant: Any = None,
        pixel_order: Any = None,
        bpp: int | None = None,
        brightness: float = 1.0,
        auto_write: bool = True,
        **options: Any,
    ) -> None:
        order = pixel_order or _ORDERS.get(variant, "GRBW" if bpp == 4 else "GRB")
        if (
            order in ("GRB", "RGB", "GRBW", "RGBW", "WAW", "WWW")
            and (variant is None or order == _ORDERS.get(variant))
            and (pixel_order or bpp in (None, len(order)))
            and type(n) is int
            and 0 < n <= 65536
            and auto_write in (True, False)
        ):
            byteorder = order if "R" in order else "RGB"  # PixelBuf takes no other letters.
        else:
            from ._options.chip import read

            n, options["variant"], order, byteorder = read(n, variant, pixel_order, bpp, auto_write)
        self._order = order
        super().__init__(n, byteorder=byteorder, auto_write=False)
        self.brightness = brightness

        # The pin comes last, so that no error leaves it claimed. A bus or an Output has write().
        # A white strip has a light option from the start, and Broadcom's port keeps no reset.
        platform = getattr(sys, "platform", "")
        if options or hasattr(pin, "write") or order == "WWW" or platform == "BROADCOM":
            self._more().begin(pin, options)
        if not self._features or self._features.output is None:
            try:
                import board
                import digitalio
                from neopixel_write import neopixel_write

                self.pin = digitalio.DigitalInOut(pin)
            except Exception as error:
                from .outputs._cures import explain

                raise explain(error, pin) from error
            self.pin.direction = digitalio.Direction.OUTPUT
            self._write = neopixel_write
            if getattr(board, "NEOPIXEL", None) == pin:  # The board's own may have a switch.
                from ._power import power_up

                self._power = power_up(pin)
        self.auto_write = auto_write

    def _transmit(self, buffer: bytearray) -> None:
        self._sent = buffer
        if self._features or not self.pin:
            self._more().send(buffer)
        else:
            self._write(self.pin, buffer)

    @property
    def n(self) -> int:
        """The number of pixels."""
        return len(self)

    @property
    def byteorder(self) -> str:
        """The order of the channels on the wire."""
        return self._order

    @property
    def brightness(self) -> float:
        """From 0 to 1. It scales what is sent, and leaves the stored colours alone."""
        return self._features.brightness if self._features else self._base_brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        if type(value) not in (int, float) or value != value:
            from ._options.values import fraction

            value = fraction("brightness", value)
        if self._features:
            self._features.dim(value)
        else:
            self._base_brightness = value

    def write(self) -> None:
        """The old name of ``show()``."""
        self.show()

    def deinit(self) -> None:
        """Blank the strip and release its pin. A second call does nothing."""
        self.auto_write = False
        self.fill(0)
        if self._features:
            self._features.deinit()
        if self.pin:
            self.show()
            self.pin.deinit()
            self.pin = None
            if self._power:
                self._power.deinit()

    def __enter__(self) -> SK6812:
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return repr(list(self))

    @property
    def variant(self) -> Any:
        """The :class:`Variant`, or chip, that this strip is made of."""
        return self._more().variant

    @property
    def current_ma(self) -> float:
        """An estimate of what the last frame sent draws, in mA."""
        return self._more().current_ma()

    def kelvin(self, k: float, level: float = 1.0) -> tuple[int, ...]:
        """The colour to assign for a white of ``k`` kelvin, at a fraction of full light."""
        from ._light.kelvin import kelvin

        return kelvin(self, self._features, k, level)

    def timing_report(self) -> Any:
        """A :class:`~sk6812_circuitpython.report.TimingReport` of this strip's pulses. Print it."""
        return self._more().timing_report()

    def _more(self) -> Any:
        if not self._features:
            from ._features import Features

            self._features = Features(self)
        return self._features
