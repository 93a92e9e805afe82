"""Runs of pixels whose light is finer than their stored colours can hold."""

from __future__ import annotations

from micropython import const

from .dither import repeated, scattered

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from . import Recipe, Stages


class Span:
    """The strip stores the nearest colour that it can, as for any fill.

    For as long as these pixels hold just that, the light shows ``levels`` in its place, spread
    along them by ``thresholds``. So whatever a script draws there afterwards is its own.

    :ivar stored: What its pixels hold: all their bytes, or those of one if they are alike.
    :ivar keep: The gain at which the stored colours show as well, for a fade from a picture.
    :ivar shown: The ``levels`` and ``keep`` of the last frame; None if the script drew that.
    """

    stored = b""
    levels: list[int]
    keep = 0
    shown: tuple[list[int], int] | None = None
    is_added = is_unsent = False

    def __init__(self, start: int, stop: int) -> None:
        self.start, self.stop = start, stop
        self.thresholds = scattered(stop - start)


class Spans:
    """Those of one strip. No two of them overlap.

    :ivar pixels: The stored colours, as they were last handed over for a frame.
    """

    def __init__(self, n: int, bpp: int) -> None:
        self._n, self._width = n, bpp
        self._all: list[Span] = []
        self._showing: list[Span] = []
        self._thresholds: dict[bytes, bytes] = {}  # For those, by the pattern of the other pixels.
        self._loaded: Stages | None = None
        self.pixels = memoryview(b"")

    def add(self, span: Span) -> None:
        """It takes the place of any that it overlaps."""
        for other in self._all:
            other.is_added = other.stop <= span.start or other.start >= span.stop
        self._all = [other for other in self._all if other.is_added] + [span]
        span.is_added = True

    def stored_in(self, span: Span) -> memoryview:
        return self.pixels[span.start * self._width : span.stop * self._width]

    def is_as_stored(self, span: Span) -> bool:
        view, size = self.stored_in(span), len(span.stored)
        return size > 0 and view[:size] == span.stored and view[size:] == view[:-size]

    def holds(self, span: Span) -> bool:
        """Whether nothing else has been drawn over it."""
        return span.is_added and (span.is_unsent or self.is_as_stored(span))

    def load(self, pixels: bytearray, stages: Stages, recipe: Recipe, pattern: bytes) -> bytes:
        """In place of ``stages.load``. Returns the thresholds, or none if no span is showing."""
        self.pixels = memoryview(pixels)
        showing, covered = [], 0
        for span in self._all:
            span.is_unsent, span.shown = False, None
            if self.is_as_stored(span):
                span.shown = span.levels, span.keep
                showing.append(span)
                covered += 0 if span.keep else span.stop - span.start
        if not showing:
            return b""
        if covered < self._n or stages is not self._loaded:
            stages.load(pixels, recipe)
            self._loaded = stages
        for span in showing:
            stages.fill(span.levels, span.start, span.stop, span.keep)

        if showing[0].stop - showing[0].start == self._n:
            return showing[0].thresholds
        if showing != self._showing:
            self._showing, self._thresholds = showing, {}
        if pattern not in self._thresholds:
            thresholds = bytearray(repeated(pattern, self._n))
            for span in showing:
                thresholds[span.start : span.stop] = repeated(
                    span.thresholds, span.stop - span.start
                )
            self._thresholds[pattern] = bytes(thresholds)
        return self._thresholds[pattern]
