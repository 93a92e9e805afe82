"""How code spells a pin or a bus on this board, so that a cure can be pasted."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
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
