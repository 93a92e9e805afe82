"""Heap and time under MicroPython, or under $SK6812_BOARD_PYTHON."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from . import Row
from support.processes import make_board_lib, run_on_board

SCRIPT = Path(__file__).with_name("on_board.py")


def measure(lib: Path, figure: str, driver: str) -> float:
    result = run_on_board(lib, "pure", SCRIPT, figure, driver)
    if result.returncode:
        raise RuntimeError(result.stdout + result.stderr)
    return float(result.stdout)


def rows() -> Iterator[Row]:
    yield "work", "peer", "peer's figure", "this driver's", "ratio", "limit"
    with TemporaryDirectory() as folder:
        lib = make_board_lib(Path(folder))
        for name, figure, peer, unit, limit in (
            ("heap for the import and 30 pixels", "heap", "neopixel", "{:,.0f} bytes", "3.5×"),
            ("`show()` of 30 pixels", "show", "neopixel", "{:.2f} µs", "the same"),
            ("`show()` of 300 pixels over SPI", "spi", "neopixel_spi", "{:,.0f} µs", "0.2×"),
        ):
            drivers = (peer, "sk6812_circuitpython")
            runs = [[measure(lib, figure, driver) for driver in drivers] for _ in range(3)]
            theirs, ours = map(min, zip(*runs))
            yield name, peer, unit.format(theirs), unit.format(ours), f"{ours / theirs:.2f}×", limit
