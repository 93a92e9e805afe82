"""Makes Adafruit's Python PixelBuf, which small boards use, act like the native one."""

from __future__ import annotations

from adafruit_pixelbuf import PixelBuf

from ._color import parse, position, spread

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class PurePixelBuf(PixelBuf):
    def __init__(self, size: int, **options: Any) -> None:
        super().__init__(size, **options)
        self.show: Any = self.show  # Found at once, not after a search of three classes.

    def _parse_color(self, value: Any) -> tuple[int, int, int, int]:
        return parse(value, self.bpp)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return tuple(map(tuple, super().__getitem__(index)))
        return tuple(super().__getitem__(position(index, len(self))))

    def __setitem__(self, index: Any, value: Any) -> None:
        if isinstance(index, slice):
            colors = spread(value, len(range(*index.indices(len(self)))), self.bpp)
            for color in colors:  # A bad colour must be found before any is stored.
                parse(color, self.bpp)
            # As a list, because the base class reads a short tuple as one colour.
            super().__setitem__(index, colors if isinstance(colors, list) else list(colors))
        else:
            super().__setitem__(position(index, len(self)), value)
