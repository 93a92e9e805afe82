"""Animations of white light by colour temperature."""

from __future__ import annotations

import gc
import random
from micropython import const

import adafruit_led_animation
from adafruit_led_animation.animation import Animation

from .._arguments.values import light_level, number
from ._adapter import AdaptedPixels

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .._fine import FineLight
    from .._shades import Shades

_BYTES_FOR_FINE_STEPS = 30000  # The free memory that a board needs to load them.
_HEAD_START = 0.02
_MOST_SWELL = 10  # The factor by which KelvinFade's light may grow in one sweep, at an even pace.
_SAMPLES = 32


def _fine_light(source: Any) -> FineLight | None:
    """None for another library's strip, and on a board with too little memory."""
    if hasattr(gc, "mem_free") and gc.mem_free() < _BYTES_FOR_FINE_STEPS:
        return None
    from .._fine import fine_light_of
    from .._strip import SK6812

    strip = source._strip if isinstance(source, AdaptedPixels) else source
    return fine_light_of(strip) if isinstance(strip, SK6812) else None


def _kelvin(name: str, value: Any) -> float:
    return number(name, value, 500, 40000, " (the unit is kelvin)")


def _seconds(name: str, value: Any) -> float:
    return number(name, value, 0.01, 604800)


def _between(start_k: float, end_k: float, part: float) -> float:
    """Evenly in mireds, which is how the eye spaces colour temperatures."""
    return 1 / ((1 - part) / start_k + part / end_k)


class _WhiteAnimation(Animation):
    """Fills with a white that depends on how long the animation has been running."""

    on_cycle_complete_supported = True
    _known_shades: Shades | None = None

    def __init__(
        self, pixel_object: Any, speed: float, cycle_s: float, level: float, name: str | None
    ) -> None:
        source = pixel_object
        while not hasattr(source, "kelvin"):
            source = getattr(source, "_pixels", None)  # Where maps and grids keep their strip.
            if source is None:
                raise TypeError("this animation needs an SK6812, adapt(pixels) or a map of either")
        self._source = source
        self._cycle_ms = int(cycle_s * 1000)
        self._level = light_level(level)
        speed = number("speed", speed, 0, 600, " (it is the seconds between frames)")
        super().__init__(pixel_object, speed, (0, 0, 0), name=name)
        # A map or a canvas gets whole steps, and needs the light only to keep within a limit.
        self._is_whole = source is pixel_object
        self._fine = _fine_light(source) if self._is_whole else None
        self._span = self._fine.span(0, len(source)) if self._fine else None
        self.reset()

    def reset(self) -> None:
        """Start again from the beginning."""
        self._elapsed_ms = 0
        self._drawn_at: int | None = None

    def resume(self) -> None:
        self._drawn_at = None  # Time spent frozen does not count.
        super().resume()

    def fill(self, color: Any) -> None:
        self._drawn_at = None  # A sequence clears as it moves on: nor does time spent away.
        super().fill(color)

    def _tick(self) -> int:
        """Count the time since the last frame, and return the total."""
        now = adafruit_led_animation.monotonic_ms()
        if self._drawn_at is not None:
            self._elapsed_ms += now - self._drawn_at
        self._drawn_at = now
        return self._elapsed_ms

    def _repeating_phase(self) -> float:
        if self._tick() >= self._cycle_ms:
            self._elapsed_ms %= self._cycle_ms
            self.cycle_complete = True
        return self._elapsed_ms / self._cycle_ms

    def _shades(self) -> Shades | None:
        strip = getattr(self._source, "_strip", self._source)
        if not self._fine and getattr(strip, "max_ma", None) is not None:
            self._fine = _fine_light(self._source)
        if self._fine and (not self._known_shades or self._known_shades.is_outdated):
            from .._shades import Shades

            self._known_shades = Shades(self._fine)
        return self._known_shades

    def _light(self, k: float, level: float, most_luminance: float = 0) -> None:
        pixels, level, shades = self.pixel_object, level * self._level, self._shades()
        if not (shades and self._fine and self._span):
            pixels.fill(self._source.kelvin(k, level * (shades.room_for_white(k) if shades else 1)))
            return
        white = shades.white(k)
        if white.luminance > most_luminance > 0:
            level *= most_luminance / white.luminance
        if isinstance(pixels, AdaptedPixels):  # It keeps a copy of the colours, to read back.
            pixels._remember_fill(pixels.kelvin(k, level))
        self._fine.draw(self._span, white.parts, white.drives, level)


class KelvinFade(_WhiteAnimation):
    """Fades from one white to another and back, over and over.

    :param pixel_object: The strip, ``adapt(pixels)``, or a map or grid of either.
    :param speed: Seconds between frames.
    :param start: The first colour temperature, in kelvin.
    :param end: The one reached halfway through each period.
    :param period: Seconds for the way there and back, which is one cycle.
    :param level: The fraction of full light.
    :param name: What ``AnimationSequence.activate`` knows it by.
    """

    def __init__(
        self,
        pixel_object: Any,
        speed: float = 0.02,
        start: float = 2200,
        end: float = 6500,
        period: float = 5,
        level: float = 1.0,
        name: str | None = None,
    ) -> None:
        self._start, self._end = _kelvin("start", start), _kelvin("end", end)
        super().__init__(pixel_object, speed, _seconds("period", period), level, name)
        self._ceilings = [0.0] * (_SAMPLES + 1)
        self._ceilings_are_for: object = None
        self._follow_settings()

    def draw(self) -> None:
        self._follow_settings()
        part = 1 - abs(1 - 2 * self._repeating_phase())
        i = min(int(part * _SAMPLES), _SAMPLES - 1)
        onward = part * _SAMPLES - i
        ceiling = self._ceilings[i] * (1 - onward) + self._ceilings[i + 1] * onward
        self._light(_between(self._start, self._end, part), 1, ceiling)

    def _follow_settings(self) -> None:
        shades = self._shades() if self._is_whole else None
        # Without a limit, every white follows the brightness alike.
        if shades and shades.limit_and_options != self._ceilings_are_for:
            self._ceilings = self._ceilings_for(shades)
            self._ceilings_are_for = shades.limit_and_options

    def _ceilings_for(self, shades: Shades) -> list[float]:
        """The most light for each point of the sweep.

        A strip is several times brighter close to its white LED's own temperature. Passing through
        there at full light would look like a flash, so the light swells and sinks gradually.
        """
        points = range(_SAMPLES + 1)
        whites = [shades.white(_between(self._start, self._end, i / _SAMPLES)) for i in points]
        full = [white.luminance for white in whites]
        growth = _MOST_SWELL ** (1 / _SAMPLES)
        return [min([full[j] * growth ** abs(i - j) for j in points]) for i in points]


class Sunrise(_WhiteAnimation):
    """Rises from dark through amber to daylight, completes its cycle, and stays lit.

    It rises again after ``reset()``, or when its turn in a sequence comes again.

    :param pixel_object: The strip, ``adapt(pixels)``, or a map or grid of either.
    :param speed: Seconds between frames.
    :param duration: Seconds from dark to full light.
    :param start: The colour temperature of the first glow, in kelvin.
    :param end: That of full light.
    :param level: The fraction of full light to end at.
    :param name: What ``AnimationSequence.activate`` knows it by.
    """

    def __init__(
        self,
        pixel_object: Any,
        speed: float = 0.02,
        duration: float = 60,
        start: float = 1800,
        end: float = 5000,
        level: float = 1.0,
        name: str | None = None,
    ) -> None:
        self._start, self._end = _kelvin("start", start), _kelvin("end", end)
        super().__init__(pixel_object, speed, _seconds("duration", duration), level, name)

    def reset(self) -> None:
        """Start again from the dark."""
        super().reset()
        self._daylight = None

    def draw(self) -> None:
        # A sequence does not tell its members that their turn has come. What shows it is that
        # something else has drawn over the daylight.
        if self._daylight is not None and self._daylight != self._first_pixel():
            self.reset()
        part = min(self._tick() / self._cycle_ms, 1)
        # Squared, the rise looks even. The head start brings the first glow sooner.
        level = part * (part + _HEAD_START) / (1 + _HEAD_START)
        self._light(_between(self._start, self._end, part), level)
        if part == 1:
            self.cycle_complete = self._daylight is None
            self._daylight = self._first_pixel()

    def _first_pixel(self) -> Any:
        first = self.pixel_object[0]
        return first if isinstance(first, tuple) else first[0]  # A grid gives a column.


class Candle(_WhiteAnimation):
    """One flame, which reddens as it dips. For several, give each a ``PixelSubset``.

    :param pixel_object: The strip, ``adapt(pixels)``, or a map or grid of either.
    :param speed: Seconds between frames.
    :param kelvin: The colour temperature of the steady flame.
    :param flicker: How far the light may dip, from 0 to 1.
    :param period: Seconds that count as one cycle.
    :param level: The fraction of full light that the steady flame gives.
    :param name: What ``AnimationSequence.activate`` knows it by.
    """

    def __init__(
        self,
        pixel_object: Any,
        speed: float = 0.04,
        kelvin: float = 2000,
        flicker: float = 0.6,
        period: float = 5,
        level: float = 1.0,
        name: str | None = None,
    ) -> None:
        self._kelvin = _kelvin("kelvin", kelvin)
        self._flicker = number("flicker", flicker, 0, 1)
        self._dip = 0.0
        super().__init__(pixel_object, speed, _seconds("period", period), level, name)

    def draw(self) -> None:
        self._repeating_phase()
        # Mostly small draughts and now and then a gust, which the flame follows with some lag.
        self._dip += (random.random() ** 3 * self._flicker - self._dip) / 2
        self._light(self._kelvin * (1 - self._dip / 8), 1 - self._dip)
