"""Chooses an SPI clock and the SPI bits that stand for an LED's 0 and 1."""

from __future__ import annotations

from micropython import const

from ..timing import Signal, Timing, fit, periods_ns, reset_us_for

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._basic import Variant

_LONGEST = 24
_GRID = 30
_NEAR_NS = 150  # How far a user's own Timing may be missed.


class Symbols:
    """An LED bit is ``length`` SPI bits, of which the first ``zero`` or ``one`` are high."""

    def __init__(self, asked_hz: int, real_hz: float, length: int, zero: int, one: int) -> None:
        self.asked_hz = asked_hz
        self.real_hz = real_hz
        self.length = length
        self.zero = zero
        self.one = one
        self.reset_bytes = 0
        self.invert = False

    def expand(self, value: int, bits: int) -> bytes:
        """The SPI bytes for the low ``bits`` bits of ``value``."""
        out = bytearray(bits * self.length // 8)
        for bit in range(bits):
            start = bit * self.length
            for i in range(start, start + (self.one if value >> bits - 1 - bit & 1 else self.zero)):
                out[i >> 3] |= 128 >> (i & 7)
        return bytes([byte ^ 255 for byte in out] if self.invert else out)

    def message_bytes(self, frame_bytes: int) -> int:
        return frame_bytes * self.length + 2 * self.reset_bytes

    def signal(self, notes: tuple[str, ...] = (), doubts: tuple[str, ...] = ()) -> Signal:
        tick = 1e9 / self.real_hz
        timing = Timing(
            self.zero * tick, self.one * tick, self.length * tick, self.reset_bytes * tick / 125
        )
        name = f"SPI at {self.real_hz / 1e6:.3f} MHz, {self.length} bits per LED bit"
        name += ", inverted" * self.invert
        return Signal(name, timing, resets=2, notes=notes, doubts=doubts)


def choose(
    variant: Variant, goal: str | Timing, clocks: Callable[[int], tuple[float, ...]]
) -> Symbols:
    """The best symbols on a bus that, asked for a clock, runs at one of ``clocks(hz)``."""
    best = None
    best_cost = 0.0
    nearest_hz = 0.0
    longest_ns = periods_ns(variant, goal)[2]
    for length in [4, 8] + [n for n in range(3, _LONGEST + 1) if n not in (4, 8)]:
        # With 4 or 8 every SPI byte ends low, so a pause between bytes does no harm. The
        # handicap is what another length must gain to be worth its risk or its memory.
        if length == 4:
            handicap = 0
        elif isinstance(goal, Timing):
            handicap = 10 if length == 8 else 50 + length
        elif goal == "fast" and length == 8:
            handicap = 20
        elif best:
            break
        if best and isinstance(goal, Timing) and best_cost <= handicap:
            continue
        for asked_hz in _worth_asking(variant, goal, length):
            real = clocks(asked_hz)
            if not real:
                continue
            nearest_hz = nearest_hz or real[0]
            if 1e9 * length / min(real) > longest_ns:  # Inside some sheets, but needlessly slow.
                continue
            fits = [fit(variant, goal, 1e9 / hz, length) for hz in real]
            first = fits[0]
            if first is None or any(other is None or other[1:] != first[1:] for other in fits):
                continue
            cost = max([other[0] for other in fits if other])
            if isinstance(goal, Timing) and cost > _NEAR_NS:
                continue
            if best is None or cost + handicap < best_cost:
                best = Symbols(asked_hz, real[0], length, first[1], first[2])
                best_cost = cost + handicap
    if best is None:
        raise ValueError(_no_clock(variant, goal, nearest_hz))
    best.reset_bytes = int(reset_us_for(variant, goal) * (max(clocks(best.asked_hz)) / 8e6)) + 1
    return best


def _worth_asking(variant: Variant, goal: str | Timing, length: int) -> list[int]:
    """The aim, then each clock that puts a pulse on its lower limit, then an even spread."""
    shortest, aim, longest = periods_ns(variant, goal)
    periods = [aim]
    for window in (variant.t0h_ns, variant.t0l_ns, variant.t1h_ns, variant.t1l_ns):
        periods += [window[0] * length / ticks for ticks in range(1, length)]
    periods += [shortest + (longest - shortest) * step / _GRID for step in range(_GRID + 1)]
    return [int(1e9 * length / ns + 0.01) for ns in periods if shortest <= ns <= longest]


def _no_clock(variant: Variant, goal: str | Timing, real_hz: float) -> str:
    if isinstance(goal, Timing):
        return f'this SPI bus cannot come within {_NEAR_NS} ns of {goal!r}: use timing="safe"'
    gives = f"gives {real_hz / 1e6:g} MHz" if real_hz else "takes none of the clocks asked for"
    for length in [4] + list(range(3, _LONGEST + 1)):
        rates = [
            hz / 1e6
            for hz in _worth_asking(variant, "fast", length)
            if fit(variant, "fast", 1e9 / hz, length)
        ]
        if rates:
            return (
                f"this SPI bus {gives}, which cannot make the pulses of a {variant.name} strip. "
                + f"Use a bus that runs at {min(rates):.2f} to {max(rates):.2f} MHz, or a plain pin"
            )
    return f"no waveform fits all the windows of {variant!r}: check its figures"
