"""A quick way for strips of white dies on CPython, where a look-up beats converting a colour."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING, Any

from ._quick import QuickPixels
from ._whites import brightest

if TYPE_CHECKING:
    from .._options import Options

_MOST_COLORS = 4096


class AdaptedWhites(QuickPixels):
    """Remembers what became of each colour, for as long as the strip's options stay the same."""

    _options: Options  # A strip of white dies always has them.

    def __setitem__(self, index: Any, color: Any) -> None:
        """For one pixel, in a colour that has been seen before."""
        shown = None
        try:
            if not self._options.is_outdated and index >= 0:  # A slice fails here.
                self._colors[index], shown = self._kept[color], self._shown[color]
        except (LookupError, TypeError, ValueError):
            pass
        if shown is not None:
            self._strip.__setitem__(index, shown)
            return
        super().__setitem__(index, color)
        if type(index) is int:
            self._learn([color], [self._colors[index]], [self._for_strip(self._colors[index])])

    def _read_all(self, values: list[Any]) -> tuple[list[Any], list[Any]]:
        """For colours that have all been seen before."""
        if not self._options.is_outdated:
            with suppress(KeyError, TypeError):
                kept = list(map(self._kept.__getitem__, values))
                return kept, list(map(self._shown.__getitem__, values))
        kept, shown = super()._read_all(values)
        self._learn(values, kept, shown)
        return kept, shown

    def _follow_options(self) -> None:
        self._kept: dict[object, object] = {}
        self._shown: dict[object, Any] = {}
        super()._follow_options()
        if self._options.order == "WWW":  # It could take any colour, but it shows greys sooner.
            self._convert = brightest

    def _learn(self, colors: list[Any], kept: list[Any], shown: list[Any]) -> None:
        if len(self._kept) > _MOST_COLORS:
            self._kept, self._shown = {}, {}
        with suppress(TypeError):  # A list cannot be looked up.
            self._kept.update(zip(colors, kept))
            self._shown.update(zip(colors, shown))
