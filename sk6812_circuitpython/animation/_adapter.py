"""A view of any strip on which colours mean RGB(W), written plainly. _quick.py speeds it up."""

from __future__ import annotations

from micropython import const

from .._arguments.colors import channels, position, refuse_loose_channels, spread

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any, NoReturn, TypeVar

    from .._arguments.colors import Color
    from .._basic import BasicStrip
    from .._options import Options

    Adapter = TypeVar("Adapter", bound="AdaptedPixels")

# The native PixelMap takes nothing but a native PixelBuf, so where there is one the adapter is one.
try:
    import _pixelmap  # noqa: F401  Tried first, so that a board without it never loads _maps.

    from ._maps import ORDER, NativeMaps, PixelBuf  # type: ignore[attr-defined]
except ImportError:
    PixelBuf = object
if hasattr(PixelBuf, "parse_byteorder"):  # Only the one written in Python has this.
    PixelBuf = object


def clamped(color: object) -> Any:
    """A colour, truncated and clamped: as 0xRRGGBB, or as a tuple if it has a W."""
    values = channels(color)
    if min(values) < 0 or max(values) > 255:
        values = tuple([min(max(value, 0), 255) for value in values])
    return values if len(values) == 4 else values[0] << 16 | values[1] << 8 | values[2]


class AdaptedPixels(PixelBuf):
    """What :func:`adapt` returns. It has a strip's indexing, ``fill``, ``show``, ``brightness``,
    ``auto_write``, ``n``, ``kelvin`` and ``deinit``, and every colour is RGB or RGBW.

    Channels are truncated and clamped to 0-255. A pixel reads back as the tuple that was
    written to it, and an int as ``(r, g, b)``.
    """

    _maps: NativeMaps | None = None
    _is_ready = False
    # A strip with no colour dies needs colours converted, in a way that these options decide.
    _options: Options | None = None
    _convert: Callable[[int], int] | None = None

    def __init__(self, strip: BasicStrip) -> None:
        self.n = n = len(strip)
        self._strip = strip
        self._has_w = strip.bpp == 4
        self._colors: list[Any] = [(0, 0, 0, 0) if self._has_w else 0] * n  # As they were written.
        if "R" not in strip.byteorder:
            self._follow_options()
        self._copies: tuple[Any, ...] = ()  # Where else each colour is written, for native maps.
        if PixelBuf is not object:
            super().__init__(n, byteorder=ORDER, auto_write=True)
            self._maps = NativeMaps(self, n)
            self._copies = (self._maps.own, self._maps.seen)
            super().show()  # The only way to be handed the buffer.
        self._is_ready = True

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
        if not self._options:
            return self._strip.kelvin(k, level)
        from .._changes import changed
        from .._light.whites import color_of

        return color_of(changed(self._strip, {"white_mode": "auto"}), k, level)

    def fill(self, color: Color, *_loose: NoReturn) -> None:
        if _loose:
            refuse_loose_channels(color, _loose)
        color = clamped(color)
        self._remember_fill(color)
        self._strip.fill(self._for_strip(color))

    def show(self) -> None:
        if self._maps:
            self._maps.pass_on(self)
        self._strip.show()

    def deinit(self) -> None:
        self._remember_fill((0, 0, 0, 0) if self._has_w else 0)
        self._strip.deinit()

    def __enter__(self: Adapter) -> Adapter:
        return self

    def __exit__(self, type: object, value: object, traceback: object) -> None:
        self.deinit()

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
        if type(index) is not int or not 0 <= index < self.n:
            index = position(index, self.n)
        color = self._colors[index]
        return (color >> 16, color >> 8 & 255, color & 255) if type(color) is int else color

    def __setitem__(self, index: Any, color: Any) -> None:
        if isinstance(index, slice):
            pixels = range(*index.indices(self.n))
            if type(color) is not list or len(color) != len(pixels):
                color = list(spread(color, len(pixels), self.bpp))
            if not color:
                return
            kept, shown = self._read_all(color)
            if pixels.step == 1:
                self._colors[pixels.start : pixels.stop] = kept
            else:  # A board's lists take no steps.
                for pixel, each in zip(pixels, kept):
                    self._colors[pixel] = each
        else:
            index, kept = position(index, self.n), clamped(color)
            self._colors[index], shown = kept, self._for_strip(kept)
        for copy in self._copies:
            copy[index] = kept
        self._strip[index] = shown

    def _read_all(self, values: list[Any]) -> tuple[list[Any], list[Any]]:
        """The colours to remember, and those to give the strip."""
        kept = [clamped(value) for value in spread(values, len(values), self.bpp)]
        return kept, [self._for_strip(color) for color in kept]

    def _for_strip(self, color: Any) -> Any:
        """The strip's own colour for a clamped one."""
        if type(color) is tuple and not self._has_w:
            red, green, blue = [min(level + color[3], 255) for level in color[:3]]
            color = red << 16 | green << 8 | blue
        convert = self._converter()
        return convert(color) if convert else color

    def _converter(self) -> Callable[[int], int] | None:
        if self._options and self._options.is_outdated:
            self._follow_options()
        return self._convert

    def _follow_options(self) -> None:
        from .._options import options_of
        from ._whites import converter_for

        options = options_of(self._strip)
        self._convert, self._options = converter_for(options), options

    def _remember_fill(self, color: Color) -> None:
        self._colors = [color] * self.n
        for copy in self._copies:
            copy.fill(color)

    def _transmit(self, buffer: bytearray) -> None:
        if not self._is_ready and self._maps:
            self._maps.buffer = buffer
        elif self.auto_write:
            self.show()
