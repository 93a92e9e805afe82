"""An output's pulses beside the datasheet's windows."""

from __future__ import annotations

from .timing import _margin, _pulses, _span

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .timing import Signal
    from .variants import Variant


class TimingReport:
    """What ``pixels.timing_report()`` returns. Print it, or read its attributes.

    :ivar signal: The output's :class:`~sk6812_circuitpython.timing.Signal`, or None if unknown.
    :ivar margins: The distance from the sheet's nearer limit, negative outside it: in ns for
        ``"T0H"``, ``"T0L"``, ``"T1H"``, ``"T1L"`` and ``"period"``, in µs for ``"reset"``.
    :ivar inside: Whether every pulse is inside the sheet; None if the signal is unknown.
    :ivar max_fps: The most frames a second that the wire carries; None likewise.
    """

    def __init__(self, variant: Variant, n: int, signal: Signal | None) -> None:
        self.signal = signal
        self.margins: dict[str, float] = {}
        self.inside: bool | None = None
        self.max_fps: float | None = None
        self._title = f"{n} {variant.name} pixels"
        self._rows = []
        if signal is None:
            return
        timing = signal.timing
        reset_us = timing.reset_us or 0
        reset = ("reset", reset_us, (variant.reset_us, None))
        for name, length, window in _pulses(variant, timing) + (reset,):
            margin = self.margins[name] = _margin(length, window)
            unit = "us" if name == "reset" else "ns"
            row = f"{name:<7}{length:>7.0f} {unit}{_span(window):>15}{margin:>+9.0f}"
            self._rows.append(row + ("  OUTSIDE" if margin < 0 else ""))
        self.inside = min(self.margins.values()) >= 0
        data_us = n * len(variant.order) * 8 * timing.period_ns / 1000
        self.max_fps = 1000000 / (data_us + reset_us * signal.resets)

    def __repr__(self) -> str:
        signal = self.signal
        if signal is None:
            return (
                f"{self._title}: this output's timing is not known here. SPI and PIO know theirs."
            )
        source = "computed from the clock" if signal.computed else "taken from the table of ports"
        lines = [f"{self._title}, {signal.name}", "pulse        sent          sheet   margin"]
        lines += self._rows
        lines.append(f"The signal is {'inside' if self.inside else 'outside'} the sheet.")
        lines.append(f"Top rate: {self.max_fps:.1f} frames a second.")
        lines.append(f"Figures are {source}, not measured.")
        return "\n".join(lines + list(signal.notes))
