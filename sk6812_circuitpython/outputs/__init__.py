"""The ways out. Each takes a frame of bytes and puts it on the wire."""

from __future__ import annotations

import sys
from micropython import const

from .._basic import load

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .._basic import Variant
    from ..timing import Signal, Timing

    # Every port, and each of Blinka's back ends, has classes of its own for these.
    Pin = Any
    Destination = Any
    """A pin, an SPI bus or an ``Output``."""


class Output:
    """Subclass this, and pass an instance to ``SK6812`` in place of a pin.

    Only :meth:`write` has to be implemented.
    """

    broken = False
    """True once another write would do harm, so that ``deinit()`` must not blank the strip."""

    any_thread = False  # Whether a frame may be handed to another thread, away from signals.

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        """Claim the hardware and make the buffers. If this raises, it must hold nothing.

        ``timing`` is ``"safe"``, ``"fast"``, or a ``Timing`` that is inside the variant's windows.
        A frame has ``n * len(pixel_order)`` bytes.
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
        if sys.implementation.name != "cpython":
            raise load("_pins").no_background()
        from ._cpython.worker import in_background

        return in_background(self, Output)

    def deinit(self) -> None:
        """Release what :meth:`begin` claimed."""
