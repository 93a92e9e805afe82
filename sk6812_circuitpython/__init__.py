"""Driver for SK6812 LEDs: GRB, RGBW, tunable white (WWA) and plain white.

The strip stores colours, and sends them through its light to a pin or an Output. A plain one runs
from this file alone, so every line here costs the smallest boards RAM. Light options and Outputs
are looked after by a Controller, which is loaded when a script asks for one.
"""

from __future__ import annotations

import sys

# A release's build puts its tag here. circup misreads a comment on either of these lines.
__version__ = "0.0.0+auto.0"
__repo__ = "https://github.com/sk6812-circuitpython/sk6812_circuitpython.git"

# Each preset is the literal order of the channels on the wire.
GRB = "GRB"
RGB = "RGB"
BGR = "BGR"
GRBW = "GRBW"
RGBW = "RGBW"
WAW = "WAW"
WWW = "WWW"

_IS_CPYTHON = sys.implementation.name == "cpython"
# Blinka's neopixel_write has traps, and that of the Broadcom port keeps no reset between frames.
_GUARD_PINS = _IS_CPYTHON or getattr(sys, "platform", "") == "BROADCOM"

if _IS_CPYTHON:
    from . import _types as t
    from ._cpython.pixelbuf import PixelBuf
else:
    # With no folders to search, an import finds only the firmware's own PixelBuf.
    _folders = sys.path[:]
    try:
        try:
            sys.path.clear()
            from adafruit_pixelbuf import PixelBuf  # type: ignore[no-redef]
        finally:
            sys.path[:] = _folders
    except ImportError:
        from ._small_pixelbuf import PixelBuf  # type: ignore[assignment]
    del _folders
del annotations, sys  # A board's `import *` does not read __all__.

# Each built-in variant's order, so that a plain strip need not load its datasheet.
_ORDERS = {
    "rgb": "GRB",
    "rgbw": "GRBW",
    "wwa": "WAW",
    "white": "WWW",
    "5050": "GRB",
    "mini-e": "GRB",
    "side-a": "GRB",
}
_TOO_SMALL = "this board is too small for that"


class _Controlled(str):
    """An attribute that the strip's Controller keeps. It is the text of its own name."""

    def __get__(self, strip: SK6812 | None, type: object) -> t.Any:
        return self if strip is None else strip._control().read(str(self))

    def __set__(self, strip: SK6812, value: object) -> None:
        strip._control().change({str(self): value}, strip._refresh)


class SK6812(PixelBuf):
    """A strip of SK6812 LEDs. It does all that ``neopixel.NeoPixel`` does::

        import board
        from sk6812_circuitpython import SK6812

        with SK6812(board.D18, 30, variant="rgbw", brightness=0.3) as pixels:
            pixels.fill((0, 0, 0, 255))
            pixels[0] = 0xFF0000

    :param pin: A pin, an SPI bus, or an :class:`~sk6812_circuitpython.outputs.Output`.
    :param n: The number of pixels, from 1 to 65,536.
    :param variant: ``"rgb"``, ``"rgbw"``, ``"wwa"``, ``"white"``, ``"5050"``, ``"mini-e"``,
        ``"side-a"`` or a :class:`Variant`. Without it, ``pixel_order`` or ``bpp`` decides.
    :param pixel_order: The order of the channels on the wire, if not the variant's own.
    :param bpp: Numbers in a colour, 3 or 4. ``pixel_order`` wins over it. With an RGBW
        ``variant``, 3 means that the script gives RGB colours and the driver works the white LED.
    :param brightness: From 0 to 1.
    :param auto_write: Whether each change is sent at once, without ``show()``.
    :param timing: ``"safe"``, or on SPI and PIO also ``"fast"`` or a :class:`Timing`.
    :param background: Whether ``show()`` returns while the frame is still on the wire.
    :param white_mode: ``"direct"``, ``"auto"`` or ``"boost"``: how colours reach the white LEDs.
    :param white_kelvin: The colour temperature of an RGBW strip's white LED.
    :param gamma: The power that each channel is raised to; 2.2 makes fades look even.
    :param balance: A factor from 0 to 1 for each LED in a pixel, in a colour's order.
    :param max_ma: A current budget. Frames that would draw more are dimmed to fit.
    :param dither: How to make levels between two steps. ``"space"`` spreads them along the
        strip, and True flickers between the two.

    You can read and change ``brightness``, ``auto_write``, ``white_mode``, ``white_kelvin``,
    ``gamma``, ``balance``, ``max_ma`` and ``dither`` at any time: ``pixels.gamma = 2.2``.
    """

    pin: t.Pin = None
    """The ``DigitalInOut`` of a strip on a plain pin; otherwise None."""
    white_mode: str = _Controlled("white_mode")
    """``"direct"``, ``"auto"`` or ``"boost"``: how colours reach the white LEDs."""
    white_kelvin: float | None = _Controlled("white_kelvin")  # type: ignore[assignment]
    """The colour temperature of an RGBW strip's white LED."""
    gamma: float = _Controlled("gamma")  # type: ignore[assignment]
    """The power that each channel is raised to; 2.2 makes fades look even."""
    balance: t.Sequence[float] | None = _Controlled("balance")  # type: ignore[assignment]
    """A factor from 0 to 1 for each LED in a pixel, in a colour's order."""
    max_ma: float | None = _Controlled("max_ma")  # type: ignore[assignment]
    """A current budget in mA. Frames that would draw more are dimmed to fit."""
    dither: bool | str = _Controlled("dither")
    """``"space"`` spreads levels between two steps along the strip; True flickers between them."""
    variant: Variant = _Controlled("variant")  # type: ignore[assignment]
    """The :class:`Variant`, or chip, that this strip is made of."""
    current_ma: float = _Controlled("current_ma")  # type: ignore[assignment]
    """An estimate of what the last frame sent draws, in mA."""
    n: int = property(len)  # type: ignore[assignment]
    """The number of pixels."""

    # The only way to the native class's property: super().brightness crashes the VM.
    _pixelbuf_brightness = PixelBuf.brightness
    _brightness = 1.0
    _controller: t.Controller | None = None

    def __init__(
        self,
        pin: t.Destination,
        n: int,
        *,
        variant: str | Variant | None = None,
        pixel_order: str | tuple[int, ...] | None = None,
        bpp: int | None = None,
        brightness: float = 1.0,
        auto_write: bool = True,
        timing: str | t.Timing = "safe",
        background: bool = False,
        white_mode: str | None = None,
        white_kelvin: float | None = None,
        gamma: float = 1.0,
        balance: t.Sequence[float] | None = None,
        max_ma: float | None = None,
        dither: bool | str = False,
        **misspelled: t.NoReturn,
    ) -> None:
        # Plain arguments need no more reading, which keeps that code off a small board.
        usual = _ORDERS.get(
            variant or ("rgbw" if bpp == 4 or pixel_order in ("GRBW", "RGBW") else "rgb"), ""
        )
        order: t.Any = pixel_order or usual
        if (
            misspelled
            or type(n) is not int
            or not 0 < n <= 65536
            or type(auto_write) is not bool
            or type(order) is not str
            or not usual
            or (order != usual and sorted(order) != sorted("CAW" if usual == "WAW" else usual))
            or bpp not in (None, len(order))
        ):
            from ._arguments.strip import read

            n, auto_write, variant, order, bpp = read(
                n, auto_write, variant, pixel_order, bpp, misspelled
            )
        self._variant, self._order = variant, order
        self._light: t.Light | None = None
        self._power: t.Switch | None = None
        self._write: t.Writer | None = None  # None while the strip has no pin or output.
        if "R" not in order:  # A PixelBuf knows only R, G, B and W. They stand in for the whites.
            order = order if "C" in order else "CAW"
            order = order.replace("C", "R").replace("A", "G").replace("W", "B")
        try:
            self._frame = bytearray(n * len(order))  # What was last sent.
            super().__init__(n, byteorder=order.replace("W", "") if bpp == 3 else order)
            self.brightness = brightness
        except MemoryError:
            raise RuntimeError(_TOO_SMALL) from None

        options = (white_mode, white_kelvin, gamma, balance, max_ma, dither, timing, background)
        if (
            _GUARD_PINS
            or hasattr(pin, "write")  # A bus, or an Output.
            or hasattr(variant, "name")  # A Variant.
            or self.bpp < len(order)
            or options != (None, None, 1, None, None, False, "safe", False)
        ):
            self.pin, self._write = self._control().begin(pin, self._refresh, options)
        elif self._order == "WWW":
            from ._plain_white import light_for

            self._refresh(light_for(self._frame) or self._control().light_for({}))

        # The pin comes last, so that no error leaves it claimed.
        if not self._write:
            try:
                import board
                import digitalio
                from neopixel_write import neopixel_write

                self.pin = digitalio.DigitalInOut(pin)
            except Exception as error:
                from .outputs._pin_cures import explain

                raise explain(error, pin) from error
            self.pin.direction = digitalio.Direction.OUTPUT
            self._write = neopixel_write
            if getattr(board, "NEOPIXEL", None) == pin:  # Its own pixels may have a switch.
                from ._pixel_power import power_up

                self._power = power_up(pin)
        self.auto_write = auto_write

    @property
    def byteorder(self) -> str:
        """The order of the channels on the wire."""
        return self._order

    @property
    def brightness(self) -> float:
        """From 0 to 1. It scales what is sent, and leaves the stored colours alone."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        if type(value) not in (int, float) or value != value:
            from ._arguments.values import fraction

            value = fraction("brightness", value)
        value = float(min(max(value, 0), 1))
        if value != self._brightness:
            self._brightness = value
            if self._controller:
                self._controller.change({}, self._refresh)
            else:
                self._refresh(self._light)

    def timing_report(self) -> t.TimingReport:
        """A :class:`~sk6812_circuitpython.report.TimingReport` of this strip's pulses. Print it."""
        return self._control().timing_report()

    def kelvin(self, k: float, level: float = 1.0) -> tuple[int, ...]:
        """The colour to assign for a white of ``k`` kelvin, at a fraction of full light."""
        try:
            from ._light.kelvin import color_for

            options = self._controller.options if self._controller else None
            return color_for(self._variant, self._order, options, k, level)
        except (MemoryError, ImportError):
            raise RuntimeError(_TOO_SMALL) from None

    def write(self) -> None:
        """The old name of ``show()``."""
        self.show()

    def deinit(self) -> None:
        """Blank the strip and release its pin. A second call does nothing."""
        self.auto_write = False
        if self._controller:
            self._light = self._controller.darken()
        self.fill(0)
        if self._controller and self._controller.sender:
            self._controller.sender.stop(self.show)
        elif self.pin:
            self.show()
            self._write = None
            self.pin.deinit()
            if self._power:
                self._power.deinit()
        self.pin = None

    def __enter__(self) -> SK6812:
        return self

    def __exit__(self, type: object, value: object, traceback: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return repr(list(self))

    def _transmit(self, buffer: bytearray) -> None:
        """Every way of showing ends here. ``buffer`` may be the store itself: never change it."""
        write = self._write
        if not write:
            raise RuntimeError("this strip was released by deinit(): make a new SK6812")
        if self._light:
            self._light.render(buffer, self._brightness)
        else:
            self._frame[:] = buffer
        write(self.pin, self._frame)

    def _refresh(self, light: t.Light | None) -> None:
        """Follow a new light or brightness. A light does the dimming itself, and more finely."""
        self._light = light
        level = 1.0 if light else self._brightness
        # The PixelBuf dims in 256ths, and for auto_write it sends a frame when they change.
        if int(level * 256) != int(self._pixelbuf_brightness * 256):
            self._pixelbuf_brightness = level
        elif self.auto_write:
            self.show()

    def _control(self) -> t.Controller:
        if not self._controller:
            try:
                from ._controller import Controller
            except (MemoryError, ImportError):
                raise RuntimeError(_TOO_SMALL) from None
            self._controller = Controller(
                self._variant, self._order, self.bpp, self._frame, self._light
            )
        return self._controller


del PixelBuf

NeoPixel = SK6812
"""So that ``import sk6812_circuitpython as neopixel`` is the only line to change."""


# It is here because `import *` on a board takes only what the package holds already. The work of
# making one is in variants.py, which is loaded when that is first done, and adds its repr.
class Variant(t.Datasheet if _IS_CPYTHON else object):  # type: ignore[misc]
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

    def __init__(self, name: str, *, like: str | Variant | None = None, **figures: object) -> None:
        from .variants import describe

        describe(self, name, like, figures)


if _IS_CPYTHON:
    from ._neopixel_spi import NeoPixel_SPI
    from .timing import Timing

    __all__ = ["BGR", "GRB", "GRBW", "RGB", "RGBW", "SK6812", "WAW", "WWW"]
    __all__ += ["NeoPixel", "NeoPixel_SPI", "Timing", "Variant"]


def __getattr__(name: str) -> object:
    # A board loads the rest on first use.
    from ._lazy_names import find

    return find(name)
