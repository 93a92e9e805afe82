"""Two shortcuts for a long strip on a board. Each sends the same bytes as the usual stages."""

from __future__ import annotations

from micropython import const

from .loops import LoopStages

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._options import Options
    from . import Recipe, Stages, Tint


class Shortcuts:
    _pixels: bytearray | None = None
    _gamma_alone: GammaAlone | None = None

    def __init__(
        self, options: Options, frame: bytearray, slots: list[int], recipe: Recipe, has_ulab: bool
    ) -> None:
        self._width = options.bpp
        self._one_color = OneColor(frame, slots)
        mixes_channels = recipe.white_stage or options.bpp < len(slots)
        if recipe.curve and not (mixes_channels or options.balance or options.max_ma is not None):
            if len(frame) > 256:  # Or the table would be more work than the frame.
                self._gamma_alone = GammaAlone(frame, recipe, has_ulab)

    def stages_for(self, pixels: bytearray) -> Stages | None:
        if pixels is not self._pixels:
            view = memoryview(pixels)
            self._earlier, self._later = view[: -self._width], view[self._width :]
            self._pixels = pixels
        # All pixels are the same if each is the same as the one before it.
        if self._earlier == self._later:
            return self._one_color
        return self._gamma_alone  # type: ignore[return-value]


class OneColor:
    """For a strip that is filled with one colour: works out one pixel, and repeats it."""

    def __init__(self, frame: bytearray, slots: list[int]) -> None:
        self._frame, self._n = memoryview(frame), len(frame) // len(slots)
        self._pixel = bytearray(len(slots))
        self._one = LoopStages(self._pixel, slots)
        self.load, self.fill = self._one.load, self._one.fill

    def level_totals(self) -> list[int]:
        return [total * self._n for total in self._one.level_totals()]

    def render(self, gains: list[int], thresholds: bytes) -> None:
        self._one.render(gains, thresholds)
        frame, done = self._frame, len(self._pixel)
        frame[:done] = self._pixel
        while done < len(frame):  # Each copy doubles what is done.
            more = min(done, len(frame) - done)
            frame[done : done + more] = frame[:more]
            done += more

    def frame_totals(self) -> list[int]:
        return [total * self._n for total in self._one.frame_totals()]


class GammaAlone:
    """For gamma with no other option: a stored value alone decides its byte, so look that up.

    The table is the frame of a strip with one channel, whose 256 pixels have every value.
    """

    sources = [0]
    white_stage = ""
    tint: Tint | None = None
    _gain = -1  # What the table was made for.

    def __init__(self, frame: bytearray, recipe: Recipe, has_ulab: bool) -> None:
        self._frame, self._table, self.curve = frame, bytearray(256), recipe.curve
        if has_ulab:
            from .arrays import ArrayStages

            self._every_value: Stages = ArrayStages(self._table, self.sources)
        else:
            self._every_value = LoopStages(self._table, self.sources)
        self._every_value.load(bytearray(range(256)), self)

    def load(self, pixels: bytearray, recipe: Recipe) -> None:
        self._pixels = pixels

    def render(self, gains: list[int], thresholds: bytes) -> None:
        if gains[0] != self._gain:
            self._gain = -1  # In case Ctrl-C leaves the table half made.
            self._every_value.render(gains[:1], thresholds)
            self._gain = gains[0]
        frame, table, i = self._frame, self._table, 0
        for value in self._pixels:
            frame[i] = table[value]
            i += 1
