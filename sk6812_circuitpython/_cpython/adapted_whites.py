"""``adapt`` for strips of white dies on CPython, where looking a colour up beats converting it."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING, Any

from ..animation._adapter import AdaptedPixels
from ..animation._whites import brightest

if TYPE_CHECKING:
    from collections.abc import Callable

    from .. import SK6812
    from .._controller import Controller

_MOST_COLORS = 4096


class AdaptedWhites(AdaptedPixels):
    """Remembers what became of each colour, for as long as the strip's options stay the same."""

    _controller: Controller  # A strip of white dies always has one.

    def __init__(self, strip: SK6812) -> None:
        super().__init__(strip)
        self._forget()

    def __setitem__(self, index: Any, color: Any) -> None:
        try:
            if self._controller.options is self._known_for and index >= 0:  # A slice fails here.
                shown = self._shown[color]
                self._colors[index] = self._kept[color]
            else:
                shown = None
        except (LookupError, TypeError, ValueError):
            shown = None
        if shown is not None:
            self._strip.__setitem__(index, shown)
            return
        super().__setitem__(index, color)
        if type(index) is int:
            self._learn([color], [self._colors[index]], [self._for_strip(self._colors[index])])

    def _read_all(self, values: list[Any]) -> tuple[list[Any], list[Any]]:
        try:
            if self._controller.options is self._known_for:
                return (
                    list(map(self._kept.__getitem__, values)),
                    list(map(self._shown.__getitem__, values)),
                )
        except (KeyError, TypeError):
            pass
        kept, shown = super()._read_all(values)
        self._learn(values, kept, shown)
        return kept, shown

    def _converter(self) -> Callable[[int], int] | None:
        # A white strip could take the colours as they are, but it shows greys sooner.
        self._convert = (
            brightest if self._controller.options.kind == "white" else super()._converter()
        )
        return self._convert

    def _learn(self, colors: list[Any], kept: list[Any], shown: list[Any]) -> None:
        if self._controller.options is not self._known_for or len(self._kept) > _MOST_COLORS:
            self._forget()
        with suppress(TypeError):  # A list cannot be looked up.
            self._kept.update(zip(colors, kept))
            self._shown.update(zip(colors, shown))

    def _forget(self) -> None:
        self._kept: dict[object, object] = {}
        self._shown: dict[object, Any] = {}
        self._known_for = self._controller.options
