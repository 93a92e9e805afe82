"""The ways out. Each takes a frame of bytes and puts it on the wire."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..timing import Signal, Timing
    from ..variants import Variant

_CPYTHON = sys.implementation.name == "cpython"
_PLATFORM = getattr(sys, "platform", "")  # STM32 has none.


class Output:
    """Subclass this, and pass an instance to ``SK6812`` in place of a pin.

    Only :meth:`write` has to be implemented.
    """

    broken = False
    """True once another write would do harm, so that ``deinit()`` must not blank the strip."""

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        """Claim the hardware and make the buffers. If this raises, it must hold nothing.

        ``timing`` is ``"safe"``, ``"fast"``, or a ``Timing`` that is inside the variant's windows.
        """

    def write(self, frame: bytearray) -> None:
        """Send ``frame``, the channel bytes in wire order, once the last frame has latched.

        The buffer belongs to the strip: never change it, and copy it to keep it.
        """
        raise NotImplementedError("an Output must implement write(frame)")

    def wait(self) -> None:
        """Return when the last frame is out, if :meth:`write` can return before that."""

    def signal(self) -> Signal | None:
        """The pulses that this output sends, for ``timing_report()``; None if unknown."""
        return None

    def in_background(self) -> Output:
        """An output like this one whose :meth:`write` returns at once. By default, a thread."""
        if not _CPYTHON:
            raise ValueError(
                "background=True needs threads or DMA, and this output has neither here: "
                "use PIOOutput(pin) on an RP2040 or RP2350, or leave background out"
            )
        from ._worker import WorkerOutput

        return WorkerOutput(self)

    def deinit(self) -> None:
        """Release what :meth:`begin` claimed."""


def _start(pin: Any, variant: Variant, n: int, order: str, timing: Any, background: Any) -> Output:
    """The output for a constructor's ``pin`` argument, ready to write."""
    if timing != "safe":
        from ..timing import _checked

        timing = _checked(variant, timing)
    if background is not False:
        from .._arguments import flag

        background = flag("background", background)

    output: Output
    if isinstance(pin, Output):
        output = pin
    elif hasattr(pin, "try_lock"):
        from .spi import _output_for

        output = _output_for(pin)
    elif _CPYTHON:
        from ._blinka_pin import BlinkaPinOutput

        output = BlinkaPinOutput(pin)
    else:
        from .pin import PinOutput

        output = PinOutput(pin)

    output.begin(variant, n, order, timing)
    try:
        return output.in_background() if background else output
    except BaseException:
        output.deinit()
        raise
