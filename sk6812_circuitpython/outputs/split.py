"""One strip over several outputs."""

from __future__ import annotations

from micropython import const

from . import Output
from ._sender import start

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._basic import Variant
    from ..timing import Signal, Timing
    from . import Destination
    from ._split_budget import Budget


class Split(Output):
    """Sends consecutive parts of one strip to different pins, buses or outputs::

        parts = Split((PIOOutput(board.GP0), 300), (PIOOutput(board.GP1), 300))
        wall = SK6812(parts, 600, background=True)

    With ``background=True`` the parts are sent side by side. The strip's ``max_ma`` is for all
    the parts together.

    :param parts: For each part in turn, its pin, bus or output, and its number of pixels.
    """

    _budget: Budget | None = None
    _sk_max_ma: float | None = None  # The strip keeps this up to date.

    def __init__(self, *parts: tuple[Destination, int]) -> None:
        if not parts:
            raise ValueError("Split needs at least one part: Split((pin, 30), (other_pin, 30))")
        from .._arguments.strip import pixel_count

        for part in parts:
            if not isinstance(part, (tuple, list)) or len(part) != 2:
                raise TypeError(f"each part of a Split is a pair, (pin, 30), not {part!r}")
        self._pins = [part[0] for part in parts]
        self._counts = [pixel_count(part[1]) for part in parts]
        for i, pin in enumerate(self._pins):
            is_repeated = any(pin is other for other in self._pins[:i])
            if is_repeated and not hasattr(pin, "_sk_next_part"):
                raise ValueError(f"{pin!r} is in two parts of the Split: give each part its own")
        self._outputs: list[Output] = []
        self._side_by_side = False

    @property
    def broken(self) -> bool:  # type: ignore[override]
        return all(output.broken for output in self._outputs)

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        if self._outputs:
            raise ValueError("this Split already drives a strip: make one for each strip")
        if sum(self._counts) != n:
            raise ValueError(
                f"the parts of the Split add up to {sum(self._counts)} pixels, and the strip has "
                + f"{n}: make the two agree"
            )
        self._frames = [bytearray(count * len(pixel_order)) for count in self._counts]
        self._variant, self._order = variant, pixel_order
        try:
            for pin, count in zip(self._pins, self._counts):
                self._outputs.append(start(pin, variant, count, pixel_order, timing, False))
        except BaseException:
            self.deinit()
            raise
        self._note_threads()
        self._sk_needs_frames = any(getattr(each, "_sk_needs_frames", 0) for each in self._outputs)

    def in_background(self) -> Output:
        for i, output in enumerate(self._outputs):
            self._outputs[i] = output.in_background()
        self._side_by_side = True
        self._note_threads()
        return self

    def write(self, frame: bytearray) -> None:
        view, at, max_ma = memoryview(frame), 0, self._sk_max_ma
        if max_ma is None:
            self._budget = None
            for part in self._frames:
                part[:] = view[at : at + len(part)]
                at += len(part)
            self._for_each(lambda output, part: output.write(part))
            return
        if self._budget is None:
            from ._split_budget import Budget

            self._budget = Budget(self._variant, self._order, self._outputs, self._frames)
        self._budget.send(view, max_ma, self._side_by_side)

    def wait(self) -> None:
        if self._budget:
            self._budget.wait()
        self._for_each(lambda output, part: output.wait())

    def signal(self) -> Signal | None:
        from ..timing import Signal, Timing

        parts = tuple(zip(self._counts, [output.signal() for output in self._outputs]))
        first = parts[0][1]
        how = "side by side" if self._side_by_side else "one after the other"
        signal = Signal(f"in {len(parts)} parts, {how}", first.timing if first else Timing(0, 0, 0))
        signal.parts, signal.side_by_side = parts, self._side_by_side
        return signal

    def deinit(self) -> None:
        try:
            self._for_each(lambda output, part: output.deinit())
        finally:
            self._outputs, self._side_by_side, self._budget = [], False, None

    def _sk_frame_shown(self) -> bytes | None:
        """What is on the LEDs, which is not the last frame if a part has failed."""
        return self._budget.frame_shown() if self._budget else None

    def _note_threads(self) -> None:
        self.any_thread = all(output.any_thread for output in self._outputs)

    def _for_each(self, action: Callable[[Output, bytearray], object]) -> None:
        """A part that fails does not keep the others from their turn. Its error comes last."""
        first_error = None
        for output, part in zip(self._outputs, self._frames):
            try:
                action(output, part)
            except Exception as error:
                first_error = first_error or error
        if first_error:
            raise first_error
