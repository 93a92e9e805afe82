"""Draws a run's strips as one picture: each under its name, with its LEDs glowing."""

from __future__ import annotations

import math
from functools import cache

from PIL import Image, ImageDraw, ImageFilter, ImageFont

from .._chain import Chain, Led
from .._layout import Layout
from .._look import BACKGROUND, level_of, screen_color
from .._screen import shade_colors
from .._text import printable

_STRIP_ROW = 60
_MARGIN = 8
_LABEL_HEIGHT = 20
_LABEL_COLOR = (132, 132, 142)
_LABEL_COLORS = 8
_GLOW_SIZES = 16
_GLOW_SHADES = 4  # A smoother glow makes a much larger file.
_MOST_EXACT_COLORS = 128


def cell_for(count: int) -> int:
    """The dots from one LED to the next."""
    return 24 if count <= 300 else 12 if count <= 4096 else 4


class Picture:
    """:param labels: The strips, from the top, and where each is connected."""

    def __init__(self, labels: dict[Chain, str], layout: Layout) -> None:
        cell = self._cell = cell_for(sum(len(chain.leds) for chain in labels))
        self._layout = layout
        font = ImageFont.load_default(13)
        self._middles: dict[Chain, list[tuple[int, int]]] = {}
        titles, width, top = [], 0, _MARGIN
        for chain, label in labels.items():
            titles.append((top, _title(chain, label)))
            left, top = _MARGIN + cell // 2, top + _LABEL_HEIGHT + cell // 2
            places = layout.places(len(chain.leds), _STRIP_ROW)
            middles = [(left + round(x * cell), top + round(y * cell)) for x, y in places]
            self._middles[chain] = middles
            right = max(x for x, _ in middles) + cell // 2
            width = max(width, right, _MARGIN + math.ceil(font.getlength(titles[-1][1])))
            top = max(y for _, y in middles) + cell // 2 + _MARGIN
        self._backdrop = Image.new("RGB", (width + _MARGIN, top), BACKGROUND)
        for top, title in titles:
            ImageDraw.Draw(self._backdrop).text((_MARGIN, top), title, _LABEL_COLOR, font)

    def draw(self, scene: dict[Chain, list[Led]]) -> Image.Image:
        """The picture in 256 colours. The LEDs' own are exact, unless there are very many."""
        if self._layout.diffuser:
            return self._behind_a_shade(scene)
        image, cell = self._backdrop.copy(), self._cell
        dots = []
        for chain, middles in self._middles.items():
            leds = scene.get(chain, [])
            leds = leds + [(0,)] * (len(middles) - len(leds))
            for (x, y), look, led in zip(middles, chain._looks, leds):
                size = round(level_of(look, led) * _GLOW_SIZES)
                dots.append(((x - cell, y - cell), screen_color(look, led), size))
        for corner, color, size in dots:
            if size:
                image.paste(color, corner, _glow(cell, size))
        colors = sorted({color for _, color, _ in dots})
        if len(colors) > _MOST_EXACT_COLORS:
            for corner, color, size in dots:
                image.paste(color, corner, _disc(cell, size))
            return image.quantize(256, dither=Image.Dither.NONE)

        image = image.quantize(256 - len(colors), dither=Image.Dither.NONE)
        palette = (image.getpalette() or [])[: 3 * (256 - len(colors))]
        image.putpalette(palette + [part for color in colors for part in color])
        indexes = {color: index for index, color in enumerate(colors, len(palette) // 3)}
        for corner, color, size in dots:
            image.paste(indexes[color], corner, _disc(cell, size))
        return image

    def _behind_a_shade(self, scene: dict[Chain, list[Led]]) -> Image.Image:
        size, cell = self._backdrop.size, self._cell
        lights, shades = Image.new("RGB", size), Image.new("1", size)
        for chain, middles in self._middles.items():
            leds = scene.get(chain, [])
            leds = leds + [(0,)] * (len(middles) - len(leds))
            light, shade = Image.new("RGB", size), Image.new("1", size)
            colors = shade_colors(chain, leds, self._layout)
            # First wider than the shade, so that the blur draws in no black from outside it.
            for reach in (2 * cell, cell // 2):
                for (x, y), color in zip(middles, colors):
                    light.paste(color, (x - reach, y - reach, x + reach, y + reach))
            pen = ImageDraw.Draw(shade)
            if self._layout.ring:
                pen.line([*middles, *middles[:2]], 255, cell, "curve")
            else:
                xs, ys = zip(*middles)
                edge = cell // 2
                box = (min(xs) - edge, min(ys) - edge, max(xs) + edge - 1, max(ys) + edge - 1)
                pen.rounded_rectangle(box, edge, 255)
            is_a_line = not (self._layout.ring or self._layout.width)
            light = light.filter(ImageFilter.BoxBlur((cell / 2, cell / 2 * (not is_a_line))))
            # In steps of a quarter of an LED it looks as smooth, and makes a much smaller file.
            light = light.reduce((cell // 4, 1)).resize(size, Image.Resampling.NEAREST)
            lights.paste(light, mask=shade)
            shades.paste(shade, mask=shade)
        # The labels get a few colours of their own, which leaves all the others for the light.
        image = self._backdrop.quantize(_LABEL_COLORS, Image.Quantize.MAXCOVERAGE)
        lights = lights.quantize(256 - _LABEL_COLORS, Image.Quantize.MAXCOVERAGE)
        palette = ((image.getpalette() or []) + [0] * 3 * _LABEL_COLORS)[: 3 * _LABEL_COLORS]
        image.putpalette(palette + (lights.getpalette() or [])[: 768 - len(palette)])
        image.paste(lights.point(lambda index: min(index + _LABEL_COLORS, 255)), mask=shades)
        return image


def _title(chain: Chain, label: str) -> str:
    kinds = " and ".join(dict.fromkeys(chain.kinds))
    size = f"{len(chain.leds)} {kinds} pixel" + "s" * (len(chain.leds) > 1)
    return f"{printable(label)[:60]}: {size}" if label else size


@cache
def _disc(cell: int, size: int) -> Image.Image:
    radius = max(cell * (0.18 + 0.1 * size / _GLOW_SIZES), 1.5)
    return _mask(cell, [distance <= radius for distance in _distances(cell)])


@cache
def _glow(cell: int, size: int) -> Image.Image:
    strength, reach = 0.6 * size / _GLOW_SIZES, cell * (0.25 + 0.2 * size / _GLOW_SIZES)
    shades = [round(math.exp(-((r / reach) ** 2)) * _GLOW_SHADES) for r in _distances(cell)]
    return _mask(cell, [strength * shade / _GLOW_SHADES for shade in shades])


def _distances(cell: int) -> list[float]:
    return [math.hypot(x, y) for y in range(-cell, cell) for x in range(-cell, cell)]


def _mask(cell: int, alphas: list[float]) -> Image.Image:
    return Image.frombytes("L", (2 * cell, 2 * cell), bytes(round(255 * each) for each in alphas))
