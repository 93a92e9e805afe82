"""Which board Blinka is on, and what is known about it."""

from __future__ import annotations

# The clocks that a Pi's SPI may divide, depending on model and config.txt; the advised one first.
PI_CORE_HZ = {
    "pi0": (250_000_000, 400_000_000),
    "pi3": (250_000_000, 400_000_000),
    "pi4": (500_000_000,),
    "pi5": (200_000_000,),
}

WS281X_FAMILIES = ("pi0", "pi3", "pi4")
WS281X_PINS = (10, 12, 13, 18, 19, 21, 31)  # 31 is on the second header of the first Pis.
PWM_PARTNER = {12: 18, 18: 12, 13: 19, 19: 13}  # Each pair is one channel.


def board_family() -> str:
    """One of "pi0" (up to the Pi 2), "pi3", "pi4", "pi5", "u2if", "mock" or "other"."""
    try:
        from adafruit_blinka.agnostic import detector
    except ImportError:
        return "other"
    board = detector.board
    name = str(board.id)
    if board.any_raspberry_pi_5_board:
        return "pi5"
    if board.any_raspberry_pi_4_board:
        return "pi4"
    if name.startswith("RASPBERRY_PI"):
        return "pi3" if "3" in name or "ZERO_2" in name else "pi0"
    if name.endswith("U2IF"):
        return "u2if"
    return "mock" if name == "OS_AGNOSTIC_BOARD" else "other"


def spidev_clocks(family: str, asked_hz: int) -> tuple[float, ...]:
    """The clocks that a Pi may give: its core's, divided by the next even number that is enough.

    Any other board is taken to give the clock asked.
    """
    if family not in PI_CORE_HZ:
        return (asked_hz,)
    dividers = [(core_hz, -(-core_hz // asked_hz)) for core_hz in PI_CORE_HZ[family]]
    return tuple(core_hz / (divider + divider % 2) for core_hz, divider in dividers)
