"""The basic strip: colours, their order, a brightness and a plain pin.

It is all that a SAMD21 loads, and has no bytes to spare: new features go in its subclass, or in
modules of their own. Scripts subclass the strip too, so its private names begin with _sk_.
"""

from __future__ import annotations

import sys
from micropython import const

_TYPE_CHECKING = const(False)  # As a const, a board's compiler leaves out all that it guards.
if _TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, Protocol, TypeVar

    Strip = TypeVar("Strip", bound="BasicStrip")
    Pin = Any  # Every port, and each of Blinka's back ends, has a class of its own.

    class Light(Protocol):
        def render(self, pixels: bytearray, brightness: float) -> None:
            """Fill the strip's frame. ``pixels`` are the stored colours, not dimmed yet."""


if sys.implementation.name == "cpython":
    from ._cpython import PixelBuf
else:
    # With no folders to search, an import finds only the firmware's own PixelBuf.
    path = sys.path[:]
    try:
        try:
            sys.path.clear()
            from adafruit_pixelbuf import PixelBuf  # type: ignore[no-redef]
        finally:
            sys.path[:] = path
    except ImportError:
        from ._small_pixelbuf import PixelBuf  # type: ignore[assignment]
    del path


def load(name: str) -> Any:
    """One of the driver's modules. Some are built on this one, so they are found by name."""
    try:
        return __import__(name, globals(), None, " ", 1)
    except (MemoryError, ImportError):
        raise RuntimeError("this board is too small for that") from None


# It is here because a board's `import *` takes only what is loaded already.
class Variant:
    """What a datasheet says about a chip. Make one to describe a chip that is not built in::

        WS2812B = Variant("WS2812B", like="rgb", t0h_ns=(220, 380), reset_us=280)

    :param name: What errors and reports call it.
    :param like: The variant that supplies every figure not given. The default is the built-in
        one that ``order`` or ``name`` suggests, or ``"rgb"``.
    :param figures: Any of the following, which are also attributes.

        * ``order``: the channels on the wire, such as ``"GRBW"``.
        * ``t0h_ns``, ``t0l_ns``, ``t1h_ns``, ``t1l_ns``, ``period_ns``: each a window
          ``(least, most)``. The period's ``most`` may be None.
        * ``reset_us``: the low that latches a frame.
        * ``channel_ma``: the current of each channel at 255, in a colour's order.
        * ``idle_ma``: the current of a dark pixel.
        * ``dies``: ``(x, y, intensity)`` for each LED in a pixel, in a colour's order: its
          CIE 1931 chromaticity, and its light at 255 in any one unit, such as mcd.

    :ivar kind: ``"rgb"``, ``"rgbw"``, ``"wwa"`` or ``"white"``: which LEDs the chip has.
    """

    name: str
    kind: str
    order: str
    t0h_ns: tuple[float, float]
    t0l_ns: tuple[float, float]
    t1h_ns: tuple[float, float]
    t1l_ns: tuple[float, float]
    period_ns: tuple[float, float | None]
    reset_us: float
    channel_ma: tuple[float, ...]
    idle_ma: float
    dies: tuple[tuple[float, float, float], ...] | None
    tint_k: int | None  # The white that an RGBW part number names.

    def __init__(self, name: str, *, like: str | Variant | None = None, **figures: object) -> None:
        load("variants").configure(self, name, like, figures)


def _option(name: str) -> Any:
    # One function both reads and sets, since a second would take 140 bytes that scripts miss.
    def read(self: BasicStrip, *value: object) -> Any:
        return load("_extras").read(self, name, *value)

    return property(read, read)


class BasicStrip(PixelBuf):
    """``SK6812`` describes the arguments. This class refuses the options that work on pixels.

    :param pin: A subclass passes ``...``, and then connects the strip itself.
    """

    pin: Pin = None
    """The ``DigitalInOut`` of a strip on a plain pin; otherwise None."""

    # The subclass has code of its own for these. Here they take as little room as they can.
    if hasattr(sys, "platform") and sys.platform == "Atmel SAMD21":
        n = property(len)
        white_mode = _option("white_mode")
        white_kelvin = _option("white_kelvin")
        gamma = _option("gamma")
        balance = _option("balance")
        max_ma = _option("max_ma")
        dither = _option("dither")

        def __getattr__(self, name: str) -> Any:
            return load("_light.kelvin" if name == "kelvin" else "_extras").read(self, name)

    # The only way to the native class's property: super().brightness crashes the VM.
    _sk_dimming = PixelBuf.brightness
    _sk_level = 1.0
    _sk_light: Light | None = None
    _sk_write: Callable[[Pin, bytearray], None] | None = None
    _sk_power: Pin = None
    _sk_options: Any = None
    _sk_frame: Any = None  # A buffer for what is sent, if that is not to be the PixelBuf's own.

    def __init__(
        self,
        pin: Pin,
        n: int,
        *,
        variant: str | Variant | None = None,
        pixel_order: str | tuple[int, ...] | None = None,
        bpp: int | None = None,
        brightness: float = 1.0,
        auto_write: bool = True,
        **options: object,
    ) -> None:
        # Each built-in variant's order, so that a plain strip need not load its datasheet.
        orders: Any = {"rgbw": "GRBW", "wwa": "WAW", "white": "WWW"}
        orders["rgb"] = orders["5050"] = orders["mini-e"] = orders["side-a"] = "GRB"
        usual = orders.get(variant or ("rgbw" if bpp == 4 else "rgb"))
        order: Any = pixel_order or usual
        presets = (usual,) if variant else ("GRBW", "RGBW", "WAW", "WWW")
        is_reordered = type(order) is str and "R" in order and sorted(order) == sorted(usual or "")
        is_usual = usual and (order in presets or is_reordered) and bpp in (None, len(order))
        try:
            if is_usual and type(n) is int and 0 < n <= 65536 and auto_write in (True, False):
                stored = order if "R" in order else "RGB"  # To a PixelBuf, whites pass for colours.
            else:
                n, variant, order, stored = load("_layout").read(
                    n, auto_write, variant, usual, pixel_order, bpp, options
                )
            self._sk_variant, self._sk_order = variant, order
            super().__init__(n, byteorder=stored)
            if order == "WWW":
                self._sk_frame = bytearray(3 * n)
                self._sk_light = load("_white").PlainWhite(self._sk_frame)
            self.brightness = brightness
        except (MemoryError, ImportError):
            raise RuntimeError("this board is too small for that") from None
        if pin is not ...:
            if options or hasattr(pin, "write"):
                load("_extras").start(self, pin, options)
            else:
                self._sk_claim(pin)
            self.auto_write = auto_write

    @property
    def byteorder(self) -> str:
        """The order of the channels on the wire."""
        return self._sk_order

    @property
    def brightness(self) -> float:
        """From 0 to 1. It scales what is sent, and leaves the stored colours alone."""
        return self._sk_level

    @brightness.setter
    def brightness(self, value: float) -> None:
        if type(value) not in (int, float) or value != value:
            value = load("_arguments.values").fraction("brightness", value)
        value = float(min(max(value, 0), 1))
        if value != self._sk_level:
            self._sk_level = value
            if not self._sk_light:  # A light does the dimming itself, and more finely.
                self._sk_dimming = value
            elif self.auto_write:
                self.show()

    def deinit(self) -> None:
        """Blank the strip and release its pin. A second call does nothing."""
        self.auto_write = False
        self.fill(0)
        if self.pin:
            self.show()
            self._sk_write = None
            self.pin.deinit()
            if self._sk_power:
                self._sk_power.deinit()
            self.pin = None
        elif self._sk_write:
            load("_extras").stop(self)

    def __enter__(self: Strip) -> Strip:
        return self

    def __exit__(self, type: object, value: object, traceback: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return repr(list(self))

    def _transmit(self, buffer: bytearray) -> None:
        """Every way of showing ends here. ``buffer`` may be the store itself: never change it."""
        if not self._sk_write:
            raise load("_pins").released()
        frame = self._sk_sent = self._sk_frame or buffer
        if self._sk_light:
            self._sk_light.render(buffer, self._sk_level)
        elif frame is not buffer:
            frame[: len(buffer)] = buffer
        self._sk_write(self.pin, frame)

    def _sk_claim(self, pin: Pin) -> None:
        """Connect to a plain pin. This comes last, so that no error leaves it claimed."""
        try:
            import board
            import digitalio
            from neopixel_write import neopixel_write

            self.pin = digitalio.DigitalInOut(pin)
        except Exception as error:
            raise load("_pins").explain(error, pin) from error
        self.pin.direction = digitalio.Direction.OUTPUT
        self._sk_write = neopixel_write
        if getattr(board, "NEOPIXEL", None) == pin:  # Its own pixels may have a switch.
            self._sk_power = load("_power").start(pin)
