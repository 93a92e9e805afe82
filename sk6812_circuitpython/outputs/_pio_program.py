"""The PIO program for a variant, and the divider that it runs at."""

from __future__ import annotations

from array import array

from ..timing import Signal, Timing, fit, periods_ns

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..variants import Variant

_MOST_CYCLES = 16  # What one instruction can last beside one side-set bit.
_MOST_DIVIDER = 64


def plan(variant: Variant, goal: str | Timing, system_hz: int) -> tuple[int, int, int, int]:
    """The divider, and the cycles that a 0 is high, a 1 is high and a bit lasts.

    Only whole dividers are tried, because a fractional one makes every pulse jitter.
    """
    shortest, aim, _ = periods_ns(variant, goal)
    best = None
    best_cost = 0.0
    for divider in range(1, _MOST_DIVIDER * (1 + int(aim) // 2000) + 1):
        tick_ns = 1e9 / system_hz * divider
        last = min(int(aim * 1.1 / tick_ns) + 1, 3 * _MOST_CYCLES)
        for cycles in range(int(shortest / tick_ns), last + 1):
            found = fit(variant, goal, tick_ns, cycles)
            if found is None or (best and found[0] >= best_cost):
                continue
            cost, zero, one = found
            if zero < one and max(zero, one - zero, cycles - one) <= _MOST_CYCLES:
                best, best_cost = (divider, zero, one, cycles), cost
    if best is None:
        raise ValueError(
            f"PIO cannot make timing={goal!r} for a {variant.name} strip from a "
            + f'{system_hz / 1e6:g} MHz clock: use timing="safe", or SPI'
        )
    return best


def signal_of(hz: float, zero: int, one: int, cycles: int, reset_us: float) -> Signal:
    tick = 1e9 / hz
    timing = Timing(zero * tick, one * tick, cycles * tick, reset_us)
    return Signal(f"PIO at {hz / 1e6:.3f} MHz", timing)


def program(zero: int, one: int, cycles: int, invert: bool = False) -> array[int]:
    """Bit 12 of each word drives the pin; bits 8-11 add cycles. With no data it rests low."""
    rest, start, extra = cycles - one - 1 << 8, zero - 1 << 8, one - zero - 1 << 8
    low, high = (0x1000, 0) if invert else (0, 0x1000)
    return array(
        "H",
        (
            0x6021 | low | rest,  # 0: out x, 1    the end of the last bit
            0x0023 | high | start,  # 1: jmp !x, 3   every bit starts high
            0x0000 | high | extra,  # 2: jmp 0       a 1 stays up
            0x0000 | low | extra,  # 3: jmp 0       a 0 is down already
        ),
    )
