"""A strip's light options."""

from __future__ import annotations

from .._chips.lookup import figures_of, kind_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._chips import Variant


class Options:
    """Never changed once in use: a change makes a new one, so a frame sees one whole set.

    ``variant``, ``order``, ``bpp`` and ``n`` say what strip they are for.
    """

    white_mode = "direct"
    white_kelvin: float | None = None
    gamma = 1.0
    balance: tuple[float, ...] | None = None
    max_ma: float | None = None
    dither: bool | str = False
    exact_fills = False  # Set by a lamp, which needs the light even with every option off.

    def __init__(self, variant: str | Variant, order: str, bpp: int, n: int) -> None:
        self.variant, self.order, self.bpp, self.n = variant, order, bpp, n
        self.kind = kind_of(order)
        self._given: dict[str, object] = {}
        self.white_kelvin = getattr(variant, "tint_k", None)
        if self.kind == "white" or bpp < len(order):
            self.white_mode = "auto"

    def replaced(self, changes: dict[str, object]) -> Options:
        """A copy with these changes. None puts an option back to its default."""
        new = Options(self.variant, self.order, self.bpp, self.n)
        new._given.update(self._given)
        for name, value in changes.items():
            new._given[name] = self._read(name, value)
        for name, value in new._given.items():
            if value is not None:
                setattr(new, name, value)
        return new

    def white_stage(self) -> str:
        """How light moves between channels: "move" or "add" to W, "warmth", "brightest", or ""."""
        if self.white_mode == "auto":
            return {"rgbw": "move", "wwa": "warmth", "white": "brightest"}.get(self.kind, "")
        return "add" if self.white_mode == "boost" else ""

    def need_light(self) -> bool:
        """Whether the stored colours, dimmed, are not already the frame."""
        return bool(
            self.white_stage()
            or self.bpp < len(self.order)
            or self.gamma != 1
            or min(self.balance or (1,)) < 1
            or self.max_ma is not None
            or self.dither
            or self.exact_fills
        )

    def white_modes(self) -> tuple[str, ...]:
        return ("direct", "auto", "boost") if self.kind == "rgbw" else ("direct", "auto")

    def limits(self, name: str) -> tuple[float, float]:
        """The least and the most of an option that is a number."""
        if name == "max_ma":
            return self.n * figures_of(self.variant).idle_ma, 100000000
        return (0.1, 10) if name == "gamma" else (1500, 15000)

    def _read(self, name: str, value: object) -> object:
        if name in ("dither", "exact_fills"):
            if type(value) is bool or type(value) is str and value == "space":
                return value
        elif value is None and name != "gamma":
            return None
        elif name == "white_mode":
            if type(value) is str and value in self.white_modes():
                return value
        elif name in ("gamma", "max_ma") or name == "white_kelvin" and self.kind == "rgbw":
            least, most = self.limits(name)
            if (
                isinstance(value, (int, float))
                and type(value) is not bool
                and least <= value <= most
            ):
                return float(value)
        from .._arguments.light import read_option

        return read_option(name, value, self)
