"""A view of any strip on which colours mean RGB(W)."""

from __future__ import annotations

from array import array

from adafruit_pixelbuf import PixelBuf

from .._options.colors import channels, position, refuse_loose_channels, spread

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

# The native PixelMap takes nothing but a native PixelBuf, and writes straight into its buffer.
_NATIVE = not hasattr(PixelBuf, "parse_byteorder")
if _NATIVE:
    try:
        import _pixelmap  # noqa: F401

        from ._maps import NativeMaps
    except ImportError:  # This board has no PixelMap.
        _NATIVE = False
if not _NATIVE:
    PixelBuf = object


def _plain(color: Any) -> Any:
    """A colour, truncated and clamped: as 0xRRGGBB, or as a tuple if it has a W."""
    values = channels(color)
    if min(values) < 0 or max(values) > 255:
        values = tuple([min(max(value, 0), 255) for value in values])
    return values if len(values) == 4 else values[0] << 16 | values[1] << 8 | values[2]


def _are_packed(colors: Any) -> bool:
    try:
        array("i", colors)  # Refuses all but ints, faster than any loop.
    except (TypeError, OverflowError):
        return False
    return min(colors) >= 0 and max(colors) <= 0xFFFFFF


class AdaptedPixels(PixelBuf):
    """What :func:`adapt` returns. It has a strip's indexing, ``fill``, ``show``, ``brightness``,
    ``auto_write``, ``n`` and ``kelvin``, and every colour is RGB or RGBW.

    Channels are truncated and clamped to 0-255. A pixel reads back as the tuple that was
    written to it, and an int as ``(r, g, b)``.
    """

    def __init__(self, strip: Any) -> None:
        self.n = n = len(strip)
        self._has_w = strip.bpp == 4
        self._colors: list[Any] = [(0, 0, 0, 0) if self._has_w else 0] * n  # As _plain gives them.
        self._strip: Any = None
        self._whites: Any = None
        self._maps: Any = None
        if "R" not in strip.byteorder:
            from ._whites import Whites

            self._whites = Whites(strip)
        if _NATIVE:
            super().__init__(n, byteorder="RGBW", auto_write=True)
            self._maps = NativeMaps(self)
            super().show()  # The only way to be handed the buffer.
        # Where this is written in Python, calling it is quicker than indexing the strip.
        self._set_pixel = None if _NATIVE else getattr(strip, "__setitem__", None)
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
        return (self._whites or self._strip).kelvin(k, level)

    def fill(self, color: Any, *_loose: Any) -> None:
        if _loose:
            refuse_loose_channels(color, _loose)
        color, shown = self._read(color)
        self._colors = [color] * self.n
        if self._maps:
            self._maps.fill(color)
        self._strip.fill(shown)

    def show(self) -> None:
        if self._maps:
            self._maps.pass_on()
        self._strip.show()

    def __len__(self) -> int:
        return self.n

    def __iter__(self) -> Iterator[Any]:
        return (self[pixel] for pixel in range(self.n))

    def __repr__(self) -> str:
        return repr(list(self))

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            colors = [self[pixel] for pixel in range(*index.indices(self.n))]
            return type(self._strip[:0])(colors)
        color = self._colors[position(index, self.n)]
        return color if type(color) is tuple else (color >> 16, color >> 8 & 255, color & 255)

    def __setitem__(self, index: Any, value: Any) -> None:
        # This runs for every pixel of every frame, so the library's usual forms are spelled out.
        # Any other fails before it is stored, and takes the long way.
        color = shown = None
        whites = self._whites
        try:
            if index < 0:  # A slice fails here.
                pass
            elif whites is not None:
                if whites.options is whites.features.options:
                    shown = whites.shown[value]
                    color = self._colors[index] = whites.plain[value]
            elif type(value) is not tuple:
                if type(value) is int and not value >> 24:
                    color = shown = self._colors[index] = value
            elif len(value) == 3:
                r, g, b = value
                levels = r | g | b  # Of type int only if all are.
                if not levels >> 8 and type(levels) is int:
                    color = shown = self._colors[index] = (r * 256 + g) * 256 + b
            elif self._has_w:
                r, g, b, w = value
                levels = r | g | b | w
                if not levels >> 8 and type(levels) is int:
                    color = shown = self._colors[index] = value
        except (LookupError, TypeError, ValueError, OverflowError):
            color = None
        if color is None:
            if isinstance(index, slice):
                self._set_slice(index, value)
                return
            index = position(index, self.n)
            color, shown = self._read(value)
            self._colors[index] = color
        maps = self._maps
        if maps is not None:
            maps.own[index] = maps.seen[index] = color
            self._strip[index] = shown
        elif self._set_pixel is None:
            self._strip[index] = shown
        else:
            self._set_pixel(index, shown)

    def _set_slice(self, index: slice, values: Any) -> None:
        pixels = range(*index.indices(self.n))
        colors = shown = None
        if type(values) is list and 0 < len(values) == len(pixels):
            if self._whites:
                colors, shown = self._whites.recall(values)
            elif _are_packed(values):
                colors = shown = values
        if colors is None:
            colors, shown = [], []
            for value in spread(values, len(pixels), self.bpp):
                color, for_strip = self._read(value)
                colors.append(color)
                shown.append(for_strip)
        if not colors:
            return
        if index.step in (None, 1):
            self._colors[index] = colors
        else:  # A board's lists take no steps.
            for pixel, color in zip(pixels, colors):
                self._colors[pixel] = color
        if self._maps:
            self._maps.own[index] = self._maps.seen[index] = colors
        self._strip[index] = shown

    def _read(self, value: Any) -> tuple[Any, Any]:
        """A colour's plain form, and the strip's own colour for it."""
        color = shown = _plain(value)
        if type(color) is tuple and not self._has_w:
            r, g, b = [min(level + color[3], 255) for level in color[:3]]
            shown = r << 16 | g << 8 | b
        return color, self._whites.learn(value, color, shown) if self._whites else shown

    def _transmit(self, buffer: bytearray) -> None:
        if self._strip is not None:
            if self.auto_write:
                self.show()
        else:
            self._maps.buffer = buffer
