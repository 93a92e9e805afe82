"""Why a pin cannot be used, and cures spelled for this board, so that they can be pasted."""

from __future__ import annotations

import sys
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any


def this_board() -> Any:
    """The ``board`` module. Blinka's is not imported for this, since it may stop to ask things."""
    if sys.implementation.name == "circuitpython":
        return __import__("board")
    return sys.modules.get("board")


def a_pin() -> str:
    board = this_board()
    for name in ("D18", "D5", "GP0", "IO5", "D1", "A1", "NEOPIXEL"):
        if hasattr(board, name):
            return "board." + name
    return "board.D18"


def a_bus() -> str:
    board = this_board()
    if not hasattr(board, "SPI"):
        for clock, data in (("GP2", "GP3"), ("IO4", "IO5"), ("SCK", "MOSI")):
            if hasattr(board, clock) and hasattr(board, data):
                return f"busio.SPI(board.{clock}, MOSI=board.{data})"
    return "board.SPI()"


def use_spi() -> str:
    return f"wire the strip to MOSI and use SPI: SK6812({a_bus()}, n)"


def explain(error: Exception, pin: object) -> Exception:
    """The error to raise for one met while loading neopixel_write or claiming ``pin``."""
    no_pin = pin is None or isinstance(pin, (int, str, list, tuple)) or callable(pin)
    if no_pin or (isinstance(error, (TypeError, AttributeError)) and not _is_pin(pin)):
        return TypeError(f"{pin!r} is not a pin: pass one such as {a_pin()}, or {a_bus()}")
    if isinstance(error, MemoryError):
        return error
    if isinstance(error, ValueError) or "busy" in str(error):
        return ValueError(f"{pin} is not free ({error}): deinit() what holds it, or change pins")
    if isinstance(error, (ImportError, NotImplementedError)):
        return RuntimeError(
            f"this board has no neopixel_write ({error}), so {use_spi()}. "
            + "On a PC, try: sk6812 run code.py"
        )
    why = str(error).rstrip(".")
    return RuntimeError(f"pin {pin} cannot be used: {why}. Mend that, or {use_spi()}")


def _is_pin(pin: object) -> bool:
    """Blinka's pins have no class in common, but each has an id."""
    if sys.implementation.name == "circuitpython":
        __import__("microcontroller")
    return hasattr(pin, "id") or type(pin) is getattr(
        sys.modules.get("microcontroller"), "Pin", None
    )


def fixed_timing(timing: object) -> Exception:
    return ValueError(f"a plain pin cannot have timing={timing!r}: {_use_pio()}, or {use_spi()}")


def no_background() -> Exception:
    return ValueError(f"this output has no background=True: {_use_pio()}, or leave it out")


def _use_pio() -> str:
    return "use PIOOutput(pin) on an RP2040 or RP2350"


def released() -> Exception:
    return RuntimeError("this strip was released by deinit(): make a new SK6812")
