"""Output on any pin, through the port's ``neopixel_write``."""

from __future__ import annotations

import sys
from micropython import const

from .._power import start as power_up
from . import Output

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._basic import Variant
    from ..timing import Signal, Timing
    from . import Pin

_PLATFORM = getattr(sys, "platform", "")
_NRF_MOST_BYTES = 4095  # Its PWM counts a frame's bits in 15 bits, and drops the rest silently.
# Every port but Broadcom keeps at least this much between two frames by itself.
_PORT_GAP_US = 0 if _PLATFORM == "BROADCOM" else 900


class PinOutput(Output):
    """A plain pin, as an output. The port sets the timing."""

    _power: Pin = None

    def __init__(self, pin: Pin) -> None:
        self._wanted = pin

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        if timing != "safe":
            from .._pins import fixed_timing

            raise fixed_timing(timing)
        if _PLATFORM.startswith("nRF52") and n * len(pixel_order) > _NRF_MOST_BYTES:
            raise ValueError(
                f"a pin of an nRF52 drives at most {_NRF_MOST_BYTES // len(pixel_order)} of these "
                + f"pixels, not {n}: use several pins, with Split((pin, count), (other_pin, count))"
            )
        try:
            from neopixel_write import neopixel_write

            self.pin = self._claim()
        except Exception as error:
            from .._pins import explain

            raise explain(error, self._wanted) from error
        self._send = neopixel_write
        self._gap_us = int(variant.reset_us) + 1 if variant.reset_us > _PORT_GAP_US else 0
        try:
            self._power = power_up(self._wanted)
        except BaseException:
            self.deinit()
            raise

    def write(self, frame: bytearray) -> None:
        if self._gap_us:
            from microcontroller import delay_us

            delay_us(self._gap_us)
        self._send(self.pin, frame)

    def signal(self) -> Signal | None:
        from ._ports import pin_signal

        return pin_signal(self._gap_us)

    def deinit(self) -> None:
        self._release()
        if self._power:
            self._power.deinit()

    def _claim(self) -> Pin:
        import digitalio

        pin = digitalio.DigitalInOut(self._wanted)
        pin.direction = digitalio.Direction.OUTPUT
        return pin

    def _release(self) -> None:
        self.pin.deinit()
