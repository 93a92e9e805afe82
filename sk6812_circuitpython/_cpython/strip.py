"""The strip on CPython, where any thread or signal handler may call it at any moment."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from .. import _strip
from .._features import Features
from .._light.current import estimate_ma
from .._light.setup import changed
from .._options.values import flag, fraction
from ..outputs._life import stop
from ..variants import Variant, get
from .pixels import BulkPixelBuf
from .stages import BulkStages
from .turns import Job, Turns, away_from_signals, has_signal_handlers

if TYPE_CHECKING:
    from ..timing import Timing


class SK6812(_strip.SK6812, BulkPixelBuf):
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
    :param dither: Whether to flicker between two levels to make those in between.
    :ivar pin: The ``DigitalInOut`` of a strip on a plain pin; otherwise None.

    You can read and change ``brightness``, ``auto_write``, ``white_mode``, ``white_kelvin``,
    ``gamma``, ``balance``, ``max_ma`` and ``dither`` at any time: ``pixels.gamma = 2.2``.
    """

    _base_brightness = 1.0  # Only where Features begins: it dims each frame as that is sent.

    # Spelled out for editors and the manual. On a board, every name would cost RAM.
    def __init__(
        self,
        pin: Any,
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
        dither: bool = False,
    ) -> None:
        super().__init__(
            pin,
            n,
            variant=None if variant is None else get(variant),
            pixel_order=pixel_order,
            bpp=bpp,
            brightness=fraction("brightness", brightness),
            auto_write=flag("auto_write", auto_write),
            timing=timing,
            background=background,
            white_mode=white_mode,
            white_kelvin=white_kelvin,
            gamma=gamma,
            balance=balance,
            max_ma=max_ma,
            dither=dither,
        )

    def show(self) -> None:
        """Send the pixels to the strip."""
        self._features.show()

    def __deepcopy__(self, memo: object) -> SK6812:
        raise TypeError("a strip cannot be copied: to keep its colours, use list(pixels)")

    def _more(self) -> Any:
        if not self._features:
            self._features = SharedFeatures(self)
        return self._features


class SharedFeatures(Features):
    """Frames and ``deinit()`` take turns. Every other change is one assignment, and needs none."""

    plain_pins = False  # Blinka's neopixel_write needs its guards.

    def __init__(self, strip: SK6812) -> None:
        super().__init__(strip)
        self._turns = Turns()
        self._next_light: Any = None  # Becomes `light` between two frames.
        self._stored = bytearray(len(strip) * strip.bpp)
        self._copy = bytearray(len(strip) * len(strip.byteorder))

    def show(self) -> None:
        self.check_live()
        self._in_turn(self._send_stored)

    def deinit(self) -> None:
        self._strip.pin = None
        self._in_turn(self._release)

    def current_ma(self) -> float:
        return estimate_ma(self.variant, self._strip.byteorder, bytearray(self._copy))

    def _in_turn(self, job: Job) -> None:
        if getattr(self.output, "any_thread", False) and has_signal_handlers():
            away_from_signals(lambda: self._turns.run(job))
        else:
            self._turns.run(job)

    def _send_stored(self) -> None:
        if self.output is not None:  # Or deinit() came first, and its black frame stays the last.
            self.light = self._next_light
            self._strip._read_into(self._stored, 1 if self.light else self.brightness)
            self._strip._transmit(self._stored)

    def _send_black(self) -> None:
        self._stored[:] = bytes(len(self._stored))  # Another thread may be filling the pixels.
        self.light = self._next_light
        self._strip._transmit(self._stored)

    def _release(self) -> None:
        if self.output is not None:
            try:
                stop(self.output, self._send_black)
            finally:
                self.output = None

    def _change(self, options: dict[str, Any]) -> None:
        while True:  # Once more, if another thread has changed an option meanwhile.
            before = self.options
            after, light = changed(
                self._strip, self.sheet, before, options, self._next_light, BulkStages
            )
            if self.options is before:
                self.options = after
                self._next_light = light
                return

    def _refresh(self) -> None:
        if self._strip.auto_write:
            self._strip.show()
