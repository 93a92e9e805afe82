"""The chips of the family, as plain data from their datasheets."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# One row per chip: the wire order; the least and most T0H, T0L, T1H, T1L and period in ns;
# the reset in µs; mA at idle; mA per channel. Flat, because nested tuples cost a board RAM.
# fmt: off
_SHEETS: dict[str, tuple[Any, ...]] = {
    "5050":   ("GRB",  150, 450, 750,  1050, 450,  750, 450,   750,  650, 1850,  80, 1,    20),
    "mini-e": ("GRB",  200, 400, 800, 20000, 580, 1000, 200, 20000, 1200, None,  80, 1,    12),
    "side-a": ("GRB",  200, 400, 800, 20000, 650, 1000, 200, 20000, 1200, None, 200, 0.25, 12),
    "wwa":    ("WAW",  200, 400, 800, 20000, 650, 1000, 200, 20000, 1200, None, 200, 0.25, 12),
    "white":  ("WWW",  200, 350, 550, 15000, 550, 1200, 200, 15000,  910, None,  80, 0.3,  12),
    "rgb":    ("GRB",  200, 400, 800,  1050, 650,  750, 450,   750, 1200, 1850, 200, 1,    20),
    "rgbw":   ("GRBW", 250, 400, 800,  1050, 650,  750, 450,   750, 1200, 1850, 200, 1,
               12, 12, 12, 18),
}
# fmt: on

# The kind of strip that an order's letters, sorted, belong to.
_KINDS = {"BGR": "rgb", "BGRW": "rgbw", "ACW": "wwa", "WWW": "white"}

NAMES = ("rgb", "rgbw", "wwa", "white", "5050", "mini-e", "side-a")
"""The names of the built-in variants."""


class Variant:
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
        * ``dies``: on tunable white, ``(x, y, mcd)`` for the cool, amber and warm die: CIE 1931
          chromaticity and intensity. None stands for the dies of the ``wwa`` sheet.
    """

    dies: tuple[tuple[float, float, float], ...] | None = None

    def __init__(self, name: str, *, like: str | None = None, **figures: Any) -> None:
        if figures or like not in NAMES:
            from ._describe import check_figures

            like, figures = check_figures(name, like, figures)
        row = _SHEETS[like]
        self.name = name
        self.order: str = row[0]
        self.t0h_ns = row[1:3]
        self.t0l_ns = row[3:5]
        self.t1h_ns = row[5:7]
        self.t1l_ns = row[7:9]
        self.period_ns = row[9:11]
        self.reset_us: float = row[11]
        self.idle_ma: float = row[12]
        self.channel_ma = (row[13:] * 3)[: len(self.order)]
        for field in figures:
            setattr(self, field, figures[field])

    @property
    def kind(self) -> str:
        """``"rgb"``, ``"rgbw"``, ``"wwa"`` or ``"white"``: which dies the chip has."""
        return _kind_of(self.order)

    def __repr__(self) -> str:
        return f"Variant({self.name!r})"


_made: dict[str, Variant] = {}


def get(name: str | Variant) -> Variant:
    """The built-in variant of that name, spelled in any way: ``"SK6812MINI-E"``, ``"mini_e"``."""
    if isinstance(name, Variant):
        return name
    if name not in NAMES:
        from ._arguments import variant_name

        name = variant_name(name)
    if name not in _made:
        _made[name] = Variant(name, like=name)
    return _made[name]


def _letters(order: str) -> str:
    """One letter per channel, where the sheet's WAW has one letter for two dies."""
    return "CAW" if order == "WAW" else order


def _kind_of(order: str) -> str:
    return _KINDS.get("".join(sorted(_letters(order))), "")


def _byteorder(order: str) -> str:
    """The order in R, G, B and W, the only letters that PixelBuf takes."""
    if "A" in order:
        return "".join(["RGB"["CAW".index(letter)] for letter in _letters(order)])
    return order if "R" in order else "RGB"


def _resolve(variant: Any, order: Any, bpp: Any) -> tuple[Variant, str]:
    """The variant and wire order that the constructor's three arguments amount to."""
    chip = None if variant is None else get(variant)
    if not order:
        chip = chip or get("rgbw" if bpp == 4 else "rgb")
        if bpp in (None, len(chip.order)):
            return chip, chip.order
    elif isinstance(order, str) and _kind_of(order):
        chip = chip or get(_kind_of(order))
        if chip.kind == _kind_of(order):
            return chip, order
    from ._arguments import unusual_order

    return _resolve(variant, unusual_order(chip, order, bpp), bpp)
