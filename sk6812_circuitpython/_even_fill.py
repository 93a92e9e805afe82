"""Fills a strip with one light, in finer steps than a colour has: for Lamp and the effects."""

from __future__ import annotations

from micropython import const

from ._chips import kind_of
from ._light import gains_for
from ._light.exact import ExactFill
from ._light.kelvin import dies_of
from ._light.white_loops import mix, scaled
from ._light.whites import parts_for
from ._options import options_of
from ._pins import released

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ._light.pipeline import Pipeline
    from ._options import Options
    from ._strip import SK6812

_FULL = 255 * 256  # As a level.


class Shade:
    """A colour at full light. All its numbers are fractions of light, so gamma is behind them.

    :ivar parts: The strip's own colour for it.
    :ivar drives: What each die gets, once the white mode has done its work.
    """

    def __init__(self, parts: Sequence[float], drives: Sequence[float]) -> None:
        self.parts, self.drives = parts, drives


class EvenFill:
    def __init__(self, strip: SK6812) -> None:
        self._strip = strip
        if not self.options.fine_levels:
            self._unseen(lambda: strip._sk_change({"fine_levels": True}))

    @property
    def options(self) -> Options:
        return options_of(self._strip)

    def white(self, k: float) -> Shade:
        options = self.options
        return self._shade(parts_for(options, k))

    def color(self, color: Sequence[int]) -> Shade:
        """An RGB or RGBW colour, which means what it does through ``adapt``."""
        options = self.options
        if len(color) > options.bpp:
            color = [min(value + color[3], 255) for value in color[:3]]
        elif len(color) < options.bpp:  # As in a PixelBuf, a grey goes to W.
            color = [0, 0, 0, color[0]] if min(color) == max(color) else list(color) + [0]
        parts = [(value / 255) ** options.gamma for value in color]
        if kind_of(options.order) == "white":
            parts = [max(parts)] * 3
        elif kind_of(options.order) == "wwa" and not options.white_stage:
            parts = self._mixed(parts, "warmth")
        return self._shade(parts)

    def luminance(self, shade: Shade) -> float:
        options = self.options
        dies = dies_of(options.variant, kind_of(options.order), None)
        return sum([drive * die[2] for drive, die in zip(shade.drives, dies)])

    def between(self, start: Shade, end: Shade, part: float) -> Shade:
        """A mix of the two, whose brightness to the eye is ``part`` of the way between theirs."""
        first, last = self.luminance(start), self.luminance(end)
        if abs(last - first) > last / 100:  # The eye follows the cube root of the light.
            wanted = (first ** (1 / 3) * (1 - part) + last ** (1 / 3) * part) ** 3
            part = min(max((wanted - first) / (last - first), 0), 1)
        return Shade(
            [a + (b - a) * part for a, b in zip(start.parts, end.parts)],
            [a + (b - a) * part for a, b in zip(start.drives, end.drives)],
        )

    def draw(self, shade: Shade, light: float) -> bool:
        """Fill with a fraction of the shade's light, and leave ``show()`` to the caller.

        Returns whether that will send a frame that differs from the last.
        """
        strip, options, pipeline = self._strip, self.options, self._pipeline()
        levels = [int(drive * light * _FULL + 0.5) for drive in shade.drives]
        undo_gamma = 1 / options.gamma
        color = [int((max(part, 0) * light) ** undo_gamma * 255 + 0.5) for part in shade.parts]
        if any(levels) and not any(color):  # Or a fill with black could not be told from this.
            color[shade.parts.index(max(shade.parts))] = 1
        exact = pipeline.exact_fill = pipeline.exact_fill or ExactFill(options.n, pipeline.sources)
        exact.set(levels, color)
        self._unseen(lambda: strip.fill(tuple(color)))
        if not exact.shown or options.max_ma is not None:  # A limit changes the gains.
            return levels != exact.shown
        count = len(exact.thresholds)
        for level, shown, gain in zip(
            levels, exact.shown, gains_for(strip.brightness, pipeline.balance)
        ):
            # The channel's steps, summed over one pattern of thresholds.
            if scaled(level, gain) * count + 128 >> 8 != scaled(shown, gain) * count + 128 >> 8:
                return True
        return False

    def _unseen(self, change: Callable[[], object]) -> None:
        """Change the strip without sending a frame."""
        auto_write = self._strip.auto_write
        try:
            self._strip.auto_write = False
            change()
        finally:
            self._strip.auto_write = auto_write

    def _pipeline(self) -> Pipeline:
        if self._strip._sk_light is self._strip._sk_black:
            raise released()
        return self._strip._sk_light  # type: ignore[return-value]

    def _shade(self, parts: Sequence[float]) -> Shade:
        return Shade(parts, self._mixed(parts, self.options.white_stage))

    def _mixed(self, parts: Sequence[float], white_stage: str) -> list[float]:
        """What a white stage makes of one pixel."""
        rows = [[int(max(part, 0) * _FULL + 0.5)] for part in parts]
        rows += [[0]] * (len(self.options.order) - len(rows))
        if white_stage:
            mix(rows, white_stage, self._pipeline().tint, whole_steps=False)
        return [row[0] / _FULL for row in rows]
