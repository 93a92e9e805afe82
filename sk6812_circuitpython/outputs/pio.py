"""Output through a PIO state machine of an RP2040 or RP2350."""

from __future__ import annotations

from array import array

from ..timing import Signal, Timing, _fit, _periods_ns, _reset_us
from . import _PLATFORM, Output
from .pin import _power_up

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..variants import Variant

_MOST_CYCLES = 16  # What one instruction can last beside one side-set bit.
_MOST_DIVIDER = 64
_QUEUED_BITS = 80  # The FIFO and the shift register may still hold these when DMA has finished.


def _plan(variant: Variant, goal: str | Timing, system_hz: int) -> tuple[int, int, int, int]:
    """The divider, and the cycles that a 0 is high, a 1 is high and a bit lasts.

    Only whole dividers are tried, because a fractional one makes every pulse jitter.
    """
    shortest, aim, _ = _periods_ns(variant, goal)
    best = None
    best_cost = 0.0
    for divider in range(1, _MOST_DIVIDER * (1 + int(aim) // 2000) + 1):
        tick_ns = 1e9 / system_hz * divider
        last = min(int(aim * 1.1 / tick_ns) + 1, 3 * _MOST_CYCLES)
        for cycles in range(int(shortest / tick_ns), last + 1):
            fit = _fit(variant, goal, tick_ns, cycles)
            if fit is None or (best and fit[0] >= best_cost):
                continue
            cost, zero, one = fit
            if zero < one and max(zero, one - zero, cycles - one) <= _MOST_CYCLES:
                best, best_cost = (divider, zero, one, cycles), cost
    if best is None:
        raise ValueError(
            f"PIO cannot make timing={goal!r} for a {variant.name} strip from a "
            f'{system_hz / 1e6:g} MHz clock: use timing="safe", or SPI'
        )
    return best


def _signal(hz: float, zero: int, one: int, cycles: int, reset_us: float) -> Signal:
    tick = 1e9 / hz
    timing = Timing(zero * tick, one * tick, cycles * tick, reset_us)
    return Signal(f"PIO at {hz / 1e6:.3f} MHz", timing)


def _program(zero: int, one: int, cycles: int) -> array[int]:
    """Bit 12 of each word drives the pin; bits 8-11 add cycles. With no data it rests low."""
    rest, start, extra = cycles - one - 1 << 8, zero - 1 << 8, one - zero - 1 << 8
    return array(
        "H",
        (
            0x6021 | rest,  # 0: out x, 1   low:  the end of the last bit
            0x1023 | start,  # 1: jmp !x, 3  high: every bit starts so
            0x1000 | extra,  # 2: jmp 0      high: a 1 stays up
            0x0000 | extra,  # 3: jmp 0      low:  a 0 is down already
        ),
    )


class PIOOutput(Output):
    """Exact timing on any pin of an RP2040 or RP2350, with DMA for ``background=True``::

        pixels = SK6812(PIOOutput(board.GP0), 300, variant="rgbw", background=True)

    :param pin: A pin from ``board``. It is claimed when the strip is made.
    """

    def __init__(self, pin: Any) -> None:
        self._pin = pin
        self._machine: Any = None
        self._power: Any = None
        self._dma_buffer: bytearray | None = None
        self._in_flight = False

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        if self._machine:
            raise ValueError("this PIOOutput already drives a strip: make one for each strip")
        try:
            import microcontroller
            import rp2pio
        except ImportError as error:
            raise RuntimeError(
                "PIOOutput needs CircuitPython on an RP2040 or RP2350. On this board, pass the "
                "pin itself or an SPI bus: SK6812(board.SPI(), n)"
            ) from error
        usual_hz = 150000000 if _PLATFORM == "RP2350" else 125000000
        system_hz = getattr(getattr(microcontroller, "cpu", None), "frequency", 0) or usual_hz
        divider, zero, one, cycles = _plan(variant, timing, system_hz)
        try:
            self._machine = rp2pio.StateMachine(
                _program(zero, one, cycles),
                frequency=-(-system_hz // divider),  # rp2pio rounds the rate down to its divider.
                first_sideset_pin=self._pin,
                auto_pull=True,
                pull_threshold=8,
                out_shift_right=False,
                user_interruptible=False,  # Ctrl-C must not cut a frame short.
            )
        except (TypeError, ValueError) as error:
            from ._pin_errors import explain_claim

            raise explain_claim(error, self._pin) from error
        except RuntimeError as error:
            raise RuntimeError(
                f"no PIO is free ({error}): deinit() something that uses one, or use SPI"
            ) from error
        self._size = n * len(pixel_order)
        self._delay_us = microcontroller.delay_us  # time.sleep() rounds to milliseconds.
        self._reset_us = int(_reset_us(variant, timing) + 0.999)
        self._signal = _signal(self._machine.frequency, zero, one, cycles, self._reset_us)
        self._queued_us = int(_QUEUED_BITS * self._signal.timing.period_ns / 1000) + 1
        try:
            self._power = _power_up(self._pin)
        except BaseException:
            self.deinit()
            raise

    def in_background(self) -> Output:
        import atexit

        self._dma_buffer = bytearray(self._size)
        self._at_exit = self.wait  # The end of code.py would stop the state machine mid-frame.
        atexit.register(self._at_exit)
        return self

    def write(self, frame: bytearray) -> None:
        self.wait()
        self._delay_us(self._reset_us)  # Before the frame, where no exception can skip it.
        if self._dma_buffer is None:
            self._machine.write(frame)
        else:
            self._dma_buffer[:] = frame  # DMA reads the live buffer, so it gets one of its own.
            self._machine.background_write(self._dma_buffer)
            self._in_flight = True

    def wait(self) -> None:
        if self._in_flight:  # `writing` is also True before the first background write.
            while self._machine.writing:
                pass
            self._delay_us(self._queued_us)
            self._in_flight = False

    def signal(self) -> Signal | None:
        return self._signal

    def deinit(self) -> None:
        if self._dma_buffer is not None:
            import atexit

            atexit.unregister(self._at_exit)
        machine, self._machine, self._dma_buffer, self._in_flight = self._machine, None, None, False
        try:
            self._delay_us(self._reset_us)  # The last frame latches before the pin floats.
        finally:
            machine.deinit()
            if self._power:
                self._power.deinit()
                self._power = None
