"""The chips of the family, and the way to describe one of your own."""

from __future__ import annotations

from ._sheets import SHEETS, Sheet, kind_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

NAMES = tuple([row[0] for row in SHEETS])
"""The names of the built-in variants."""


class Variant(Sheet):
    """What a datasheet says about a chip. Make one to describe a chip that is not built in::

        WS2812B = Variant("WS2812B", like="rgb", t0h_ns=(220, 380), reset_us=280)

    :param name: What errors and reports call it.
    :param like: The built-in variant that supplies every figure not given. The default is
        the one that ``order`` or ``name`` suggests, or ``"rgb"``.
    :param figures: Any of the following, which are also attributes.

        * ``order``: the channels on the wire, such as ``"GRBW"``.
        * ``t0h_ns``, ``t0l_ns``, ``t1h_ns``, ``t1l_ns``, ``period_ns``: each a window
          ``(least, most)``. The period's ``most`` may be None.
        * ``reset_us``: the low that latches a frame.
        * ``channel_ma``: the current of each channel at 255, in a colour's order.
        * ``idle_ma``: the current of a dark pixel.
        * ``dies``: ``(x, y, intensity)`` for each LED in a pixel, in a colour's order: its
          CIE 1931 chromaticity, and its light at 255 in any one unit, such as mcd.
    """

    def __init__(self, name: str, *, like: Any = None, **figures: Any) -> None:
        if figures or like not in NAMES:
            from ._options.figures import check_figures

            like, figures = check_figures(name, like, figures, get)
        super().__init__(like)
        self.name = name
        row = self.row
        self.t0h_ns = row[3:5]
        self.t0l_ns = row[5:7]
        self.t1h_ns = row[7:9]
        self.t1l_ns = row[9:11]
        self.period_ns = row[11:13]
        self.reset_us: float = row[13]
        for name in figures:
            setattr(self, name, figures[name])

    @property
    def kind(self) -> str:
        """``"rgb"``, ``"rgbw"``, ``"wwa"`` or ``"white"``: which LEDs the chip has."""
        return kind_of(self.order)

    def __repr__(self) -> str:
        return f"Variant({self.name!r})"


_made: dict[Any, Variant] = {}


def get(name: str | Variant) -> Variant:
    """The built-in variant of that name, spelled in any way: ``"SK6812MINI-E"``, ``"mini_e"``."""
    if isinstance(name, Variant):
        return name
    tint_k = None
    if name not in NAMES:
        from ._options.names import read_name

        name, ending = read_name(name)
        if name == "rgbw":
            tint_k = {"ww": 3000, "nw": 4500, "cw": 6500}.get(ending)
    if (name, tint_k) not in _made:
        _made[name, tint_k] = Variant(name, like=name)
        _made[name, tint_k].tint_k = tint_k
    return _made[name, tint_k]
