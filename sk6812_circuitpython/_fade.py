"""The light of a Lamp on its way from one look to another."""

from __future__ import annotations

from micropython import const

from ._shades import Shade, Shades

_MIREDS_A_STAGE = const(80)  # Over this much, a mix of two whites looks like the white between.


class Look:
    """What a lamp shows at one moment.

    :ivar kelvin: None unless it is a white.
    :ivar keep: How much still shows of a picture that was on the strip, which gives ``picture``.
    :ivar light: The fraction of the shade that looks ``level`` as bright, by CIE L*.
    """

    def __init__(
        self, level: float, shade: Shade, kelvin: float | None, keep: float = 0, picture: float = 0
    ) -> None:
        self.level, self.shade, self.kelvin = level, shade, kelvin
        self.keep, self.picture = keep, picture
        root = (level + 0.16) / 1.16
        self.light = root * root * root if level > 0.08 else level / 9.033
        self.luminance = shade.luminance * self.light + picture

    def distance_to(self, other: Look) -> float:
        """About how different the two look, from 0 to 1."""
        pairs = zip(self.shade.drives, other.shade.drives)
        return max([abs((a * self.light) ** 0.5 - (b * other.light) ** 0.5) for a, b in pairs])


class Fade:
    def __init__(self, start: Look, end: Look, shades: Shades, constant_light: bool) -> None:
        if not start.luminance:  # From the dark there is no colour to leave.
            start = Look(0, end.shade, end.kelvin)
        self.start, self.end = start, end
        self._shades, self._constant_light = shades, constant_light
        # A white takes long to work out, so that is done only between stages, and only once.
        self._stages = 1
        if start.kelvin and end.kelvin:
            while abs(1e6 / start.kelvin - 1e6 / end.kelvin) > self._stages * _MIREDS_A_STAGE:
                self._stages *= 2
        self._whites = {0: start.shade, self._stages: end.shade}

    def at(self, part: float) -> Look:
        start, end = self.start, self.end
        if part >= 1:
            return end
        if start.keep:
            return self._from_a_picture(part)
        level, kelvin = start.level * (1 - part) + end.level * part, None
        if start.shade is end.shade:
            return Look(level, end.shade, end.kelvin)
        if start.kelvin and end.kelvin:
            stage, onward = int(part * self._stages), part * self._stages % 1
            shade = self._white_at(stage).plus(1 - onward, self._white_at(stage + 1), onward)
            kelvin = self._kelvin_at(part)
        else:
            onward = _evenly(start.shade.luminance, end.shade.luminance, part)
            shade = start.shade.plus(1 - onward, end.shade, onward)
        # A strip is far brighter near its white LED's own colour, which would look like a flash.
        look, most = Look(level, shade, kelvin), max(start.luminance, end.luminance)
        if look.luminance <= most:
            return look
        return Look(level, shade.times(most / look.luminance), kelvin)

    def _from_a_picture(self, part: float) -> Look:
        start, end = self.start, self.end
        onward = _evenly(start.luminance, end.luminance, part)
        left = 1 - onward
        shade = start.shade.plus(start.light * left, end.shade, end.light * onward)
        return Look(1, shade, None, start.keep * left, start.picture * left)

    def _kelvin_at(self, part: float) -> float:
        """Evenly in mireds, which is how the eye spaces whites."""
        return 1 / ((1 - part) / (self.start.kelvin or 1) + part / (self.end.kelvin or 1))

    def _white_at(self, stage: int) -> Shade:
        if stage not in self._whites:
            k = self._kelvin_at(stage / self._stages)
            self._whites[stage] = self._shades.white(k, self._constant_light)
        return self._whites[stage]


def _evenly(first: float, last: float, part: float) -> float:
    """The mix of two luminances that looks ``part`` of the way between them."""
    if abs(last - first) <= last / 100:
        return part
    wanted = (first ** (1 / 3) * (1 - part) + last ** (1 / 3) * part) ** 3  # The eye's cube root.
    return min(max((wanted - first) / (last - first), 0), 1)
