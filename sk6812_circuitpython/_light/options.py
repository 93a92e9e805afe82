"""A strip's light options."""

from __future__ import annotations

from .._chips import figures_of, kind_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types as t

NAMES = ("white_mode", "white_kelvin", "gamma", "balance", "max_ma", "dither")


class Options:
    """Never changed once in use: a change makes a new one, so a frame sees one whole set.

    ``variant``, ``order``, ``bpp`` and ``n`` say what strip they are for.

    :ivar white_stage: How light moves between a pixel's channels: "move" or "add" to W, "warmth",
        "brightest", or "" for not at all.
    :ivar change_levels: Whether any option other than the white mode has work to do.
    """

    white_mode = "direct"
    gamma = 1.0
    balance: tuple[float, ...] | None = None
    max_ma: float | None = None
    dither: bool | str = False
    fills_exactly = False  # An EvenFill needs the pipeline even with every option off.

    def __init__(
        self,
        variant: str | t.Variant | None,
        order: str,
        bpp: int,
        n: int,
        given: dict[str, object] | None = None,
    ) -> None:
        kind = self.kind = kind_of(order)
        self.variant, self.order, self.bpp, self.n = variant or kind, order, bpp, n
        self.white_kelvin: float | None = getattr(variant, "tint_k", None)
        if kind == "white" or bpp < len(order):
            self.white_mode = "auto"
        self._given = given or {}
        for name, value in self._given.items():
            if value is not None:
                setattr(self, name, value)

        self.white_stage = "add" if self.white_mode == "boost" else ""
        if self.white_mode == "auto":
            self.white_stage = {"rgbw": "move", "wwa": "warmth", "white": "brightest"}.get(kind, "")
        is_scaled = self.gamma != 1 or min(self.balance or (1,)) < 1 or self.max_ma is not None
        self.change_levels = is_scaled or self.dither or self.fills_exactly

    def replaced(self, changes: dict[str, t.Any]) -> Options:
        """A copy with these changes. None puts an option back to its default."""
        given = self._given.copy()
        for name, value in changes.items():
            allowed = None if value is None else self.allowed(name)
            if type(value) in (int, float) and type(allowed) is tuple:
                is_plain = allowed[0] <= value <= allowed[1]
                value = float(value) if is_plain else value
            elif value is None:
                is_plain = name not in ("gamma", "dither")
            else:
                is_plain = type(value) in (str, bool) and type(allowed) is list and value in allowed
            if not is_plain:
                from .._arguments.light import read_option

                value = read_option(name, value, self)
            given[name] = value
        return Options(self.variant, self.order, self.bpp, self.n, given)

    def allowed(self, name: str) -> t.Any:
        """An option's range as a tuple, or its choices as a list; None if it has neither."""
        if name == "max_ma":
            return self.n * figures_of(self.variant).idle_ma, 100000000
        is_rgbw = self.kind == "rgbw"
        return {
            "white_mode": ["direct", "auto"] + ["boost"] * is_rgbw,
            "white_kelvin": (1500, 15000) if is_rgbw else None,
            "gamma": (0.1, 10),
            "dither": [False, True, "space"],
            "fills_exactly": [True],
        }.get(name)
