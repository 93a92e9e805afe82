"""The chips of the family. Each one's figures are a file here, loaded only if they are used."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Die, Window

# Each built-in variant, and the order of its channels on the wire.
ORDERS = {
    "rgb": "GRB",
    "rgbw": "GRBW",
    "wwa": "WAW",
    "white": "WWW",
    "5050": "GRB",
    "mini-e": "GRB",
    "side-a": "GRB",
}


def channels_of(order: str) -> str:
    """A letter for each number of a colour, in the order in which a script writes them."""
    if "A" in order:
        return "CAW" if "C" in order else "WAW"
    return "WWW" if order == "WWW" else "RGBW"[: len(order)]


class Variant:
    """What a datasheet says about a chip. Make one to describe a chip that is not built in::

        WS2812B = Variant("WS2812B", like="rgb", t0h_ns=(220, 380), reset_us=280)

    :param name: What errors and reports call it.
    :param like: The variant that supplies every figure not given. The default is the built-in
        one that ``order`` or ``name`` suggests, or ``"rgb"``.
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

    if TYPE_CHECKING:
        name: str
        order: str
        t0h_ns: tuple[float, float]
        t0l_ns: tuple[float, float]
        t1h_ns: tuple[float, float]
        t1l_ns: tuple[float, float]
        period_ns: Window
        reset_us: float
        channel_ma: tuple[float, ...]
        idle_ma: float
        dies: tuple[Die, ...] | None
        tint_k: int | None  # The white that an RGBW part number names.

    def __init__(self, name: str, *, like: str | Variant | None = None, **figures: object) -> None:
        from ..variants import describe

        describe(self, name, like, figures)

    @property
    def kind(self) -> str:
        """``"rgb"``, ``"rgbw"``, ``"wwa"`` or ``"white"``: which LEDs the chip has."""
        from .lookup import kind_of

        return kind_of(self.order)

    def __repr__(self) -> str:
        return f"Variant({self.name!r})"
