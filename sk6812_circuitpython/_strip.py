"""SK6812: the basic strip, with every light option, and with turns for threads."""

from __future__ import annotations

import gc
import sys
from micropython import const

from ._basic import BasicStrip, load
from ._options import Options

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, NoReturn

    from ._arguments.colors import Color
    from ._basic import Variant
    from ._cpython import PixelBuf
    from .outputs import Destination
    from .report import TimingReport
    from .timing import Timing

_IS_CPYTHON = sys.implementation.name == "cpython"
_PLATFORM = getattr(sys, "platform", "")
_NO_OPTIONS = const((None, None, 1, None, None, False))
# Beyond this, a white strip's plain loop is slower than the wire, so the pipeline is worth loading.
_SHORT_WHITE_PIXELS = const(60)
_ROOM_FOR_A_FAST_WHITE = const(60000)


class SK6812(BasicStrip):
    """A strip of SK6812 LEDs. It does all that ``neopixel.NeoPixel`` does::

        import board
        from sk6812_circuitpython import SK6812

        with SK6812(board.GP0, 30, variant="rgbw", brightness=0.3) as pixels:  # A Pi: board.SPI()
            pixels.fill((0, 0, 0, 255))
            pixels[0] = 0xFF0000

    :param pin: A pin, an SPI bus, or an :class:`~sk6812_circuitpython.outputs.Output`.
    :param n: The number of pixels, from 1 to 65,536.
    :param variant: ``"rgb"``, ``"rgbw"``, ``"wwa"``, ``"white"``, ``"5050"``, ``"mini-e"``,
        ``"side-a"`` or a :class:`Variant`. Without it, ``pixel_order`` or ``bpp`` decides.
    :param pixel_order: The order of the channels on the wire, if not the variant's own.
    :param bpp: Numbers in a colour, 3 or 4. ``pixel_order`` wins over it. With an RGBW
        ``variant``, 3 means that the script gives RGB colours and the driver works the white LED.
    :param brightness: From 0 to 1. It scales what is sent, and leaves the stored colours alone.
    :param auto_write: Whether each change is sent at once, without ``show()``.
    :param timing: ``"safe"``, or on SPI and PIO also ``"fast"`` or a :class:`Timing`.
    :param background: Whether ``show()`` returns while the frame is still on the wire.
    :param white_mode: ``"direct"``, ``"auto"`` or ``"boost"``: how colours reach the white LEDs.
    :param white_kelvin: The colour temperature of an RGBW strip's white LED: 3000 for warm, 4500
        for neutral and 6500 for cool.
    :param gamma: The power that each channel is raised to; 2.2 makes fades look even.
    :param balance: A factor from 0 to 1 for each LED in a pixel, in a colour's order.
    :param max_ma: A current budget in mA. Frames that would draw more are dimmed to fit.
    :param dither: How to make levels between two steps. ``"space"`` spreads them along the
        strip, and True flickers between the two.

    You can read and change ``brightness``, ``auto_write``, ``white_mode``, ``white_kelvin``,
    ``gamma``, ``balance``, ``max_ma`` and ``dither`` at any time: ``pixels.gamma = 2.2``.
    """

    _sk_options: Options
    _sk_sender: Any = None
    _sk_fine: Any = None
    _sk_basic_brightness = BasicStrip.brightness

    if TYPE_CHECKING:  # An editor cannot tell which PixelBuf the base class will choose.
        bpp, fill, show = PixelBuf.bpp, PixelBuf.fill, PixelBuf.show
        __getitem__, __setitem__ = PixelBuf.__getitem__, PixelBuf.__setitem__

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
        if misspelled:
            raise load("_arguments.strip").no_such_argument(min(misspelled))
        super().__init__(
            ..., n, variant=variant, pixel_order=pixel_order, bpp=bpp, auto_write=auto_write
        )
        try:
            # Every frame goes out from this buffer, which so holds the last one for current_ma.
            self._sk_frame = self._sk_frame or bytearray(len(self) * len(self._sk_order))
        except MemoryError:
            raise RuntimeError("this board is too small for that") from None
        self._sk_options = Options(self)
        self._sk_is_released = False  # Made now, since deinit() may find no memory for it.
        # A board loads the code that changes options only for a strip that has some work to do.
        if (
            _IS_CPYTHON
            or (white_mode, white_kelvin, gamma, balance, max_ma, dither) != _NO_OPTIONS
            or self.bpp < len(self._sk_order)
            or (self._sk_light and self._sk_wants_a_fast_white())
        ):
            self._sk_change(
                {
                    "white_mode": white_mode,
                    "white_kelvin": white_kelvin,
                    "gamma": gamma,
                    "balance": balance,
                    "max_ma": max_ma,
                    "dither": dither,
                }
            )
        self.brightness = brightness
        if timing == "safe" and background is False and self._sk_can_write_to(pin):
            self._sk_claim(pin)
        else:
            try:
                from .outputs._sender import start

                output = start(pin, self.variant, len(self), self._sk_order, timing, background)
            except MemoryError:
                raise RuntimeError("this board is too small for this output") from None
            if _IS_CPYTHON:
                load("outputs._cpython.sender").SharedSender(self, output)
            else:
                load("outputs._sender").Sender(self, output)
            self._sk_sender.follow(self._sk_options)
            self.pin = getattr(output, "pin", None)
        self.auto_write = bool(auto_write)

    @property
    def n(self) -> int:
        """The number of pixels."""
        return len(self)

    @property
    def brightness(self) -> float:
        """From 0 to 1. It scales what is sent, and leaves the stored colours alone."""
        return self._sk_level

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._sk_in_turn(setattr, self, "_sk_basic_brightness", value)

    @property
    def white_mode(self) -> str:
        """``"direct"``, ``"auto"`` or ``"boost"``: how colours reach the white LEDs."""
        return self._sk_options.white_mode

    @white_mode.setter
    def white_mode(self, value: str) -> None:
        """``"direct"``, ``"auto"`` or ``"boost"``: how colours reach the white LEDs."""
        self._sk_set("white_mode", value)

    @property
    def white_kelvin(self) -> float | None:
        """The colour temperature of an RGBW strip's white LED."""
        return self._sk_options.white_kelvin

    @white_kelvin.setter
    def white_kelvin(self, value: float | None) -> None:
        """The colour temperature of an RGBW strip's white LED."""
        self._sk_set("white_kelvin", value)

    @property
    def gamma(self) -> float:
        """The power that each channel is raised to; 2.2 makes fades look even."""
        return self._sk_options.gamma

    @gamma.setter
    def gamma(self, value: float) -> None:
        """The power that each channel is raised to; 2.2 makes fades look even."""
        self._sk_set("gamma", value)

    @property
    def balance(self) -> Sequence[float] | None:
        """A factor from 0 to 1 for each LED in a pixel, in a colour's order."""
        return self._sk_options.balance

    @balance.setter
    def balance(self, value: Sequence[float] | None) -> None:
        """A factor from 0 to 1 for each LED in a pixel, in a colour's order."""
        self._sk_set("balance", value)

    @property
    def max_ma(self) -> float | None:
        """A current budget in mA. Frames that would draw more are dimmed to fit."""
        return self._sk_options.max_ma

    @max_ma.setter
    def max_ma(self, value: float | None) -> None:
        """A current budget in mA. Frames that would draw more are dimmed to fit."""
        self._sk_set("max_ma", value)

    @property
    def dither(self) -> bool | str:
        """``"space"`` spreads levels between two steps along the strip; True flickers instead."""
        return self._sk_options.dither

    @dither.setter
    def dither(self, value: bool | str) -> None:
        """``"space"`` spreads levels between two steps along the strip; True flickers instead."""
        self._sk_set("dither", value)

    @property
    def variant(self) -> Variant:
        """The :class:`Variant`, or chip, that this strip is made of."""
        return load("variants")._of(self)

    @property
    def current_ma(self) -> float:
        """An estimate of what the last frame sent draws, in mA."""
        return load("_light.current").current_of(self)

    def kelvin(self, k: float, level: float = 1.0) -> tuple[int, ...]:
        """The colour to assign for a white of ``k`` kelvin, at a fraction of full light."""
        return load("_light.whites").color_of(self._sk_options, k, level)

    def srgb(self, color: Color | str, level: float = 1.0) -> tuple[int, ...]:
        """The colour to assign for a screen's, such as ``"#ffc0cb"``, at a part of its light."""
        return load("_light.srgb").color_of(self._sk_options, color, level)

    def timing_report(self) -> TimingReport:
        """A :class:`~sk6812_circuitpython.report.TimingReport` of this strip's pulses. Print it."""
        if self._sk_is_released:
            raise load("_pins").released()
        sender = self._sk_sender
        signal = sender.output.signal() if sender else load("outputs._ports").pin_signal(0)
        return load("report").TimingReport(self.variant, len(self), signal)

    def write(self) -> None:
        """The old name of ``show()``."""
        self.show()

    def deinit(self) -> None:
        """Blank the strip and release its pin. A second call does nothing."""
        self.auto_write = False
        if not _IS_CPYTHON:
            self._sk_light = None  # This comes first, to make room if the heap has run out.
            # With bpp=3 the frame is longer than the stored colours, which cannot blank all of it.
            for i in range(len(self) * self.bpp, len(self._sk_frame)):
                self._sk_frame[i] = 0
        self._sk_is_released = True
        if _IS_CPYTHON:
            self._sk_light = self._sk_black()
        if self._sk_sender:
            self.fill(0)
            self._sk_sender.stop(self.show)
            self.pin = None
        else:
            super().deinit()

    def _sk_can_write_to(self, pin: Destination) -> bool:
        """Whether neopixel_write will do, with no Output around it."""
        if _IS_CPYTHON or hasattr(pin, "write"):  # Blinka's has traps.
            return False
        if _PLATFORM.startswith("nRF52") and len(self._sk_frame) >= 4096:  # It would be cut short.
            return False
        # It keeps 900 µs between frames by itself, on every port but Broadcom.
        return _PLATFORM != "BROADCOM" and getattr(self._sk_variant, "reset_us", 0) <= 900

    def _sk_in_turn(self, job: Callable[..., object], *arguments: object) -> None:
        """Run ``job`` between two frames, whichever thread or signal handler asks."""
        if _IS_CPYTHON and self._sk_sender:
            self._sk_sender.in_turn(job, *arguments)
        else:
            job(*arguments)

    def _sk_set(self, name: str, value: object) -> None:
        self._sk_in_turn(self._sk_change, {name: value})

    def _sk_change(self, changes: dict[str, object]) -> None:
        """Take these options. An error changes nothing."""
        module, light, wanted = load("_changes"), None, "that"
        try:
            options = module.changed(self, changes)
            wanted = module.option_with_work(options)
            if wanted or (options.white_stage and self._sk_wants_a_fast_white()):
                from ._light.pipeline import Pipeline

                light = Pipeline(options, self._sk_frame, self._sk_light)
            elif options.white_stage:
                light = load("_white").PlainWhite(self._sk_frame)
        except (MemoryError, ImportError):
            raise RuntimeError("this board is too small for " + (wanted or "that")) from None
        if self._sk_sender:
            self._sk_sender.follow(options)
        # deinit() has set the light to black, and a late change must not undo that.
        module.use(self, options, self._sk_light if self._sk_is_released else light)

    def _sk_wants_a_fast_white(self) -> bool:
        if _IS_CPYTHON or len(self) <= _SHORT_WHITE_PIXELS:
            return _IS_CPYTHON
        return gc.mem_free() > _ROOM_FOR_A_FAST_WHITE  # type: ignore[attr-defined]
