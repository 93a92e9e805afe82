"""The switch that some boards have in the supply of their own pixels."""

from __future__ import annotations

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any


def start(pin: Any) -> Any:
    """Switch on the pixels at ``pin``. Returns the switch, or None."""
    import board

    inverted = getattr(board, "NEOPIXEL_POWER_INVERTED", None)
    supply = inverted or getattr(board, "NEOPIXEL_POWER", None)
    if not supply or getattr(board, "NEOPIXEL", None) != pin:
        return None
    import digitalio

    try:
        switch = digitalio.DigitalInOut(supply)
    except ValueError:  # The script holds that pin itself.
        return None
    switch.switch_to_output(value=not inverted)
    return switch
