"""A view of any strip on which colours mean RGB(W)."""

from __future__ import annotations

from .._arguments.colors import channels, position, refuse_loose_channels, spread

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any, NoReturn

    from .. import SK6812
    from .._light.options import Options
    from .._types import Color

# The native PixelMap takes nothing but a native PixelBuf, so where there is one the adapter is one.
try:
    import _pixelmap  # noqa: F401  Tried first, so that a board without it never loads _maps.

    from ._maps import ORDER, NativeMaps, PixelBuf  # type: ignore[attr-defined]
except ImportError:
    PixelBuf = object
if hasattr(PixelBuf, "parse_byteorder"):  # Only the one written in Python has this.
    PixelBuf = object


def _clamped(color: object) -> Any:
    """A colour, truncated and clamped: as 0xRRGGBB, or as a tuple if it has a W."""
    values = channels(color)
    if min(values) < 0 or max(values) > 255:
        values = tuple([min(max(value, 0), 255) for value in values])
    return values if len(values) == 4 else values[0] << 16 | values[1] << 8 | values[2]


def _are_plain(colors: Any) -> bool:
    """Whether all are 0xRRGGBB or (r, g, b), in range. Built-ins do it faster than any loop."""
    try:
        if type(colors[0]) is int:
            return type(sum(colors)) is int and min(colors) >= 0 and max(colors) <= 0xFFFFFF
        hash(tuple(colors))  # This refuses lists, which could be changed later.
        return (
            set(map(len, colors)) == {3}
            and type(sum(map(sum, colors))) is int
            and min(map(min, colors)) >= 0
            and max(map(max, colors)) <= 255
        )
    except (TypeError, ValueError, OverflowError):
        return False


class AdaptedPixels(PixelBuf):
    """What :func:`adapt` returns. It has a strip's indexing, ``fill``, ``show``, ``brightness``,
    ``auto_write``, ``n`` and ``kelvin``, and every colour is RGB or RGBW.

    Channels are truncated and clamped to 0-255. A pixel reads back as the tuple that was
    written to it, and an int as ``(r, g, b)``.
    """

    _maps: NativeMaps | None = None
    _is_ready = False
    _options: Options | None = None  # Those that _convert was made for.
    _convert: Callable[[int], int] | None = None

    def __init__(self, strip: SK6812) -> None:
        self.n = n = len(strip)
        self._strip = strip
        self._has_w = strip.bpp == 4
        self._colors: list[Any] = [(0, 0, 0, 0) if self._has_w else 0] * n  # As they were written.
        # A strip with no colour dies needs RGB colours converted, in a way that its options decide.
        self._controller = None if "R" in strip.byteorder else strip._control()
        # The shortest way to the strip, where nothing is converted or copied for native maps.
        is_direct = PixelBuf is object and not self._controller
        self._set_pixel = getattr(strip, "__setitem__", None) if is_direct else None
        self._copies: tuple[Any, ...] = ()  # Where else each colour is written, for native maps.
        if PixelBuf is not object:
            super().__init__(n, byteorder=ORDER, auto_write=True)
            self._maps = NativeMaps(self)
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
        if not self._controller:
            return self._strip.kelvin(k, level)
        from .._light.kelvin import color_for

        options = self._controller.options.replaced({"white_mode": "auto"})
        return color_for(options.variant, options.order, options, k, level)

    def fill(self, color: Color, *_loose: NoReturn) -> None:
        if _loose:
            refuse_loose_channels(color, _loose)
        color = _clamped(color)
        self._remember_fill(color)
        self._strip.fill(self._for_strip(color))

    def show(self) -> None:
        if self._maps:
            self._maps.pass_on(self)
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
        if type(index) is not int or not 0 <= index < self.n:
            index = position(index, self.n)
        color = self._colors[index]
        return (color >> 16, color >> 8 & 255, color & 255) if type(color) is int else color

    def __setitem__(self, index: Any, color: Any) -> None:
        # This runs for every pixel of every frame, so the usual colours are spelled out. Anything
        # else fails before it is stored, and is left to _assign.
        shown: Any = None
        try:
            if index < 0:  # A slice fails here.
                pass
            elif type(color) is int:
                if not color >> 24:
                    shown = self._colors[index] = color
            elif type(color) is not tuple:
                pass
            elif len(color) == 3:
                red, green, blue = color
                bits = red | green | blue  # It is an int only if they all are.
                if not bits >> 8 and type(bits) is int:
                    shown = self._colors[index] = (red * 256 + green) * 256 + blue
            elif self._has_w:
                red, green, blue, white = color
                bits = red | green | blue | white
                if not bits >> 8 and type(bits) is int:
                    shown = self._colors[index] = color
        except (IndexError, TypeError, ValueError):
            pass
        if shown is None:
            self._assign(index, color)
            return
        if self._set_pixel:
            self._set_pixel(index, shown)
            return
        for copy in self._copies:
            copy[index] = shown
        controller = self._controller
        if controller:
            convert = self._convert if controller.options is self._options else self._converter()
            if convert:
                shown = convert(shown)
        self._strip[index] = shown

    def _assign(self, index: Any, color: Any) -> None:
        if isinstance(index, slice):
            self._set_slice(index, color)
            return
        index, color = position(index, self.n), _clamped(color)
        self._colors[index] = color
        for copy in self._copies:
            copy[index] = color
        self._strip[index] = self._for_strip(color)

    def _set_slice(self, index: slice, values: Any) -> None:
        pixels = range(*index.indices(self.n))
        if type(values) is not list or len(values) != len(pixels):
            values = list(spread(values, len(pixels), self.bpp))
        if not values:
            return
        colors, shown = self._read_all(values)
        if pixels.step == 1:
            self._colors[pixels.start : pixels.stop] = colors
        else:  # A board's lists take no steps.
            for pixel, color in zip(pixels, colors):
                self._colors[pixel] = color
        for copy in self._copies:
            copy[index] = colors
        self._strip[index] = shown

    def _read_all(self, values: list[Any]) -> tuple[list[Any], list[Any]]:
        """The colours to remember, and those to give the strip."""
        convert = self._converter()
        if _are_plain(values):
            if not convert:
                return values, values
            if type(values[0]) is int:
                return values, list(map(convert, values))
            return values, [convert(red << 16 | green << 8 | blue) for red, green, blue in values]
        try:  # A pattern has few colours, so read each of them once.
            colors = {value: _clamped(value) for value in set(values)}
        except TypeError:
            values = [_clamped(value) for value in spread(values, len(values), self.bpp)]
            return values, [self._for_strip(color) for color in values]
        shown = {value: self._for_strip(colors[value]) for value in colors}
        kept = list(map(colors.get, values))
        return kept, kept if shown == colors else list(map(shown.get, values))

    def _for_strip(self, color: Any) -> Any:
        """The strip's own colour for a clamped one."""
        if type(color) is tuple and not self._has_w:
            red, green, blue = [min(level + color[3], 255) for level in color[:3]]
            color = red << 16 | green << 8 | blue
        convert = self._converter()
        return convert(color) if convert else color

    def _converter(self) -> Callable[[int], int] | None:
        if self._controller and self._controller.options is not self._options:
            from ._whites import converter_for

            options = self._controller.options
            self._convert, self._options = converter_for(options), options
        return self._convert

    def _remember_fill(self, color: Color) -> None:
        self._colors = [color] * self.n
        for copy in self._copies:
            copy.fill(color)

    def _transmit(self, buffer: bytearray) -> None:
        if not self._is_ready and self._maps:
            self._maps.buffer = buffer
        elif self.auto_write:
            self.show()
