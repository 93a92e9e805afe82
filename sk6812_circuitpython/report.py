"""An output's pulses beside the datasheet's windows."""

from __future__ import annotations

from micropython import const

from .timing import margin_ns, pulses, span

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ._basic import Variant
    from .timing import Signal


class TimingReport:
    """What ``pixels.timing_report()`` returns. Print it, or read its attributes.

    :ivar signal: The output's :class:`~sk6812_circuitpython.timing.Signal`, or None if unknown.
    :ivar margins: The distance from the datasheet's nearer limit, negative outside it: in ns for
        ``"T0H"``, ``"T0L"``, ``"T1H"``, ``"T1L"`` and ``"period"``, in µs for ``"reset"``.
    :ivar inside: Whether every pulse is inside the datasheet. None if the signal is unknown, or
        if it would be inside but there is a reason for doubt, which the printed report gives.
    :ivar max_fps: The most frames a second that the wire carries; None if the signal is unknown.
    :ivar parts: For a ``Split``, a report for each part. The figures above are then the worst.
    """

    def __init__(self, variant: Variant, n: int, signal: Signal | None) -> None:
        self.signal = signal
        self.margins: dict[str, float] = {}
        self.inside: bool | None = None
        self.max_fps: float | None = None
        self.parts: list[TimingReport] = []
        self._title = f"{n} {variant.name} pixels"
        self._rows: list[str] = []
        if signal and signal.parts:
            self.parts = [TimingReport(variant, count, part) for count, part in signal.parts]
            self._sum_up(signal.side_by_side)
        elif signal:
            self._measure(variant, signal.frame_bytes or n * len(variant.order), signal)

    def _measure(self, variant: Variant, frame_bytes: int, signal: Signal) -> None:
        timing = signal.timing
        reset_us = timing.reset_us or 0
        reset = ("reset", reset_us, (variant.reset_us, None))
        for name, length, window in pulses(variant, timing) + (reset,):
            margin = self.margins[name] = margin_ns(length, window)
            unit = "us" if name == "reset" else "ns"
            row = f"{name:<7}{length:>7.0f} {unit}{span(window):>15}{margin:>+9.0f}"
            self._rows.append(row + ("  OUTSIDE" if margin < 0 else ""))
        self.inside = min(self.margins.values()) >= 0 and (None if signal.doubts else True)
        data_us = frame_bytes * 8 * timing.period_ns / 1000
        self.max_fps = 1000000 / (data_us + reset_us * signal.resets)

    def _sum_up(self, side_by_side: bool) -> None:
        for part in self.parts:
            for name, margin in part.margins.items():
                self.margins[name] = min(margin, self.margins.get(name, margin))
        verdicts = [part.inside for part in self.parts]
        self.inside = False not in verdicts and (None if None in verdicts else True)
        seconds = [1 / part.max_fps for part in self.parts if part.max_fps]
        if len(seconds) == len(self.parts):
            self.max_fps = 1 / (max(seconds) if side_by_side else sum(seconds))

    def __repr__(self) -> str:
        signal = self.signal
        if signal is None:
            return (
                self._title + ": this output's timing is not known here. SPI and PIO know theirs."
            )
        lines = [f"{self._title}, {signal.name}"]
        if self.parts:
            lines += [f"\nPart {i + 1}: {part}" for i, part in enumerate(self.parts)]
            lines.append("\nAll parts together:")
        else:
            lines += ["pulse        sent          sheet   margin"] + self._rows
        if self.inside is None:
            lines.append("It is not certain that the signal keeps to the sheet.")
            lines += signal.doubts
        else:
            lines.append(f"The signal is {'inside' if self.inside else 'outside'} the sheet.")
        if self.max_fps:
            lines.append(f"Top rate: {self.max_fps:.1f} frames a second.")
        if not self.parts:
            source = (
                "computed from the clock" if signal.computed else "taken from the table of ports"
            )
            lines.append(f"Figures are {source}, not measured.")
        return "\n".join(lines + list(signal.notes))
