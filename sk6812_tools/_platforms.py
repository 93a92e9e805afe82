"""What each known platform would send, worked out by the driver's own planners."""

from __future__ import annotations

import math
from typing import Callable

from sk6812_circuitpython import Variant
from sk6812_circuitpython.outputs import _symbols, pio
from sk6812_circuitpython.outputs._cpython.blinka import spidev_clocks
from sk6812_circuitpython.outputs._ports import PORTS
from sk6812_circuitpython.timing import Signal, reset_us_for

Clocks = Callable[[int], tuple[float, ...]]


def _halved(source_hz: int, rounding: Callable[[float], int] = math.ceil) -> Clocks:
    """A clock divided by an even number."""
    return lambda hz: (source_hz / 2 / max(rounding(source_hz / 2 / hz), 1),)


def _one_of(*rates_hz: float) -> Clocks:
    return lambda hz: (max((rate for rate in rates_hz if rate <= hz), default=min(rates_hz)),)


SPI_CLOCKS: dict[str, Clocks] = {
    "exact clock": lambda hz: (hz,),
    "RP2040": _halved(125_000_000),
    "RP2350": _halved(150_000_000),
    "SAMD, rounding down": _halved(48_000_000),
    "SAMD, nearest": _halved(48_000_000, round),
    "nRF52": _one_of(1e6, 2e6, 4e6, 8e6),
    "STM32, 84 MHz bus": _one_of(*[84e6 / 2**power for power in range(1, 9)]),
    "Pi 0-3": lambda hz: spidev_clocks("pi3", hz),
    "Pi 4": lambda hz: spidev_clocks("pi4", hz),
    "Pi 5": lambda hz: spidev_clocks("pi5", hz),
}


def known_signals(variant: Variant, goal: str) -> dict[str, Signal]:
    # Where a port keeps no gap between frames, the driver does.
    signals = {f"pin {port.name}": port.signal(reset_us_for(variant, "safe")) for port in PORTS}
    for name, clocks in SPI_CLOCKS.items():
        signals[f"SPI {name}"] = _symbols.choose(variant, goal, clocks).signal()
    for name, system_hz in (("RP2040", 125_000_000), ("RP2350", 150_000_000)):
        divider, zero, one, cycles = pio.plan(variant, goal, system_hz)
        reset_us = reset_us_for(variant, goal)
        signals[f"PIO {name}"] = pio.signal_of(system_hz / divider, zero, one, cycles, reset_us)
    return signals
