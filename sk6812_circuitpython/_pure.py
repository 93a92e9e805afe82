"""Makes Adafruit's Python PixelBuf, which small boards use, act like the native one."""

from __future__ import annotations

import adafruit_pixelbuf

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class PixelBuf(adafruit_pixelbuf.PixelBuf):
    _steps = adafruit_pixelbuf.PixelBuf.brightness
    _level = 1.0

    @property
    def brightness(self) -> float:
        return self._level

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._level = float(min(max(value, 0), 1))
        self._steps = int(self._level * 256) / 256

    def _parse_color(self, value: Any) -> Any:
        if type(value) is tuple and len(value) in (3, 4):
            for part in value:
                if type(part) is not int or part >> 8:
                    break
            else:
                return value if len(value) == 4 else super()._parse_color(value)
        elif type(value) is int and not value >> 24:
            return super()._parse_color(value)
        from ._options.colors import parse

        return parse(value, self.bpp)

    def __getitem__(self, index: Any) -> Any:
        value = super().__getitem__(index)
        return tuple(map(tuple, value) if isinstance(index, slice) else value)

    def __setitem__(self, index: Any, value: Any) -> None:
        if type(index) is not int or not -len(self) <= index < len(self):
            from ._options.colors import assignment

            index, value = assignment(index, value, len(self), self.bpp)
        super().__setitem__(index, value)
