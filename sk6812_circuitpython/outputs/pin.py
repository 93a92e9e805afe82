"""Output on any pin, through the port's ``neopixel_write``."""

from __future__ import annotations

from . import _PLATFORM, Output

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..timing import Signal, Timing
    from ..variants import Variant

# Every port but Broadcom keeps at least this much between two frames by itself.
_PORT_GAP_US = 0 if _PLATFORM == "BROADCOM" else 900


def _power_up(pin: Any) -> Any:
    """Switch on the supply of a board's own pixels. Returns the switch, or None."""
    import board

    if getattr(board, "NEOPIXEL", None) != pin:
        return None
    inverted = getattr(board, "NEOPIXEL_POWER_INVERTED", None)
    supply = inverted or getattr(board, "NEOPIXEL_POWER", None)
    if not supply:
        return None
    import digitalio

    try:
        switch = digitalio.DigitalInOut(supply)
    except ValueError:  # The script holds that pin itself.
        return None
    switch.switch_to_output(value=not inverted)
    return switch


class PinOutput(Output):
    """What ``SK6812`` uses for a plain pin. The port sets the timing."""

    _power = None

    def __init__(self, pin: Any) -> None:
        self._wanted = pin

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        try:
            if timing != "safe":
                raise ValueError("timing")
            import digitalio
            from neopixel_write import neopixel_write

            self.pin = digitalio.DigitalInOut(self._wanted)
        except Exception as error:
            from ._pin_errors import explain_claim

            raise explain_claim(error, self._wanted, timing) from error
        try:
            self.pin.direction = digitalio.Direction.OUTPUT
            self._power = _power_up(self._wanted)
        except BaseException:
            self.pin.deinit()
            raise
        self._send = neopixel_write
        self._gap_us = int(variant.reset_us) + 1 if variant.reset_us > _PORT_GAP_US else 0

    def write(self, frame: bytearray) -> None:
        if self._gap_us:
            from microcontroller import delay_us

            delay_us(self._gap_us)
        self._send(self.pin, frame)

    def signal(self) -> Signal | None:
        from ._ports import this_board

        port = this_board()
        return port.signal(self._gap_us) if port else None

    def deinit(self) -> None:
        self.pin.deinit()
        if self._power:
            self._power.deinit()
