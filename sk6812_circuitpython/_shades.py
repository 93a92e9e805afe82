"""Whites and colours at their fullest, for the Lamp and the effects."""

from __future__ import annotations

from micropython import const

from ._chips import figures_of, kind_of
from ._fine import FineLight
from ._light.kelvin import dies_of
from ._light.whites import parts_for

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

_STEADY_WHITES_K = (2200, 2500, 3000, 3600, 4300, 5200, 6500)


class Shade:
    """A colour. All its numbers are fractions of light, so gamma is behind them.

    :ivar parts: The strip's own colour for it.
    :ivar drives: What each die gets, once the white mode has done its work.
    :ivar luminance: How much light that gives.
    """

    def __init__(self, parts: Sequence[float], drives: Sequence[float], luminance: float) -> None:
        self.parts, self.drives, self.luminance = parts, drives, luminance

    def times(self, factor: float) -> Shade:
        return self.plus(factor, self, 0)

    def plus(self, weight: float, other: Shade, other_weight: float) -> Shade:
        a, b = self.drives, other.drives
        parts = drives = [a[i] * weight + b[i] * other_weight for i in range(len(a))]
        if self.parts is not a:
            a, b = self.parts, other.parts
            parts = [a[i] * weight + b[i] * other_weight for i in range(len(a))]
        return Shade(parts, drives, self.luminance * weight + other.luminance * other_weight)


class Shades:
    """Each is as bright as ``brightness`` and ``max_ma`` allow, with the whole strip in it.

    They are for the strip's settings at the time that this was made.
    """

    def __init__(self, fine: FineLight) -> None:
        self._fine, self._options, self._brightness = fine, fine.options, fine.strip.brightness
        options = self._options
        self._kind = kind_of(options.order)
        figures = figures_of(options.variant, options.order)
        self._dies = dies_of(options.variant, self._kind, None)
        balance = options.balance or (1, 1, 1, 1)
        self._intensities = [die[2] * factor for die, factor in zip(self._dies, balance)]
        self._mas = [
            ma * factor * self._brightness for ma, factor in zip(figures.channel_ma, balance)
        ]
        self._pixel_ma = (options.max_ma or 0) / options.n - figures.idle_ma
        # All that a shade depends on.
        self.limit_and_options = options, options.max_ma is not None and self._brightness
        self._steady: float | None = None

    @property
    def is_outdated(self) -> bool:
        return self._options.is_outdated or self._brightness != self._fine.strip.brightness

    def white(self, k: float, constant_light: bool = False) -> Shade:
        shade = self._shade(parts_for(self._options, k))
        if not constant_light:
            return shade
        if self._steady is None:  # The weakest white decides.
            self._steady = min([self.white(k).luminance for k in _STEADY_WHITES_K])
        return (
            shade.times(self._steady / shade.luminance) if shade.luminance > self._steady else shade
        )

    def color(self, color: Sequence[int]) -> Shade:
        """An RGB or RGBW colour, which means what it does through ``adapt``."""
        options = self._options
        if len(color) > options.bpp:
            color = [min(value + color[3], 255) for value in color[:3]]
        elif len(color) < options.bpp:  # As in a PixelBuf, a grey goes to W.
            color = [0, 0, 0, color[0]] if min(color) == max(color) else list(color) + [0]
        parts = [(value / 255) ** options.gamma for value in color]
        if self._kind == "white":
            parts = [max(parts)] * 3
        elif self._kind == "wwa" and not options.white_stage:
            parts = self._fine.drives_for(parts, "warmth")
        return self._shade(parts)

    def screen_color(self, color: Sequence[int]) -> Shade:
        from ._light.srgb import parts_of

        parts, strength = parts_of(self._options, color)
        return self._shade([part * strength for part in parts])

    def room_for_white(self, k: float) -> float:
        return self._room_for(
            self._fine.drives_for(parts_for(self._options, k), self._options.white_stage)
        )

    def _room_for(self, drives: Sequence[float]) -> float:
        """How much of these drives ``max_ma`` allows, from 0 to 1."""
        ma = sum([drive * ma for drive, ma in zip(drives, self._mas)])
        if self._options.max_ma is None or ma <= max(self._pixel_ma, 0):
            return 1
        return max(self._pixel_ma, 0) / ma

    def luminance_of(self, drives: Sequence[float]) -> float:
        """:param drives: As they are on the wire, so with ``balance`` in them."""
        return sum([drive * die[2] for drive, die in zip(drives, self._dies)])

    def _shade(self, parts: Sequence[float]) -> Shade:
        parts = drives = [max(part, 0) for part in parts]
        if self._options.white_stage or len(parts) < len(self._options.order):
            drives = self._fine.drives_for(parts, self._options.white_stage)
        luminance = sum([drive * each for drive, each in zip(drives, self._intensities)])
        room = self._room_for(drives)
        shade = Shade(parts, drives, luminance)
        return shade if room == 1 else shade.times(room)
