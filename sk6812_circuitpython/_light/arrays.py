"""The pipeline's stages on ulab's arrays, for long strips on boards that have room."""

from __future__ import annotations

from ulab import numpy as np

from .array_math import Calculator, Plane, channels, put
from .loops import LoopStages
from .pipeline import DITHER, FULL
from .table import TableStages

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class ArrayStages:
    def __init__(self, pipeline: Any) -> None:
        self._pipeline = pipeline
        n, options = pipeline.n, pipeline.options
        self._pixels: Any = None
        self._one = LoopStages(pipeline, 1)  # For a frame of one colour.
        self._one_pixel = bytearray(len(pipeline.slots))
        self._one_color = False

        self._loops = None
        if not (pipeline.stage or options["balance"] or options["dither"] or options["max_ma"]):
            self._loops = TableStages(pipeline, n)  # Gamma alone is a look-up, which ulab lacks.
            return
        self._math = Calculator(n)
        self._sent = channels(pipeline.frame, pipeline.slots)
        self._levels = []  # Left empty where the stored values are the levels.
        if pipeline.stage or options["gamma"] != 1:
            self._levels = [Plane(n) for _ in pipeline.slots]
        if pipeline.stage:
            self._spare = Plane(n), Plane(n)
        if options["dither"]:
            dither = np.array([DITHER[i & 7] >> 14 for i in range(n + 8)], dtype=np.uint8)
            self._dither = [dither[phase : phase + n] for phase in range(8)]

    def load(self, pixels: bytearray) -> None:
        pipeline = self._pipeline
        if pixels is not self._pixels:
            view, bpp = memoryview(pixels), len(pipeline.sources)
            self._first, self._later, self._earlier = view[:bpp], view[bpp:], view[:-bpp]
            self._stored = channels(pixels, pipeline.sources)
            self._pixels = pixels
        self._one_color = self._later == self._earlier and not pipeline.options["dither"]
        if self._one_color:
            self._one.load(self._first)
        elif self._loops:
            self._loops.load(pixels)
        elif self._levels:
            self._load_levels(pipeline)

    def level_totals(self) -> list[int]:
        if self._one_color:
            return [total * self._pipeline.n for total in self._one.level_totals()]
        total = self._math.total
        if self._levels:
            return [total(plane.high) * 64 + total(plane.low) // 4 for plane in self._levels]
        return [total(values) * 64 for values in self._stored]

    def frame_totals(self, frame: bytearray) -> list[int]:
        if self._one_color:
            return [total * self._pipeline.n for total in self._one.frame_totals(self._one_pixel)]
        return [self._math.total(values) for values in self._sent]

    def render(
        self, frame: bytearray, gains: list[int], thresholds: tuple[int, ...], phase: int
    ) -> None:
        if self._one_color:
            self._one.render(self._one_pixel, gains, thresholds, phase)
            _repeat(self._one_pixel, frame)
        elif self._loops:
            self._loops.render(frame, gains, thresholds, phase)
        else:
            threshold = self._dither[phase] if thresholds is DITHER else thresholds[0] >> 14
            for channel, gain in enumerate(gains):
                if self._levels:
                    plane = self._levels[channel]
                    scaled = self._math.scale(plane.high, plane.low, gain)
                else:
                    scaled = self._math.scale(self._stored[channel], None, gain)
                scaled.words += threshold
                put(self._sent[channel], scaled.high)

    def _load_levels(self, pipeline: Any) -> None:
        """Gamma and the white stage. The planes end as levels times 4: steps in the high byte."""
        curve = pipeline.curve
        for plane, values in zip(self._levels, self._stored):
            if pipeline.options["gamma"] == 1:
                put(plane.words, values)
                plane.words *= 64
            else:
                raw, i = plane.raw, 0
                for value in values:
                    raw[i] = curve[value]
                    i += 1
        planes = [plane.words for plane in self._levels]
        if pipeline.stage == "brightest":
            put(planes[1], put(planes[2], put(planes[0], self._largest(planes))))
        elif pipeline.stage == "warmth":
            self._warmth(planes)
        elif pipeline.stage:
            self._extract_white(pipeline)
        for words in planes:
            words *= 4

    def _largest(self, planes: list[Any]) -> Any:
        level = put(self._spare[0].words, planes[0])
        level += self._math.excess(planes[1], level)
        level += self._math.excess(planes[2], level)
        return level

    def _warmth(self, planes: list[Any]) -> None:
        """As ``mix_warmth``. Cool, amber and warm take the places of red, green and blue."""
        excess = self._math.excess
        red, green, blue = planes
        level = self._largest(planes)
        hot = put(self._spare[1].words, excess(red, blue))
        hot *= 3
        cold = excess(blue, red)
        warm = put(blue, level)
        warm -= cold
        put(red, excess(level, hot))
        amber = put(green, excess(hot, level))
        too_hot = excess(amber, level)
        amber -= too_hot
        warm -= too_hot

    def _extract_white(self, pipeline: Any) -> None:
        math, colors, white = self._math, self._levels[:3], self._levels[3]
        common = self._spare[0]
        put(common.words, FULL)
        for color, inverse in zip(colors, pipeline.inverses):
            common.words -= math.excess(common.words, self._in_1024ths(color, inverse))
        if len(pipeline.sources) == 3:
            white.words *= 0
        else:  # Pixels that have a W of their own are left alone.
            put(common.words, math.unless(self._stored[3], common.words))
        white.words += common.words
        if pipeline.stage == "move":
            for color, share in zip(colors, pipeline.shares):
                taken = common if share == 65536 else math.scale(common.high, common.low, share)
                color.words -= taken.words

    def _in_1024ths(self, levels: Plane, factor: int) -> Any:
        """``levels * factor >> 10``, or at least FULL where that is more."""
        if factor in (0, 1024):
            return factor and levels.words
        enough = self._spare[1]
        put(enough.words, FULL * 1024 // factor + 1)
        enough.words -= self._math.excess(enough.words, levels.words)
        fraction = self._math.scale(enough.high, enough.low, (factor & 1023) * 64)
        enough.words *= factor >> 10
        enough.words += fraction.words
        return enough.words


def _repeat(pixel: bytearray, frame: bytearray) -> None:
    view, done = memoryview(frame), len(pixel)
    view[:done] = pixel
    while done < len(frame):
        count = min(done, len(frame) - done)
        view[done : done + count] = view[:count]
        done += count
