"""The strip: a PixelBuf that sends its frames through the pipeline to an output."""

from __future__ import annotations

from adafruit_pixelbuf import PixelBuf

from .outputs import _CPYTHON, _start
from .variants import _byteorder, _resolve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ._pipeline import Pipeline
    from .outputs import Output
    from .report import TimingReport
    from .timing import Timing
    from .variants import Variant

if _CPYTHON:
    from ._bulk.pixels import BulkPixelBuf as PixelBuf
elif hasattr(PixelBuf, "parse_byteorder"):
    from ._pure import PurePixelBuf as PixelBuf

MAX_PIXELS = 65536


def _option(name: str) -> Any:
    return property(lambda self: self._options[name], lambda self, v: self._change(name, v))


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
    :param bpp: Channels per pixel, 3 or 4. ``pixel_order`` wins over it.
    :param brightness: From 0 to 1.
    :param auto_write: Whether each change is sent at once, without ``show()``.
    :param timing: ``"safe"``, or on SPI and PIO also ``"fast"`` or a :class:`Timing`.
    :param background: Whether ``show()`` returns while the frame is still on the wire.
    :param white_mode: ``"direct"``, ``"auto"`` or ``"boost"``: how colours reach the white dies.
    :param white_kelvin: The colour temperature of an RGBW strip's white die.
    :param gamma: The power that each channel is raised to; 2.2 makes fades look even.
    :param balance: A factor from 0 to 1 for each channel, in a colour's order.
    :param max_ma: A current budget. Frames that would draw more are dimmed to fit.
    :param dither: Whether to flicker between two levels to make those in between.

    ``brightness``, ``auto_write`` and the last six are also attributes that can be changed.
    """

    # The one way to the native class's property: super().brightness crashes the VM.
    _base_brightness = PixelBuf.brightness
    _level = 1.0
    _pipeline: Pipeline | None = None
    _output: Output | None = None
    _sent: Any = b""
    _keep_sent = False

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
        if type(n) is not int or not 0 < n <= MAX_PIXELS:
            from ._arguments import pixel_count

            n = pixel_count(n, MAX_PIXELS)
        self._variant, self._order = _resolve(variant, pixel_order, bpp)
        super().__init__(n, byteorder=_byteorder(self._order), auto_write=False)

        self._options: dict[str, Any] = {
            "white_mode": "direct",
            "white_kelvin": white_kelvin,
            "gamma": gamma,
            "balance": balance,
            "max_ma": max_ma,
            "dither": dither,
        }
        unset = white_mode is None and white_kelvin is None and balance is None and max_ma is None
        unset = unset and dither is False and type(gamma) in (int, float) and gamma == 1
        if not unset or self._variant.kind == "white":
            self._change("white_mode", white_mode)
        self.brightness = brightness
        if auto_write is not True and auto_write is not False:
            from ._arguments import flag

            auto_write = flag("auto_write", auto_write)
        self.auto_write = auto_write
        if _CPYTHON:  # Where RAM is plentiful, current_ma need not wait to be asked for.
            self._keep_frames()
        # Last, so that no error above leaves a pin claimed.
        self._output = _start(pin, self._variant, n, self._order, timing, background)

    @property
    def n(self) -> int:
        """The number of pixels."""
        return len(self)

    @property
    def variant(self) -> Variant:
        """The chip that this strip is made of."""
        return self._variant

    @property
    def byteorder(self) -> str:
        """The order of the channels on the wire."""
        return self._order

    @property
    def pin(self) -> Any:
        """The ``DigitalInOut`` of a strip on a plain pin; otherwise None."""
        return getattr(self._output, "pin", None)

    @property
    def brightness(self) -> float:
        """From 0 to 1. It scales what is sent, and leaves the stored colours alone."""
        return self._level

    @brightness.setter
    def brightness(self, value: float) -> None:
        if type(value) not in (int, float) or not 0 <= value <= 1:
            from ._arguments import fraction

            value = fraction("brightness", value)
        if value != self._level:
            self._level = float(value)
            self._refresh()

    @property
    def current_ma(self) -> float:
        """An estimate of what the last frame sent draws, in mA."""
        from ._current import estimate_ma

        if not self._keep_sent:
            self._keep_frames()
        return estimate_ma(self._variant, self._order, self._sent)

    def kelvin(self, k: float, level: float = 1.0) -> tuple[int, ...]:
        """The colour to assign for a white of ``k`` kelvin, at a fraction of full light."""
        from ._kelvin import color_for

        return color_for(self._variant, self._options, k, level)

    def timing_report(self) -> TimingReport:
        """The pulses that this strip's output sends, beside the datasheet's. Print it."""
        from .report import TimingReport

        return TimingReport(self._variant, len(self), self._live_output().signal())

    def write(self) -> None:
        """The old name of ``show()``."""
        self.show()

    def deinit(self) -> None:
        """Blank the strip and release its pin. A second call does nothing."""
        output = self._output
        if output is None:
            return
        try:
            try:
                output.wait()  # A frame that failed in the background is reported here.
            finally:
                self.auto_write = False
                self.fill(0)
                if not output.broken:
                    self.show()
                    output.wait()
        finally:
            self._output = None
            self._close_shortcut()
            output.deinit()

    def __enter__(self) -> SK6812:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return "[" + ", ".join([str(color) for color in self]) + "]"

    def _change(self, name: str, value: Any) -> None:
        from ._options import reconfigure

        self._options, self._pipeline = reconfigure(
            self._variant, self._order, len(self), self._options, name, value, self._pipeline
        )
        self._close_shortcut()
        self._refresh()

    def _refresh(self) -> None:
        auto_write, self.auto_write = self.auto_write, False
        # The pipeline dims at full precision. Without one, 256ths make every PixelBuf agree.
        self._base_brightness = 1.0 if self._pipeline else int(self._level * 256) / 256
        self.auto_write = auto_write
        if auto_write:
            self.show()

    def _keep_frames(self) -> None:
        self._sent = bytearray(self._sent or len(self) * self.bpp)
        self._keep_sent = True
        self._close_shortcut()

    def _close_shortcut(self) -> None:
        try:
            del self._transmit
        except AttributeError:
            pass

    def _live_output(self) -> Output:
        if self._output is None:
            raise RuntimeError("this strip was released by deinit(): make a new SK6812")
        return self._output

    def _transmit(self, buffer: bytearray) -> None:
        output = self._output or self._live_output()
        if self._pipeline:
            buffer = self._pipeline.run(buffer, self._level)
        output.write(buffer)
        if self._keep_sent:
            self._sent[:] = buffer
            return
        self._sent = buffer
        if not self._pipeline and type(self) is SK6812:
            # The shortcut: from now on PixelBuf calls the output itself, at neopixel's speed.
            self._transmit = output.write  # type: ignore[method-assign, assignment]
