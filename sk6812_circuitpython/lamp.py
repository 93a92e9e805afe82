"""A strip as one lamp, with a colour, a level and fades."""

from __future__ import annotations

import time
from micropython import const

from ._arguments.values import light_level, number
from ._basic import BasicStrip

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ._arguments.colors import Color
    from ._even_fill import Shade
    from ._options import Options
    from ._strip import SK6812
    from .animation import AdaptedPixels

try:  # A board's time.monotonic() gets coarser with every day that it runs.
    from supervisor import ticks_ms
except ImportError:

    def ticks_ms() -> int:
        return int(time.monotonic() * 1000)


_TICKS_MASK = (1 << 29) - 1  # ticks_ms() wraps round here.
_FADE_S = 0.4
_LEAST_KELVIN, _MOST_KELVIN = 1000, 40000


class Lamp:
    """One light, on the whole of a strip. It starts off, as a warm white at full level::

        lamp = Lamp(pixels)
        lamp.set(kelvin=2700, level=0.4, seconds=2)
        while lamp.update():
            pass

    The strip's ``brightness``, ``balance`` and ``max_ma`` apply.

    :param pixels: An ``SK6812`` of any variant, with any options.
    """

    _kelvin: float | None = 2700
    _color: tuple[int, ...] | None = None
    _level = _last_lit_level = 1.0
    _is_on = False

    # The light as it was last drawn. Its kelvin is None unless it is a white.
    _shown_level = 0.0
    _shown_kelvin: float | None = None
    _shown_shade: Shade
    _settings: tuple[Options, float] | None = None  # The strip's options and brightness.
    _must_send = True

    _fade_ms = _elapsed_ms = _ticks = 0

    def __init__(self, pixels: SK6812 | AdaptedPixels) -> None:
        self._strip: SK6812 = getattr(pixels, "_strip", pixels)  # type: ignore[assignment]
        if not isinstance(self._strip, BasicStrip):
            raise TypeError(
                "Lamp takes a whole SK6812: Lamp(SK6812(pin, 30)). For a part of a strip, make "
                + "that part an SK6812 of its own, on a Wire"
            )
        if type(self._strip) is BasicStrip:
            raise RuntimeError("this board is too small for Lamp")
        try:
            from ._even_fill import EvenFill

            self._fill = EvenFill(self._strip)
        except MemoryError:
            raise RuntimeError("this board is too small for Lamp") from None
        self._fade(0)

    @property
    def is_on(self) -> bool:
        """Whether the lamp is lit, or fading in. False as soon as it begins to fade out."""
        return self._is_on

    @property
    def level(self) -> float:
        """The level that was last set, from 0 to 1. ``off()`` leaves it as it is."""
        return self._level

    @property
    def kelvin(self) -> float | None:
        """The white that was last set; None after a colour."""
        return self._kelvin

    @property
    def color(self) -> tuple[int, ...] | None:
        """The colour that was last set, as ``(r, g, b)``; None after a white."""
        return self._color

    def set(
        self,
        *,
        kelvin: float | None = None,
        color: Color | str | None = None,
        level: float | None = None,
        seconds: float = _FADE_S,
    ) -> None:
        """Turn on, and fade from the light as it is now. What is left out stays.

        :param kelvin: A white, from 1,000 to 40,000: 2700 is a warm bulb, and 6500 is daylight.
        :param color: In place of a white: ``(r, g, b)``, ``0xRRGGBB`` or ``"#rrggbb"``.
        :param level: From 0, which is off, to 1. It is as the eye sees it: 0.5 is 18% of the light.
        :param seconds: How long the fade takes. 0 shows the new light at once.
        """
        fade_ms = _milliseconds(seconds)
        level = self._level if level is None else light_level(level)
        if kelvin is not None or color is not None:
            self._kelvin, self._color = _kelvin_or_color(kelvin, color)
        self._level, self._is_on = level, level > 0
        self._last_lit_level = level or self._last_lit_level
        self._fade(fade_ms)

    def on(self, seconds: float = _FADE_S) -> None:
        """Fade back to the last level and colour."""
        self.set(level=self._last_lit_level, seconds=seconds)

    def off(self, seconds: float = _FADE_S) -> None:
        """Fade to black."""
        fade_ms = _milliseconds(seconds)
        self._is_on = False
        self._fade(fade_ms)

    def toggle(self, seconds: float = _FADE_S) -> None:
        """``off()`` if the lamp is on, and otherwise ``on()``."""
        (self.off if self._is_on else self.on)(seconds)

    def update(self) -> bool:
        """Draw what is due, and return whether a fade is still going on. It never sleeps."""
        has_changed = self._settings != (self._fill.options, self._strip.brightness)
        if has_changed:
            self._take_settings()
        if self._fade_ms:
            now = ticks_ms()
            self._elapsed_ms += (now - self._ticks) & _TICKS_MASK
            self._ticks = now
        if self._elapsed_ms < self._fade_ms:
            self._draw(self._elapsed_ms / self._fade_ms)
            return True
        if self._fade_ms or has_changed:
            self._draw(1)
            self._fade_ms = 0  # Only now, so that a frame that failed is sent again.
        return False

    def _fade(self, fade_ms: int) -> None:
        self._take_settings()
        if not self._shown_level:  # From the dark there is no colour to leave.
            self._shown_kelvin, self._shown_shade = self._kelvin, self._target
        self._start = self._shown_level, self._shown_kelvin, self._shown_shade
        self._fade_ms, self._elapsed_ms, self._ticks = fade_ms, 0, ticks_ms()
        if not fade_ms:
            self._draw(1)

    def _take_settings(self) -> None:
        """Work the target out for the strip's options as they are now."""
        fill = self._fill
        if self._settings != (fill.options, self._strip.brightness):
            self._settings, self._must_send = (fill.options, self._strip.brightness), True
        self._target = fill.color(self._color) if self._color else fill.white(self._kelvin or 0)

    def _draw(self, part: float) -> None:
        """Show the light that is ``part`` of the way through the fade."""
        start_level, start_kelvin, start_shade = self._start
        level = start_level * (1 - part) + self._level * self._is_on * part
        kelvin, shade = self._kelvin, self._target
        if part < 1 and not (kelvin and start_kelvin):
            kelvin, shade = None, self._fill.between(start_shade, shade, part)
        elif part < 1 and kelvin and start_kelvin and kelvin != start_kelvin:
            kelvin = 1 / ((1 - part) / start_kelvin + part / kelvin)  # Evenly in mireds.
            shade = self._fill.white(kelvin)
        self._shown_level, self._shown_kelvin, self._shown_shade = level, kelvin, shade
        if self._fill.draw(shade, _light_of(level)) or self._must_send:
            self._must_send = True  # It stays so if this frame fails.
            self._strip.show()
            self._must_send = False


def _milliseconds(seconds: float) -> int:
    return int(number("seconds", seconds, 0, 604800) * 1000 + 0.5)


def _light_of(level: float) -> float:
    """The fraction of full light that looks ``level`` as bright, by CIE L*."""
    return ((level + 0.16) / 1.16) ** 3 if level > 0.08 else level / 9.033


def _kelvin_or_color(kelvin: object, color: object) -> tuple[float | None, tuple[int, ...] | None]:
    """Both again, checked. The one that was not given is None."""
    if color is None:
        is_low = isinstance(kelvin, (int, float)) and kelvin < _LEAST_KELVIN
        hint = ". If that is in mireds, kelvin = 1000000 / mireds" if is_low else ""
        return number("kelvin", kelvin, _LEAST_KELVIN, _MOST_KELVIN, hint), None
    if kelvin is not None:
        raise ValueError("give a color or a kelvin, not both: kelvin makes a white")
    from ._arguments.colors import channels

    values = channels(_from_text(color) if isinstance(color, str) else color)
    if min(values) < 0 or max(values) > 255:
        raise ValueError(f"each number in a color must be from 0 to 255, not {color!r}")
    if 0 < max(color if isinstance(color, (tuple, list)) else values) < 1:
        raise ValueError(f"the numbers in a color go up to 255, so {color!r} would be black")
    return None, values


def _from_text(text: str) -> int:
    digits = text.strip().lower().replace("0x", "#").lstrip("#")
    if len(digits) not in (3, 6) or digits.strip("0123456789abcdef"):
        raise ValueError(f'color {text!r} is not known: write it as "#ff5000", or (255, 80, 0)')
    return int("".join([digit * (6 // len(digits)) for digit in digits]), 16)
