"""Output through a PIO state machine of an RP2040 or RP2350."""

from __future__ import annotations

import sys
from array import array
from micropython import const

from .._power import start as power_up
from ..timing import Signal, Timing, fit, periods_ns, reset_us_for
from . import Output

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .._basic import Variant
    from . import Pin

_QUEUED_BITS = 80  # The FIFO and the shift register may still hold these when DMA has finished.
_POLL_US = 20
_MOST_CYCLES = 16  # What one instruction can last beside one side-set bit.
_MOST_DIVIDER = 64


class PIOOutput(Output):
    """Exact timing on any pin of an RP2040 or RP2350, with DMA for ``background=True``::

        pixels = SK6812(PIOOutput(board.GP0), 300, variant="rgbw", background=True)

    :param pin: A pin from ``board``. It is claimed when the strip is made.
    :param invert: Whether to send the signal upside down, for a level shifter that inverts.
    """

    _sk_never_fails = True  # So a Split need keep no copy of the frame before.

    def __init__(self, pin: Pin, *, invert: bool = False) -> None:
        if pin is None:  # rp2pio would take that for "no pin", and send into thin air.
            from .._pins import explain

            raise explain(TypeError(), pin)
        if invert is not False:
            from .._arguments.values import flag

            invert = flag("invert", invert)
        self._pin, self._invert = pin, invert
        self._machine: Any = None
        self._power: Pin = None
        self._dma_buffer: bytearray | None = None
        self._in_flight = False

    def __repr__(self) -> str:
        return f"PIOOutput({self._pin})"

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        if self._machine:
            raise ValueError("this PIOOutput already drives a strip: make one for each strip")
        try:
            import microcontroller
            import rp2pio  # noqa: F401
        except ImportError as error:
            from .._pins import use_spi

            raise RuntimeError(
                f"PIOOutput needs an RP2040 or RP2350. Here, pass the pin itself, or {use_spi()}"
            ) from error
        usual_hz = 150000000 if getattr(sys, "platform", "") == "RP2350" else 125000000
        system_hz = getattr(getattr(microcontroller, "cpu", None), "frequency", 0) or usual_hz
        divider, zero, one, cycles = plan(variant, timing, system_hz)
        # Before 10.3 the firmware knows a program by its address, so no other may take that.
        self._program = program(zero, one, cycles, self._invert)
        self._claim(-(-system_hz // divider))  # rp2pio rounds the rate down to its divider.
        self._size = n * len(pixel_order)
        self._delay_us = microcontroller.delay_us  # time.sleep() rounds to milliseconds.
        self._reset_us = int(reset_us_for(variant, timing) + 0.999)
        self._signal = signal_of(self._machine.frequency, zero, one, cycles, self._reset_us)
        bit_us = self._signal.timing.period_ns / 1000
        self._queued_us = int(_QUEUED_BITS * bit_us) + 1
        self._frame_us = int(8 * self._size * bit_us) + self._reset_us
        try:
            self._power = power_up(self._pin)
        except BaseException:
            self.deinit()
            raise

    def _claim(self, frequency: int) -> None:
        import rp2pio

        try:
            self._machine = rp2pio.StateMachine(
                self._program,
                frequency=frequency,
                first_sideset_pin=self._pin,
                initial_sideset_pin_state=int(self._invert),
                auto_pull=True,
                pull_threshold=8,
                out_shift_right=False,
                user_interruptible=False,  # Ctrl-C must not cut a frame short.
            )
        except (TypeError, ValueError) as error:
            from .._pins import explain

            raise explain(error, self._pin) from error
        except RuntimeError as error:
            raise RuntimeError(
                f"no PIO is free ({error}): deinit() something that uses one, or use SPI"
            ) from error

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
            self._in_flight = True  # First, since Ctrl-C can come straight after the call.
            self._machine.background_write(self._dma_buffer)

    def wait(self) -> None:
        if self._in_flight:
            # `writing` is also True before the first background write, so it gets one frame's time.
            for _ in range(self._frame_us // _POLL_US):
                if not self._machine.writing:
                    break
                self._delay_us(_POLL_US)
            self._delay_us(self._queued_us)
            self._in_flight = False

    def signal(self) -> Signal | None:
        from ._ports import has_a_free_state_machine

        self._signal.notes = (
            ()
            if has_a_free_state_machine()
            else (
                "No state machine is left, so a strip on a plain pin would stay dark. "
                + "Put such a strip on SPI.",
            )
        )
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
