"""A view of any strip on which colours mean RGB(W)."""

from __future__ import annotations

from adafruit_pixelbuf import PixelBuf

from .._color import channels, position, spread
from .._warmth import mix_warmth

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from .._strip import SK6812

# The native PixelMap takes nothing but a native PixelBuf, and writes straight into its buffer.
_NATIVE = not hasattr(PixelBuf, "parse_byteorder")
if not _NATIVE:
    PixelBuf = object


def _clamped(color: Any) -> tuple[int, ...]:
    # The library's two usual forms first, since this runs for every pixel of every frame.
    if type(color) is int and not color >> 24:
        return color >> 16, color >> 8 & 255, color & 255
    if type(color) is tuple and len(color) == 3:
        r, g, b = color
        if type(r) is type(g) is type(b) is int and not (r | g | b) >> 8:
            return color
    values = channels(color)
    if min(values) < 0 or max(values) > 255:
        return tuple([min(max(value, 0), 255) for value in values])
    return values


class AdaptedPixels(PixelBuf):
    """What :func:`adapt` returns. It has a strip's indexing, ``fill``, ``show``, ``brightness``,
    ``auto_write``, ``n`` and ``kelvin``, and every colour is RGB or RGBW.

    Channels are truncated and clamped to 0-255. A pixel reads back as the tuple that was
    written to it, and an int as ``(r, g, b)``.
    """

    def __init__(self, strip: SK6812) -> None:
        self.n = n = len(strip)
        self._kind = strip.variant.kind
        self._colors = bytearray(4 * n)
        self._lengths = bytearray([strip.bpp] * n)  # Of the tuple that each pixel was given.
        self._mapped: bytearray | None = None
        if _NATIVE:
            super().__init__(n, byteorder="RGBW", auto_write=True)
            super().show()  # The only way to be handed the buffer.
        self._strip = strip

    @property
    def brightness(self) -> float:
        return self._strip.brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._strip.brightness = value

    @property
    def auto_write(self) -> bool:
        return self._strip.auto_write

    @auto_write.setter
    def auto_write(self, value: bool) -> None:
        self._strip.auto_write = value

    @property
    def bpp(self) -> int:
        return self._strip.bpp

    def kelvin(self, k: float, level: float = 1.0) -> tuple[int, ...]:
        """The colour to assign here for a white of ``k`` kelvin."""
        from .._kelvin import color_for

        options = self._strip._options.copy()
        options["white_mode"] = "auto"
        return color_for(self._strip.variant, options, k, level)

    def fill(self, color: Any) -> None:
        color = _clamped(color)
        for pixel in range(self.n):
            self._remember(pixel, color)
        self._strip.fill(self._for_strip(color))

    def show(self) -> None:
        if self._mapped and self._mapped != self._colors:
            self._take_mapped(self._mapped)
        self._strip.show()

    def __len__(self) -> int:
        return self.n

    def __iter__(self) -> Iterator[Any]:
        return (self[pixel] for pixel in range(self.n))

    def __repr__(self) -> str:
        return repr(list(self))

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return tuple([self[pixel] for pixel in range(*index.indices(self.n))])
        pixel = position(index, self.n)
        return tuple(self._colors[4 * pixel : 4 * pixel + self._lengths[pixel]])

    def __setitem__(self, index: Any, value: Any) -> None:
        if isinstance(index, slice):
            pixels = range(*index.indices(self.n))
            colors = [_clamped(color) for color in spread(value, len(pixels), self.bpp)]
            for pixel, color in zip(pixels, colors):
                self._remember(pixel, color)
            if colors:
                self._strip[index] = list(map(self._for_strip, colors))
        else:
            if type(index) is not int or not 0 <= index < self.n:
                index = position(index, self.n)
            color = _clamped(value)
            self._remember(index, color)
            self._strip[index] = self._for_strip(color)

    def _remember(self, pixel: int, color: tuple[int, ...]) -> None:
        colors, at = self._colors, 4 * pixel
        self._lengths[pixel] = length = len(color)
        colors[at] = color[0]
        colors[at + 1] = color[1]
        colors[at + 2] = color[2]
        colors[at + 3] = color[3] if length == 4 else 0
        if self._mapped:
            self._mapped[at : at + 4] = colors[at : at + 4]

    def _for_strip(self, color: tuple[int, ...]) -> tuple[int, ...]:
        """The strip's own colour for an RGB(W) one."""
        if self._kind == "rgbw":
            return color
        if len(color) == 4:
            color = tuple([min(value + color[3], 255) for value in color[:3]])
        if self._kind == "white":
            return (max(color),) * 3
        if self._kind == "rgb" or self._strip.white_mode == "auto":
            return color
        # Dies are mixed as light, so go through the strip's gamma and back.
        dies, gamma = [0, 0, 0], self._strip.gamma
        if gamma == 1:
            mix_warmth(color[0], color[1], color[2], dies)
            return tuple(dies)
        red, green, blue = [int((value / 255) ** gamma * 0xFFFFF) for value in color]
        mix_warmth(red, green, blue, dies)
        return tuple([int((light / 0xFFFFF) ** (1 / gamma) * 255 + 0.5) for light in dies])

    def _take_mapped(self, mapped: bytearray) -> None:
        """Pass on what a native PixelMap has written."""
        strip = self._strip
        auto_write, strip.auto_write = strip.auto_write, False
        try:
            for at in range(0, len(mapped), 4):
                four = mapped[at : at + 4]
                if four != self._colors[at : at + 4]:
                    self[at // 4] = tuple(four if four[3] else four[:3])
        finally:
            strip.auto_write = auto_write

    def _transmit(self, buffer: bytearray) -> None:
        if self._mapped is None:
            self._mapped = buffer
        elif self.auto_write:
            self.show()
