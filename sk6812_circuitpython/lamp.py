"""A strip, or a part of one, as one lamp: with a colour, a level and fades."""

from __future__ import annotations

import time
from micropython import const

try:
    from ._arguments.lamp import read_color, read_kelvin, read_part
    from ._arguments.values import flag, light_level, number
    from ._dimmer import Dimmer, Dimmers, Wish
    from ._fine import fine_light_of
    from ._strip import SK6812
except MemoryError:
    raise RuntimeError("this board is too small for Lamp") from None

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import NoReturn

    from ._arguments.colors import Color
    from .animation import AdaptedPixels

try:  # A board's time.monotonic() gets coarser with every day that it runs.
    from supervisor import ticks_ms
except ImportError:

    def ticks_ms() -> int:
        return int(time.monotonic() * 1000)


_FADE_S = 0.4


class Lamp:
    """One light. It starts off, as a warm white at full level::

        lamp = Lamp(pixels)
        lamp.set(kelvin=2700, level=0.4, seconds=2)
        while lamp.update():
            pass

    Commands may come at any moment, as often as you like, from any thread or signal handler. Level
    1 is the most that the strip's ``brightness`` and ``max_ma`` allow.

    :param pixels: An ``SK6812`` of any variant, with any options.
    :param part: Its pixels, such as ``range(20, 40)``, if not all. Lamps may share a strip.
    :param srgb: Whether its colours are a screen's, as from CSS or a colour picker. Otherwise they
        are levels for the LEDs.
    :param constant_light: Whether every white from 2200 to 6500 K gives the same light.
    """

    def __init__(
        self,
        pixels: SK6812 | AdaptedPixels,
        part: range | None = None,
        *,
        srgb: bool = False,
        constant_light: bool = False,
    ) -> None:
        strip = pixels if isinstance(pixels, SK6812) else getattr(pixels, "_strip", None)
        if not isinstance(strip, SK6812):
            if hasattr(pixels, "kelvin"):  # The basic strip.
                raise RuntimeError("this board is too small for Lamp")
            raise TypeError(
                "Lamp takes a whole SK6812: Lamp(pixels). For a part of it: Lamp(pixels, range(9))"
            )
        part = read_part(part, len(strip))
        self._srgb, constant_light = flag("srgb", srgb), flag("constant_light", constant_light)
        fine = fine_light_of(strip)
        self._dimmers: Dimmers = fine.lamps or Dimmers(fine, lambda: ticks_ms())
        fine.lamps = self._dimmers
        self._dimmer = Dimmer(fine, part, self._srgb, constant_light, Wish(None, {}, 0, ticks_ms()))
        self.off(seconds=0)

    @property
    def is_on(self) -> bool:
        """Whether the lamp is lit, or fading in. False as soon as it begins to fade out."""
        return self._dimmer.wish().is_on

    @is_on.setter
    def is_on(self, value: NoReturn) -> None:
        raise AttributeError("is_on can only be read: call lamp.on() or lamp.off()")

    @property
    def level(self) -> float:
        """The level that was last set, from 0 to 1. ``off()`` leaves it as it is."""
        return self._dimmer.wish().level

    @level.setter
    def level(self, value: NoReturn) -> None:
        raise AttributeError(f"level can only be read: call lamp.set(level={value!r})")

    @property
    def kelvin(self) -> float | None:
        """The white that was last set; None after a colour."""
        return self._dimmer.wish().kelvin

    @kelvin.setter
    def kelvin(self, value: NoReturn) -> None:
        raise AttributeError(f"kelvin can only be read: call lamp.set(kelvin={value!r})")

    @property
    def color(self) -> tuple[int, ...] | None:
        """The colour that was last set, as ``(r, g, b)``; None after a white."""
        return self._dimmer.wish().color

    @color.setter
    def color(self, value: NoReturn) -> None:
        raise AttributeError(f"color can only be read: call lamp.set(color={value!r})")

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
        changes: dict[str, object] = {}
        if level is not None:
            level = changes["level"] = light_level(level)
            if level:
                changes["lit_level"] = level
        if color is not None and kelvin is not None:
            raise ValueError("give a color or a kelvin, not both: kelvin makes a white")
        if color is not None:
            changes.update(kelvin=None, color=read_color(color, self._srgb))
        elif kelvin is not None:
            changes.update(kelvin=read_kelvin(kelvin), color=None)

        def changes_to(was: Wish) -> dict[str, object]:
            return dict(changes, is_on=(was.level if level is None else level) > 0)

        if self._ask(changes_to, seconds):
            self._dimmers.draw()

    def on(self, seconds: float = _FADE_S) -> None:
        """Fade back to the last level and colour."""
        if self._ask(_switched_on, seconds):
            self._dimmers.draw()

    def off(self, seconds: float = _FADE_S) -> None:
        """Fade to black."""
        if self._ask(_switched_off, seconds):
            self._dimmers.draw()

    def toggle(self, seconds: float = _FADE_S) -> None:
        """``off()`` if the lamp is on, and otherwise ``on()``."""
        if self._ask(lambda was: _switched_off(was) if was.is_on else _switched_on(was), seconds):
            self._dimmers.draw()

    def update(self) -> bool:
        """Draw what is due, and return whether this lamp is still fading. It never sleeps.

        It draws all the lamps of its strip, in one frame.
        """
        self._dimmers.update(self._dimmer)
        return self._dimmer.is_busy()

    def _ask(self, changes_to: Callable[[Wish], dict[str, object]], seconds: float) -> bool:
        """Make a new wish, and return whether it is to be drawn at once.

        There is no lock, which a signal handler could not wait for. Of two commands that start
        from the same wish, the one that comes second starts again.
        """
        ms = int(number("seconds", seconds, 0, 604800) * 1000 + 0.5)
        while True:
            was = self._dimmer.wish()
            wish = Wish(was, changes_to(was), ms, ticks_ms())
            was.after.append(wish)
            if was.after[0] is wish:
                break
        self._dimmers.join(self._dimmer)
        return not ms


def _switched_on(was: Wish) -> dict[str, object]:
    return {"is_on": True, "level": was.lit_level}


def _switched_off(was: Wish) -> dict[str, object]:
    return {"is_on": False}
