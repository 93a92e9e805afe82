"""Output through a PIO state machine of an RP2040 or RP2350."""

from __future__ import annotations

import sys

from .._pixel_power import power_up
from ..timing import reset_us_for
from . import Output
from ._pio_program import plan, program, signal_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Pin, Switch
    from ..timing import Signal, Timing
    from ..variants import Variant

_QUEUED_BITS = 80  # The FIFO and the shift register may still hold these when DMA has finished.
_POLL_US = 20


class PIOOutput(Output):
    """Exact timing on any pin of an RP2040 or RP2350, with DMA for ``background=True``::

        pixels = SK6812(PIOOutput(board.GP0), 300, variant="rgbw", background=True)

    :param pin: A pin from ``board``. It is claimed when the strip is made.
    :param invert: Whether to send the signal upside down, for a level shifter that inverts.
    """

    def __init__(self, pin: Pin, *, invert: bool = False) -> None:
        if pin is None:  # rp2pio would take that for "no pin", and send into thin air.
            from ._pin_cures import explain

            raise explain(TypeError(), pin)
        if invert is not False:
            from .._arguments.values import flag

            invert = flag("invert", invert)
        self._pin, self._invert = pin, invert
        self._machine: Any = None
        self._power: Switch | None = None
        self._dma_buffer: bytearray | None = None
        self._in_flight = False

    def __repr__(self) -> str:
        return f"PIOOutput({self._pin})"

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        if self._machine:
            raise ValueError("this PIOOutput already drives a strip: make one for each strip")
        try:
            import microcontroller
            import rp2pio
        except ImportError as error:
            from ._pin_cures import use_spi

            raise RuntimeError(
                f"PIOOutput needs an RP2040 or RP2350. Here, pass the pin itself, or {use_spi()}"
            ) from error
        usual_hz = 150000000 if getattr(sys, "platform", "") == "RP2350" else 125000000
        system_hz = getattr(getattr(microcontroller, "cpu", None), "frequency", 0) or usual_hz
        divider, zero, one, cycles = plan(variant, timing, system_hz)
        # Before 10.3 the firmware knows a program by its address, so no other may take that.
        self._program = program(zero, one, cycles, self._invert)
        try:
            self._machine = rp2pio.StateMachine(
                self._program,
                frequency=-(-system_hz // divider),  # rp2pio rounds the rate down to its divider.
                first_sideset_pin=self._pin,
                initial_sideset_pin_state=int(self._invert),
                auto_pull=True,
                pull_threshold=8,
                out_shift_right=False,
                user_interruptible=False,  # Ctrl-C must not cut a frame short.
            )
        except (TypeError, ValueError) as error:
            from ._pin_cures import explain

            raise explain(error, self._pin) from error
        except RuntimeError as error:
            raise RuntimeError(
                f"no PIO is free ({error}): deinit() something that uses one, or use SPI"
            ) from error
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
        from ._state_machines import LAST_ONE, is_one_free

        self._signal.notes = () if is_one_free() else (LAST_ONE,)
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
