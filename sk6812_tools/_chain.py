"""A chain of chips as the datasheets describe it. It knows pulses, and nothing of encoders."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from sk6812_circuitpython import Variant
from sk6812_circuitpython._arguments.chip import read_chip
from sk6812_circuitpython._arguments.orders import read_order
from sk6812_circuitpython._arguments.strip import pixel_count
from sk6812_circuitpython._chips import wire_slots
from sk6812_circuitpython.variants import get

from ._look import Look, look_of

Pulse = tuple[float, float]
Led = tuple[int, ...]

_SLACK_NS = 0.01  # So that a pulse on a limit is not pushed over it by floating point.


class Violation(NamedTuple):
    """A pulse outside the datasheet."""

    pulse: str
    """``"T0H"``, ``"T0L"``, ``"T1H"``, ``"T1L"`` or ``"period"``."""
    length_ns: float
    """How long it was."""
    window_ns: tuple[float, float | None]
    """The least and the most that the sheet allows."""
    frame: int
    """How many frames had latched before it."""
    bit: int
    """How many bits had come since the last reset."""

    def __str__(self) -> str:
        least, most = self.window_ns
        window = f"{least:g} or more" if most is None else f"{least:g}-{most:g}"
        return f"{self.pulse} is {self.length_ns:.0f} ns and must be {window}"


class Chain:
    """LEDs on one data line, dark at first.

    :param variant: The chips, by name or as a ``Variant``.
    :param n: How many there are.
    :param pixel_order: How their dies are wired, if not as the variant's sheet says.

    :ivar leds: What each LED shows: ``(r, g, b)``, ``(r, g, b, w)``, ``(cool, amber, warm)`` or
        a plain white chip's three outputs.
    :ivar frame_count: How many frames have latched.
    :ivar violations: A :class:`Violation` for each pulse that was outside the sheet.
    """

    _white_kelvin: float | None = None  # That of RGBW chips, if a script has said.

    def __init__(
        self, variant: str | Variant | None, n: int, pixel_order: str | None = None
    ) -> None:
        self.variant, self.pixel_order = resolve(variant, pixel_order)
        self.leds: list[Led] = []
        self._runs: list[tuple[Variant, int, str]] = []
        self.frame_count = 0
        self.violations: list[Violation] = []
        self._reset_ns = 0.0
        self._bits = bytearray()  # As the digits 0 and 1.
        self._known: dict[Pulse, int] = {}  # Pulses found to be inside the sheet, and their digit.
        self._open: Pulse = (0, 0)  # The last pulse, whose low may still grow.
        self.extend(self.variant, n, self.pixel_order)

    def extend(self, variant: str | Variant | None, n: int, pixel_order: str | None = None) -> None:
        """Add ``n`` more LEDs, of any kind, at the far end.

        Each pulse must then suit every chip, and a frame latches on the longest of their resets.
        """
        chip, order = resolve(variant, pixel_order)
        self._runs.append((chip, pixel_count(n), order))
        self.leds = self.leds + [(0,) * len(order)] * n
        self._reset_ns = max(self._reset_ns, chip.reset_us * 1000 - _SLACK_NS)
        self._known.clear()

    @property
    def kinds(self) -> list[str]:
        """The ``Variant.kind`` of each LED."""
        return [kind for chip, n, _ in self._runs for kind in [chip.kind] * n]

    @property
    def _looks(self) -> list[Look]:
        return [
            look for chip, n, _ in self._runs for look in [look_of(chip, self._white_kelvin)] * n
        ]

    def feed(self, pulses: Iterable[Pulse]) -> None:
        """Drive the line with ``(high_ns, low_ns)`` pairs. A high of 0 lengthens the last low."""
        known, bits, last = self._known, self._bits, self._open
        for pulse in pulses:
            if not pulse[0]:
                last = (last[0], last[1] + pulse[1])
                continue
            digit = known.get(last)
            if digit:
                bits.append(digit)
            elif last[0]:
                self._read(*last)
            last = pulse
        if last[0] and last[1] >= self._reset_ns:
            self._read(*last)
            last = (0, 0)
        self._open = last

    def _show(self, pulses: Iterable[Pulse]) -> None:
        """Feed one frame. The line then rests low, for as long as these chips need to latch."""
        self.feed(pulses)
        self.feed([(0, self._reset_ns + 2 * _SLACK_NS)])

    def _read(self, high: float, low: float) -> None:
        one = high > (self.variant.t0h_ns[1] + self.variant.t1h_ns[0]) / 2
        latches = low >= self._reset_ns
        checks: list[tuple[str, float, tuple[float, float | None]]] = []
        for chip, _, _ in self._runs:
            checks.append(("T1H", high, chip.t1h_ns) if one else ("T0H", high, chip.t0h_ns))
            if not latches:
                # A low too long for a bit and too short for a reset is undefined. Here it is
                # reported, and does not latch.
                checks.append(("T1L", low, chip.t1l_ns) if one else ("T0L", low, chip.t0l_ns))
                checks.append(("period", high + low, chip.period_ns))
        faults = [
            Violation(name, length, (least, most), self.frame_count, len(self._bits))
            for name, length, (least, most) in dict.fromkeys(checks)
            if length < least - _SLACK_NS or (most is not None and length > most + _SLACK_NS)
        ]
        self.violations += faults
        self._bits.append(b"01"[one])
        if latches:
            self._latch()
        elif not faults and len(self._known) < 256:
            self._known[high, low] = self._bits[-1]

    def _latch(self) -> None:
        # Each chip keeps its share and forwards the rest. One that got only part keeps its light.
        fresh: list[Led] = []
        for _, n, order in self._runs:
            width = len(order)
            reached = min(len(self._bits) // (8 * width), n)
            if reached:
                data = int(self._bits[: 8 * width * reached], 2).to_bytes(width * reached, "big")
                fresh += zip(*[data[slot::width] for slot in wire_slots(order)])
            del self._bits[: 8 * width * n]
        self.leds = fresh + self.leds[len(fresh) :]
        self._bits.clear()
        self.frame_count += 1


def resolve(variant: str | Variant | None, pixel_order: str | None) -> tuple[Variant, str]:
    """The chip and the order on the wire that these two amount to."""
    chip, order = read_chip(variant, read_order(pixel_order) if pixel_order else "")
    return get(chip), order


def chain_for(runs: list[tuple[Variant | None, int, str | None]], before: Chain | None) -> Chain:
    """A chain of these runs. It is ``before``, with its light, if that is how they begin."""
    wanted = [(*resolve(variant, order), n) for variant, n, order in runs]
    had = [(chip, order, n) for chip, n, order in before._runs] if before else []
    chain = before
    if chain is None or had != wanted[: len(had)]:
        chain, had = Chain(*runs[0]), wanted[:1]
    for run in runs[len(had) :]:
        chain.extend(*run)
    return chain
