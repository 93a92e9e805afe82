"""The stages that move light between a pixel's channels, as plain loops.

Values are assigned one to a line, since a board makes a tuple of `a, b, c = x, y, z`.
"""

from __future__ import annotations

from array import array

from .warmth import mix_warmth

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class WhiteLoops:
    def __init__(self, pipeline: Any, size: int) -> None:
        self._pipeline = pipeline
        self._levels = array("H", bytes(2 * size))

    def run(self, pixels: Any) -> Any:
        """The level of each channel, in the order of the wire."""
        stage, curve = self._pipeline.stage, self._pipeline.curve
        if stage == "brightest":
            self._brightest(pixels, curve, self._levels)
        elif stage == "warmth":
            self._warmth(pixels, curve, self._levels)
        else:
            self._extract_white(pixels, curve, self._levels, stage == "move")
        return self._levels

    def _brightest(self, pixels: Any, curve: Any, levels: Any) -> None:
        for i in range(0, len(levels), 3):
            level = curve[max(pixels[i], pixels[i + 1], pixels[i + 2])]
            levels[i] = levels[i + 1] = levels[i + 2] = level

    def _warmth(self, pixels: Any, curve: Any, levels: Any) -> None:
        r, g, b = self._pipeline.slots
        dies = [0, 0, 0]
        for i in range(0, len(levels), 3):
            mix_warmth(curve[pixels[i + r]], curve[pixels[i + g]], curve[pixels[i + b]], dies)
            levels[i + r] = dies[0]
            levels[i + g] = dies[1]
            levels[i + b] = dies[2]

    def _extract_white(self, pixels: Any, curve: Any, levels: Any, take_out: bool) -> None:
        pipeline = self._pipeline
        r, g, b, w = pipeline.slots
        stored_r, stored_g, stored_b = pipeline.sources[:3]
        share_r, share_g, share_b = pipeline.shares
        per_r, per_g, per_b = pipeline.inverses
        bpp = len(pipeline.sources)
        at = 0
        for i in range(0, len(levels), 4):
            red = curve[pixels[at + stored_r]]
            green = curve[pixels[at + stored_g]]
            blue = curve[pixels[at + stored_b]]
            if bpp == 4 and pixels[at + w]:
                white = curve[pixels[at + w]]
            else:
                white = min(red * per_r, green * per_g, blue * per_b) >> 10
                if take_out:
                    red -= white * share_r >> 16
                    green -= white * share_g >> 16
                    blue -= white * share_b >> 16
            levels[i + r] = red
            levels[i + g] = green
            levels[i + b] = blue
            levels[i + w] = white
            at += bpp
