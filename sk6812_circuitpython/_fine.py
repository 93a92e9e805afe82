"""The one way in to a strip's light, for what shows levels finer than a byte.

The Lamp and the effects use this, and know nothing else of a strip's insides.
"""

from __future__ import annotations

import sys
from micropython import const

from ._basic import load
from ._chips import wire_slots
from ._light import gains_for
from ._light.current import channel_totals
from ._light.spans import Span, Spans
from ._light.white_loops import mix, scaled
from ._strip import SK6812

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, TypeVar

    from ._light.pipeline import Pipeline
    from ._options import Options

    T = TypeVar("T")

_FULL = const(255 * 256)  # As a level.


def fine_light_of(strip: SK6812) -> FineLight:
    """A strip has one, which all that draw on it share."""
    if strip._sk_fine is None:
        strip._sk_fine = FineLight(strip)
    return strip._sk_fine


class FineLight:
    """All its numbers are fractions of full light, before ``brightness``, so gamma is behind them.

    :ivar lamps: For the strip's lamps to find each other by.
    """

    lamps: Any = None

    def __init__(self, strip: SK6812) -> None:
        self.strip, self._spans = strip, Spans(len(strip), strip.bpp)
        self._unseen(strip._sk_in_turn, strip._sk_change, {"fine_levels": True})
        self._pipeline().spans = self._spans

    @property
    def options(self) -> Options:
        """A change of any option gives a new object."""
        return self.strip._sk_options

    @property
    def needs_frames(self) -> bool:
        """Whether the LEDs go to something else when no frames come, as a WLED controller's do."""
        sender = self.strip._sk_sender
        return getattr(sender and sender.output, "_sk_needs_frames", False)

    def taking_turns(self, job: Callable[[], object]) -> Callable[[], object]:
        """``job``, made to run between two frames, with no other job running."""
        if sys.implementation.name == "cpython":
            return lambda: self.strip._sk_in_turn(job)
        return job  # A board has no threads.

    def span(self, start: int, stop: int) -> Span:
        """What stands for these pixels in the other methods."""
        return Span(start, stop)

    def holds(self, span: Span) -> bool:
        """Whether its pixels still have what ``draw`` gave them."""
        return self._spans.holds(span)

    def picture(self, span: Span) -> tuple[list[float], float]:
        """Each die's mean drive there in the last frame, and the ``keep`` that shows just that."""
        options, width = self.options, len(self.options.order)
        frame = memoryview(self.strip._sk_frame)[span.start * width : span.stop * width]
        full = 255 * (span.stop - span.start) * (self.strip.brightness or 1)
        drives = [total / full for total in channel_totals(frame, wire_slots(options.order))]
        if not any(drives):
            return drives, 0
        # The limit dims the whole strip alike, so a part cannot take that over from it.
        return drives, self._pipeline().dimmed_to if span.stop - span.start == options.n else 1

    def drives_for(self, parts: Sequence[float], white_stage: str) -> list[float]:
        """What each die gets, once this white stage has worked on a colour."""
        rows = [[int(part * _FULL + 0.5)] for part in parts]
        rows += [[0]] * (len(self.options.order) - len(rows))
        if white_stage:
            mix(rows, white_stage, self._pipeline().tint, whole_steps=False)
        return [row[0] / _FULL for row in rows]

    def draw(
        self,
        span: Span,
        parts: Sequence[float],
        drives: Sequence[float],
        light: float,
        keep: float = 0,
    ) -> None:
        """Give each die ``light`` times its drive. ``show()`` then sends it.

        :param parts: The strip's own colour for those drives, which is what it stores.
        :param keep: If not 0, the picture that is there stays, and this much of it shows too.
        """
        slots, full = self._pipeline().sources, light * _FULL
        if not self._spans.holds(span):
            span.shown = None
        span.stored = b""  # Until all of it is in place.
        span.levels = [int(drive * full + 0.5) for drive in drives]
        span.keep, span.is_unsent = int(keep * 65535), True
        if span.keep:
            span.stored = bytes(self._spans.stored_in(span))
        else:
            span.stored = self._unseen(self._store, span, parts, light, slots)
        if not span.is_added:
            self._spans.add(span)

    def has_changed(self, span: Span) -> bool:
        """Whether what was drawn there would make a frame that differs from the last."""
        shown = span.shown
        if not shown or span.keep or shown[1] or self.options.max_ma is not None:
            return shown != (span.levels, span.keep)  # A limit changes the gains, so all may show.
        count, gains = (
            len(span.thresholds),
            gains_for(self.strip.brightness, self._pipeline().balance),
        )
        for now, before, gain in zip(span.levels, shown[0], gains):
            # Compare the channel's steps, summed over one pattern of thresholds.
            if scaled(now, gain) * count + 128 >> 8 != scaled(before, gain) * count + 128 >> 8:
                return True
        span.is_unsent = not self._spans.is_as_stored(span)
        return False

    def _unseen(self, change: Callable[..., T], *arguments: object) -> T:
        """Call what changes the strip, with ``auto_write`` sending no frame for it."""
        auto_write = self.strip.auto_write
        try:
            self.strip.auto_write = False
            return change(*arguments)
        finally:
            self.strip.auto_write = auto_write

    def _store(self, span: Span, parts: Sequence[float], light: float, slots: list[int]) -> bytes:
        gamma, count = self.options.gamma, span.stop - span.start
        if gamma == 1:  # A power takes a board long.
            color = [int(part * light * 255 + 0.5) for part in parts]
        else:
            color = [int((part * light) ** (1 / gamma) * 255 + 0.5) for part in parts]
        if not any(color) and any(span.levels):
            # Store at least one step, so that a script's own fill(0) is seen as a change.
            color[parts.index(max(parts))] = 1
        if count == self.options.n:
            self.strip.fill(tuple(color))
        else:
            self.strip[span.start : span.stop] = [tuple(color)] * count
        pixel = bytearray(len(slots))
        for channel in range(len(slots)):
            pixel[slots[channel]] = color[channel]
        return bytes(pixel)

    def _pipeline(self) -> Pipeline:
        if self.strip._sk_is_released:
            raise load("_pins").released()
        return self.strip._sk_light  # type: ignore[return-value]
