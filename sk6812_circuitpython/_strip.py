"""The strip: it stores colours, and sends them through its light to a pin or an Output.

A plain strip runs from this file alone. Light options and Outputs are looked after by a
Controller, which a board loads when a script first asks for one of them.
"""

from __future__ import annotations

import sys

from ._chips import ORDERS, channels_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any, NoReturn

    from ._chips import Variant
    from ._controller import Controller
    from ._types import Destination, Job, Light, Pin, Switch
    from .report import TimingReport
    from .timing import Timing

_IS_CPYTHON = sys.implementation.name == "cpython"

if TYPE_CHECKING or _IS_CPYTHON:
    from ._cpython.pixelbuf import PixelBuf
else:
    # With no folders to search, an import finds only the firmware's own PixelBuf.
    _folders = sys.path[:]
    if "adafruit_pixelbuf" not in sys.modules:
        sys.path.clear()
    try:
        from adafruit_pixelbuf import PixelBuf
    except ImportError:
        PixelBuf = None
    finally:
        sys.path[:] = _folders
    if not PixelBuf or hasattr(PixelBuf, "parse_byteorder"):  # Only the Python one has that.
        from ._small_pixelbuf import PixelBuf


def too_small(error: Exception, wanted: str) -> Exception:
    """The error to raise for one met while loading part of the driver."""
    if isinstance(error, ImportError) and "sk6812_circuitpython" not in str(error):
        return error
    return RuntimeError(f"this board has too little room for {wanted}: do without, or use a Pico")


def _light_option(name: str) -> Any:
    return property(
        lambda strip: strip._change(None, name),
        lambda strip, value: strip._change({name: value}, name),
    )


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

    pin: Pin = None
    """The ``DigitalInOut`` of a strip on a plain pin; otherwise None."""
    white_mode: str = _light_option("white_mode")
    """``"direct"``, ``"auto"`` or ``"boost"``: how colours reach the white LEDs."""
    white_kelvin: float | None = _light_option("white_kelvin")
    """The colour temperature of an RGBW strip's white LED."""
    gamma: float = _light_option("gamma")
    """The power that each channel is raised to; 2.2 makes fades look even."""
    balance: Sequence[float] | None = _light_option("balance")
    """A factor from 0 to 1 for each LED in a pixel, in a colour's order."""
    max_ma: float | None = _light_option("max_ma")
    """A current budget in mA. Frames that would draw more are dimmed to fit."""
    dither: bool | str = _light_option("dither")
    """``"space"`` spreads levels between two steps along the strip; True flickers between them."""

    # The only way to the native class's property: super().brightness crashes the VM.
    _pixelbuf_brightness = PixelBuf.brightness
    _brightness = 1.0
    _controller: Controller | None = None
    _light: Light | None = None
    _power: Switch | None = None
    _is_closing = False

    def __init__(
        self,
        pin: Destination,
        n: int,
        *,
        variant: str | Variant | None = None,
        pixel_order: str | tuple[int, ...] | None = None,
        bpp: int | None = None,
        brightness: float = 1.0,
        auto_write: bool = True,
        timing: str | Timing = "safe",
        background: bool = False,
        white_mode: str | None = None,
        white_kelvin: float | None = None,
        gamma: float = 1.0,
        balance: Sequence[float] | None = None,
        max_ma: float | None = None,
        dither: bool | str = False,
        **misspelled: NoReturn,
    ) -> None:
        options = {
            name: value
            for name, value, default in (
                ("white_mode", white_mode, None),
                ("white_kelvin", white_kelvin, None),
                ("gamma", gamma, 1.0),
                ("balance", balance, None),
                ("max_ma", max_ma, None),
                ("dither", dither, False),
            )
            if type(value) is not type(default) or value != default
        }
        # Only a plain pin, on a port that keeps the reset by itself, can do without an Output.
        needs_output = (
            _IS_CPYTHON
            or getattr(sys, "platform", "") == "BROADCOM"
            or hasattr(pin, "write")
            or timing != "safe"
            or background is not False
        )
        try:
            if (
                misspelled
                or type(n) is not int
                or not 0 < n <= 65536
                or type(auto_write) is not bool
            ):
                from ._arguments.strip import read_basics

                n, auto_write = read_basics(n, auto_write, misspelled)
            self._variant, self._order, stored_order = _read_chip(variant, pixel_order, bpp)
            super().__init__(n, byteorder=stored_order, auto_write=False)
            self._frame = bytearray(n * len(self._order))  # What was last sent.

            if self._order == "WWW" and not (options or _IS_CPYTHON):
                from ._plain_white import light_for

                self._light = light_for(self._frame)
            has_white_to_work = self._order == "WWW" or self.bpp < len(self._order)
            if options or (has_white_to_work and not self._light):
                self._change(options)
            self.brightness = brightness

            # The pin comes last, so that no error leaves it claimed.
            if needs_output or getattr(self._variant, "reset_us", 0) > 900:
                self.pin = self._control().start(pin, timing, background)
            else:
                self._claim(pin)
        except (MemoryError, ImportError) as error:
            raise too_small(error, " and ".join(options) or "this strip") from None
        self.auto_write = auto_write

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
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        if type(value) not in (int, float) or value != value:
            from ._arguments.values import fraction

            value = fraction("brightness", value)
        value = float(min(max(value, 0), 1))
        if value != self._brightness:
            self._brightness = value
            self._in_turn(self._refresh)

    @property
    def variant(self) -> Variant:
        """The :class:`Variant`, or chip, that this strip is made of."""
        try:
            from .variants import get

            return get(self._variant)
        except (MemoryError, ImportError) as error:
            raise too_small(error, "variant") from None

    @property
    def current_ma(self) -> float:
        """An estimate of what the last frame sent draws, in mA."""
        try:
            from ._light.current import estimate_ma

            shown = self._controller.frame_shown() if self._controller else self._frame
            return estimate_ma(self._variant, self._order, shown)
        except (MemoryError, ImportError) as error:
            raise too_small(error, "current_ma") from None

    def kelvin(self, k: float, level: float = 1.0) -> tuple[int, ...]:
        """The colour to assign for a white of ``k`` kelvin, at a fraction of full light."""
        try:
            from ._light.kelvin import color_for

            options = self._controller.options if self._controller else None
            return color_for(self._variant, self._order, self.bpp, options, k, level)
        except (MemoryError, ImportError) as error:
            raise too_small(error, "kelvin()") from None

    def timing_report(self) -> TimingReport:
        """A :class:`~sk6812_circuitpython.report.TimingReport` of this strip's pulses. Print it."""
        self._check_live()
        try:
            from .report import report_on

            return report_on(
                self._controller.output if self._controller else None, self.variant, len(self)
            )
        except (MemoryError, ImportError) as error:
            raise too_small(error, "timing_report()") from None

    def write(self) -> None:
        """The old name of ``show()``."""
        self.show()

    def deinit(self) -> None:
        """Blank the strip and release its pin. A second call does nothing."""
        # Black needs no light. Letting go of it also makes room, if the heap has run out.
        self._is_closing = True
        self._light = None
        if self._controller:
            self._controller.drop_light()
        self.auto_write = False
        self.fill(0)
        if self._controller and self._controller.output is not None:
            self.pin = None
            self._controller.stop(self.show)
        elif self.pin:
            self.show()
            self.pin.deinit()
            self.pin = None
            if self._power:
                self._power.deinit()

    def __enter__(self) -> SK6812:
        return self

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return repr(list(self))

    def _claim(self, pin: Pin) -> None:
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
        if getattr(board, "NEOPIXEL", None) == pin:  # The board's own pixels may have a switch.
            from ._pixel_power import power_up

            self._power = power_up(pin)

    def _transmit(self, buffer: bytearray) -> None:
        """Every way of showing ends here. ``buffer`` may be the store itself: never change it."""
        self._check_live()
        frame, light = self._frame, self._light
        if self._is_closing:  # Black, whatever another thread is still drawing.
            for i in range(len(frame)):
                frame[i] = 0
        elif light:
            light.render(buffer, self._brightness)
        else:
            frame[:] = buffer
        if self._controller and self._controller.output is not None:
            self._controller.send()
        else:
            self._write(self.pin, frame)

    def _check_live(self) -> None:
        if not self.pin and (not self._controller or self._controller.output is None):
            raise RuntimeError("this strip was released by deinit(): make a new SK6812")

    def _refresh(self) -> None:
        """Follow a new brightness or light. A light dims by itself, and more finely."""
        dimming = 1.0 if self._light else self._brightness
        # The PixelBuf dims in 256ths, and for auto_write it sends a frame when they change.
        if int(dimming * 256) != int(self._pixelbuf_brightness * 256):
            self._pixelbuf_brightness = dimming
        elif self.auto_write:
            self.show()

    def _change(self, changes: dict[str, Any] | None, name: str = "gamma") -> object:
        """Change any of the light options, and return the one called ``name``."""

        def apply() -> None:
            self._light = self._control().change(changes or {})
            self._refresh()

        try:
            options = self._control().options
            if changes is not None:
                self._in_turn(apply)
            return getattr(options, name)
        except (MemoryError, ImportError) as error:
            raise too_small(error, " and ".join(changes or (name,))) from None

    def _in_turn(self, job: Job) -> None:
        if self._controller:
            self._controller.in_turn(job)
        else:
            job()

    def _control(self) -> Controller:
        if not self._controller:
            from ._controller import Controller

            self._controller = Controller(self._variant, self._order, self.bpp, self._frame)
        return self._controller


def _read_chip(variant: Any, pixel_order: Any, bpp: Any) -> tuple[str | Variant, str, str]:
    """The variant, the order on the wire, and the order that the PixelBuf stores."""
    name = variant or (
        "rgbw" if (len(pixel_order) if type(pixel_order) is str else bpp) == 4 else "rgb"
    )
    usual = ORDERS.get(name, "") if type(name) is str else ""
    order = pixel_order or usual
    is_plain = (
        usual
        and type(order) is str
        and (order == usual or sorted(order) == sorted(usual.replace("WAW", "CAW")))
        and (pixel_order or bpp in (None, len(order)))
    )
    if not is_plain:
        from ._arguments.chip import read_chip

        name, order = read_chip(variant, pixel_order, bpp)
    # A PixelBuf knows only the letters R, G, B and W, so the others take their places.
    stored = "RGB"
    if order not in ("WAW", "WWW"):
        stored = "".join(["RGBW"[channels_of(order).index(letter)] for letter in order])
    return name, order, stored.replace("W", "") if bpp == 3 and not pixel_order else stored
