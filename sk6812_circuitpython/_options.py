"""A strip's light options."""

from __future__ import annotations

from ._basic import BasicStrip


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

    # How light moves between a pixel's channels: "move" or "add" to W, "warmth" or "brightest".
    white_stage = ""
    fine_levels = False  # Whether a Lamp or an effect shows levels finer than a byte.
    is_outdated = False  # Whether the strip has had a change since.

    def __init__(self, strip: BasicStrip) -> None:
        self.variant, self.order = strip._sk_variant, strip._sk_order
        self.bpp, self.n = strip.bpp, len(strip)
        self.given: dict[str, object] = {}
        self.white_kelvin = getattr(self.variant, "tint_k", None)
        if self.order == "WWW" or self.bpp < len(self.order):
            self.white_mode = "auto"


def options_of(strip: BasicStrip) -> Options:
    """A SAMD21's strip has none until they are asked for."""
    options = strip._sk_options = strip._sk_options or Options(strip)
    return options
