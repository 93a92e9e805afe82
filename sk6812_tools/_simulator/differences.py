"""Notes where a script relies on something that works here, and not on most boards.

They are the rows of the table in "Coming from another driver".
"""

from __future__ import annotations

import re
import sys
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any
from unittest.mock import patch

import adafruit_pixelbuf

from sk6812_circuitpython import _cpython
from sk6812_circuitpython._arguments.colors import length

# A script that imports one of these is not meant for a board.
_FOR_LINUX = r"(?m)^\s*(import|from)\s+(numpy|PIL|RPi|gpiozero|threading|argparse|\S*rpi_ws281x)\b"

_ONE_COLOR = "most boards do not fill a slice with one colour: write [color] * count"
_FLOAT_W = "most boards multiply a W that is a float by 255: put int() round it"
_RANGE = "most boards wrap a channel outside 0-255 round: write min(max(value, 0), 255)"
_PACKED_W = "most boards ignore the WW of 0xWWRRGGBB: write (r, g, b, w)"
_SEQUENCE = "most boards take only a tuple, a list or an int as a colour: put tuple() round it"
_LISTS = "most boards give pixels as tuples, which are not lists: put list() round them"
_W_ON_RGB = "neopixel here shows four numbers as black on an RGB strip, unlike a board: give three"
_FLAT = (
    "neopixel here misreads a flat row of channels, unlike a board: give a colour for each pixel"
)
_COUNT = "most boards refuse too few or too many colours for a slice: give one for each pixel"


def _about_a_color(color: Any, bpp: int, is_theirs: bool) -> str | None:
    if isinstance(color, int):
        return _PACKED_W if color >> 24 > 0 else None
    if length(color) not in (3, 4):
        return None
    if not isinstance(color, (tuple, list)):
        return None if hasattr(color, "pack") else _SEQUENCE
    if not all(isinstance(value, (int, float)) for value in color):
        return None
    if len(color) == bpp == 4 and isinstance(color[3], float) and color[3]:
        return _FLOAT_W
    if not all(-1 < value < 256 for value in color):
        return _RANGE
    return _W_ON_RGB if is_theirs and len(color) > bpp else None


def _about_a_slice(values: Any, count: int, bpp: int, is_theirs: bool) -> str | None:
    size = length(values)
    is_flat = size > 0 and isinstance(values[0], (int, float))
    if is_flat and size == count * bpp:
        return _FLAT if is_theirs and size > bpp else None
    is_a_color = is_flat and isinstance(values, tuple) and size in (3, 4) and max(values) < 256
    if isinstance(values, int) or (
        is_a_color and (size != count or (any(values) and not is_theirs))
    ):
        return _ONE_COLOR
    if size != count:
        return _COUNT if is_theirs and size >= 0 else None
    return next(filter(None, (_about_a_color(color, bpp, is_theirs) for color in values)), None)


class Differences:
    def __init__(self, script: str, source: str, note: Callable[[str], None]) -> None:
        self._script, self._note = script, note
        self._folder = Path(script).resolve().parent
        self._is_for_linux = bool(re.search(_FOR_LINUX, source))

    def install(self, stack: ExitStack) -> None:
        if self._is_for_linux:
            return
        for pixelbuf in (_cpython.PixelBuf, adafruit_pixelbuf.PixelBuf):
            self._watch_writes(stack, pixelbuf, pixelbuf is adafruit_pixelbuf.PixelBuf)
        for name in ("__eq__", "__ne__", "__add__", "__radd__"):
            stack.enter_context(
                patch.object(_cpython.Values, name, self._with_a_list(_cpython.Values, name))
            )
        self._watch_their_reads(stack)

    def _watch_writes(self, stack: ExitStack, pixelbuf: Any, is_theirs: bool) -> None:
        set_item, fill = pixelbuf.__setitem__, pixelbuf.fill

        def watched_set_item(pixels: Any, index: Any, value: Any) -> None:
            if (line := self._line()) and "P" not in getattr(pixels, "_byteorder_string", ""):
                if isinstance(index, slice):
                    count = len(range(len(pixels))[index])
                    self._tell(line, _about_a_slice(value, count, pixels.bpp, is_theirs))
                else:
                    self._tell(line, _about_a_color(value, pixels.bpp, is_theirs))
            set_item(pixels, index, value)

        def watched_fill(pixels: Any, color: Any, *more: Any) -> None:
            if (line := self._line()) and "P" not in getattr(pixels, "_byteorder_string", ""):
                self._tell(line, _about_a_color(color, pixels.bpp, is_theirs))
            fill(pixels, color, *more)

        stack.enter_context(
            patch.multiple(pixelbuf, __setitem__=watched_set_item, fill=watched_fill)
        )

    def _watch_their_reads(self, stack: ExitStack) -> None:
        """neopixel gives lists here, so a script can do to them what no tuple allows."""

        differences = self

        class Read(list[Any]):
            def __radd__(self, other: list[Any]) -> list[Any]:
                differences._tell(differences._line(), _LISTS)
                return [*other, *self]

        for name in ("__eq__", "__ne__", "__add__"):
            setattr(Read, name, self._with_a_list(list, name))
        for name in ("__setitem__", "append", "insert", "pop", "reverse"):
            setattr(Read, name, self._with_a_list(list, name, always=True))
        get_item = adafruit_pixelbuf.PixelBuf.__getitem__

        def watched_get_item(pixels: Any, index: Any) -> Any:
            value = get_item(pixels, index)
            return Read(value) if self._line() and type(value) is list else value

        stack.enter_context(
            patch.object(adafruit_pixelbuf.PixelBuf, "__getitem__", watched_get_item)
        )

    def _with_a_list(self, kind: type, name: str, always: bool = False) -> Callable[..., Any]:
        method = getattr(kind, name)

        def watched(values: Any, *others: Any) -> Any:
            if always or type(others[0]) is list:
                self._tell(self._line(), _LISTS)
            result = method(values, *others)
            return (
                type(values)(result)
                if name == "__add__" and type(others[0]) is type(values)
                else result
            )

        return watched

    def _line(self) -> str | None:
        """Where the script has called the caller from. None if it was a library that did."""
        frame = sys._getframe(2)
        file = frame.f_code.co_filename
        if file == self._script:
            return f"{file}, line {frame.f_lineno}"
        is_beside = file.startswith(str(self._folder)) and Path(file).parent == self._folder
        return f"{Path(file).name}, line {frame.f_lineno}" if is_beside else None

    def _tell(self, line: str | None, difference: str | None) -> None:
        if line and difference:
            self._note(f"{line}: {difference}.")
