"""The ways out. Each takes a frame of bytes and puts it on the wire."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..timing import Signal, Timing
    from ..variants import Variant


class Output:
    """Subclass this, and pass an instance to ``SK6812`` in place of a pin.

    Only :meth:`write` has to be implemented.
    """

    broken = False
    """True once another write would do harm, so that ``deinit()`` must not blank the strip."""

    any_thread = False  # Whether a frame may be handed to another thread, away from signals.
    _max_ma: float | None = None  # The strip's budget, for an output that sends a frame in parts.
    _lost_frame = False  # Whether the last write returned without having sent its frame.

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
        from .._platform import platform

        return platform.in_background(self)

    def deinit(self) -> None:
        """Release what :meth:`begin` claimed."""

    def _frame_shown(self) -> bytes | None:
        """What is on the LEDs, if that can differ from the last frame written."""
        return None
