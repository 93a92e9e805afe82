"""What a strip has beyond the plain path: light options, an Output, its datasheet.

This is the strip's other half, and the two share their private attributes. Each feature's own
code is loaded when it is turned on.
"""

from __future__ import annotations

import gc
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Features:
    light: Any = None  # Turns the stored colours into a frame, if any light option is on.
    output: Any = None  # None on a plain pin, which the strip writes to itself.
    # Whether the strip may use neopixel_write as it is. Most ports keep 900 µs between frames.
    plain_pins = getattr(sys, "platform", "") != "BROADCOM"
    _variant: Any = None
    _copy: Any = None

    def __init__(self, strip: Any) -> None:
        self._strip = strip
        self.brightness: float = strip.brightness
        self.options: dict[str, Any] = {
            "white_mode": "auto"
            if strip.byteorder == "WWW" or strip.bpp < len(strip.byteorder)
            else "direct",
            "white_kelvin": None,
            "gamma": 1.0,
            "balance": None,
            "max_ma": None,
            "dither": False,
        }

    def begin(self, pin: Any, options: dict[str, Any]) -> None:
        """Take the constructor's options, and start an output unless ``pin`` needs none."""
        strip = self._strip
        variant = self._variant = options.pop("variant", None)
        timing, background = options.pop("timing", "safe"), options.pop("background", False)
        # A white strip can do without the pipeline, which is worth its RAM only for a long one.
        white = strip.byteorder == "WWW"
        if options or (variant and len(variant.order) == 4):
            self._change(options)
        elif white and len(strip) > 100 and gc.mem_free() > 80000:  # type: ignore[attr-defined]
            self._change(options)
        elif white:
            from ._light.brightest import Brightest

            self.light = Brightest(len(strip))
        self._refresh()

        plain = self.plain_pins and not hasattr(pin, "write") and background is False
        if plain and timing == "safe" and not (variant and variant.reset_us > 900):
            return
        from .outputs._life import start

        self.output = start(pin, self.variant, len(strip), strip.byteorder, timing, background)
        strip.pin = getattr(self.output, "pin", None)

    def send(self, buffer: bytearray) -> None:
        self.check_live()
        if self.light:
            buffer = self.light.run(buffer, self.brightness)
        if self.output is None:
            self._strip._write(self._strip.pin, buffer)
        else:
            self.output.write(buffer)
        self._strip._sent = buffer
        if self._copy:
            self._copy[:] = buffer

    def option(self, name: str, *value: Any) -> Any:
        """Read a light option, or change it to ``value``."""
        if value:
            self._change({name: value[0]})
            self._refresh()
        return self.options[name]

    def dim(self, value: Any) -> None:
        value = float(min(max(value, 0), 1))
        if value != self.brightness:
            self.brightness = value
            self._refresh()

    def deinit(self) -> None:
        if self.output is not None:
            from .outputs._life import stop

            try:
                stop(self.output, self._strip.show)
            finally:
                self.output = self._strip.pin = None

    @property
    def variant(self) -> Any:
        from .variants import get

        return self._variant or get(self.sheet.name)

    @property
    def sheet(self) -> Any:
        """All that light needs of the variant, for much less RAM."""
        from ._sheets import Sheet, kind_of

        return self._variant or Sheet(kind_of(self._strip.byteorder))

    def current_ma(self) -> float:
        from ._light.current import estimate_ma

        strip = self._strip
        if not self._copy:  # Only a strip that is asked pays for a copy of each frame.
            self._copy = bytearray(strip._sent or len(strip) * len(strip.byteorder))
        return estimate_ma(self.sheet, strip.byteorder, self._copy)

    def timing_report(self) -> Any:
        from .outputs._life import report

        self.check_live()
        return report(self.output, self.variant, len(self._strip))

    def _change(self, options: dict[str, Any]) -> None:
        from ._light.setup import changed

        self.options, self.light = changed(
            self._strip, self.sheet, self.options, options, self.light
        )

    def _refresh(self) -> None:
        strip = self._strip
        auto_write, strip.auto_write = strip.auto_write, False
        strip._base_brightness = 1.0 if self.light else self.brightness  # Light dims more finely.
        strip.auto_write = auto_write
        if auto_write:
            strip.show()

    def check_live(self) -> None:
        if self.output is None and not self._strip.pin:
            raise RuntimeError("this strip was released by deinit(): make a new SK6812")
