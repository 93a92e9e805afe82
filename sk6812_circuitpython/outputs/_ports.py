"""What each port's ``neopixel_write`` sends, as read from its source."""

from __future__ import annotations

import sys
from array import array

from ..timing import Signal, Timing

_NONE_FOR_THE_PIN = (
    "No state machine is left, so this pin sends nothing: deinit() a PIOOutput, or use SPI."
)
_NOP = 0xA042


class Port:
    def __init__(
        self, name: str, platforms: str, t0h_ns: int, t1h_ns: int, period_ns: int, gap_us: int
    ) -> None:
        self.name = name
        self.platforms = platforms.split(",")
        self.pulses_ns = (t0h_ns, t1h_ns, period_ns)
        self.gap_us = gap_us

    def signal(self, added_gap_us: float, notes: tuple[str, ...] = ()) -> Signal:
        """The port's pulses, with the longer of its own gap and the one the driver keeps."""
        t0h_ns, t1h_ns, period_ns = self.pulses_ns
        timing = Timing(t0h_ns, t1h_ns, period_ns, max(self.gap_us, added_gap_us))
        return Signal(f"neopixel_write on {self.name}", timing, computed=False, notes=notes)


# "About" marks figures that come from comments in the source, not from a clock and a count.
PORTS = (
    Port("RP2040, RP2350", "RP2040,RP2350", 312, 703, 1250, 977),
    Port("Espressif", "Espressif", 325, 725, 1313, 977),
    Port("SAMD21 (about)", "Atmel SAMD21", 248, 772, 1268, 2900),
    Port(
        "SAMD51 (about)", "MicroChip SAMD51,MicroChip SAME51,MicroChip SAME54", 300, 688, 1236, 2900
    ),
    Port("nRF52", "nRF52840,nRF52833", 312, 750, 1250, 2900),
    Port("STM32F4 (about)", "", 300, 768, 1180, 2900),
    Port("i.MX RT (about)", "NXP IMXRT10XX", 440, 840, 1200, 2900),
    Port("Broadcom, bare metal", "BROADCOM", 417, 833, 1250, 0),
    Port("Pi 0-3", "pi0,pi3", 417, 833, 1250, 300),
    Port("Pi 4", "pi4", 407, 815, 1222, 300),
    Port("Pi 5", "pi5", 375, 875, 1250, 0),
    Port("u2if", "u2if", 250, 875, 1250, 100000),
)


def port_of(platform: str) -> Port | None:
    for port in PORTS:
        if platform in port.platforms:
            return port
    return None


def pin_signal(added_gap_us: float) -> Signal | None:
    """What a plain pin sends on this board."""
    port = port_of(getattr(sys, "platform", ""))  # STM32 has none.
    signal = port.signal(added_gap_us) if port else None
    if signal and getattr(sys, "platform", "").startswith("RP2"):
        signal.doubts = () if has_a_free_state_machine() else (_NONE_FOR_THE_PIN,)
    return signal


def has_a_free_state_machine() -> bool:
    """An RP2's neopixel_write borrows one for each frame, and is silent if there is none.

    It is found by asking for one, since Wi-Fi, audio and other libraries take them too.
    """
    import rp2pio

    try:
        machine = rp2pio.StateMachine(array("H", [_NOP]), frequency=1000000, first_sideset_pin=None)
    except RuntimeError:
        return False
    machine.deinit()
    return True
