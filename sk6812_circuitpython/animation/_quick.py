"""Quicker ways for the adapter. What none of them applies to goes the plain way."""

from __future__ import annotations

from micropython import const

from ._adapter import AdaptedPixels, clamped

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .._basic import BasicStrip


class QuickPixels(AdaptedPixels):
    def __init__(self, strip: BasicStrip) -> None:
        super().__init__(strip)
        # For when nothing is converted, and nothing is copied for native maps.
        is_direct = not (self._options or self._copies)
        self._set_directly = getattr(strip, "__setitem__", None) if is_direct else None

    def __setitem__(self, index: Any, color: Any) -> None:
        """For one pixel, in whole numbers that are in range. It calls as little as it can."""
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
            super().__setitem__(index, color)
        elif self._set_directly:
            self._set_directly(index, shown)
        else:
            for copy in self._copies:
                copy[index] = shown
            if self._options:
                convert = self._converter() if self._options.is_outdated else self._convert
                if convert:
                    shown = convert(shown)
            self._strip[index] = shown

    def _read_all(self, values: list[Any]) -> tuple[list[Any], list[Any]]:
        if _are_all_in_range(values):
            return values, self._when_all_are_in_range(values)
        try:
            return self._when_few_differ(values)
        except TypeError:  # Lists cannot be put in a set.
            return super()._read_all(values)

    def _when_all_are_in_range(self, values: list[Any]) -> list[Any]:
        convert = self._converter()
        if not convert:
            return values
        if type(values[0]) is int:
            return list(map(convert, values))
        return [convert(red << 16 | green << 8 | blue) for red, green, blue in values]

    def _when_few_differ(self, values: list[Any]) -> tuple[list[Any], list[Any]]:
        """A pattern has few colours, so read each of them once."""
        colors = {value: clamped(value) for value in set(values)}
        shown = {value: self._for_strip(colors[value]) for value in colors}
        kept = list(map(colors.get, values))
        return kept, kept if shown == colors else list(map(shown.get, values))


def _are_all_in_range(colors: Any) -> bool:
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
