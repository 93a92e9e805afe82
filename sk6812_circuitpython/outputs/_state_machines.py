"""Whether an RP2 has a state machine left, for a timing report.

Its neopixel_write borrows one for each frame, and sends nothing, silently, if none is free.
"""

from __future__ import annotations

from array import array

LAST_ONE = (
    "No state machine is left, so a strip on a plain pin would stay dark. Put such a strip on SPI."
)
NONE_FOR_THE_PIN = (
    "No state machine is left, so this pin sends nothing: deinit() a PIOOutput, or use SPI."
)
_NOP = 0xA042


def is_one_free() -> bool:
    """Found by asking for one, since Wi-Fi, audio and other libraries take them too."""
    import rp2pio

    try:
        machine = rp2pio.StateMachine(array("H", [_NOP]), frequency=1000000, first_sideset_pin=None)
    except RuntimeError:
        return False
    machine.deinit()
    return True
