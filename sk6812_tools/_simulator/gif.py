"""Records the strips of a run as an animated GIF."""

from __future__ import annotations

from pathlib import Path

from PIL import Image, ImageDraw

from .._chain import Chain, Led
from .._look import UNLIT, Layout, light_of, screen_color
from .._screen import Screen
from .bench import Bench

_STEP_MS = 20  # Browsers slow down frames that are any shorter.
_LONGEST_MS = 600_000  # What one frame of a GIF can last, nearly.
_MOST_PICTURES = 3000
_MOST_DOTS = 500_000_000  # Pillow keeps every picture in memory until it has them all.
_STRIP_ROW = 60
_BACKGROUND = (16, 16, 20)

Scene = dict[Chain, list[Led]]


class GifScreen(Screen):
    def __init__(self, bench: Bench, layout: Layout) -> None:
        self._bench = bench
        self._layout = layout
        self._scenes: dict[int, Scene] = {}  # By the step in which each begins.
        self._scene: Scene = {}
        self._first_s: float | None = None

    def add(self, chain: Chain, label: str) -> None:
        self.update(chain)

    def remove(self, chain: Chain) -> None:
        self._scene = {other: leds for other, leds in self._scene.items() if other is not chain}

    def update(self, chain: Chain) -> None:
        if self._scene.get(chain) == chain.leds:
            return
        if self._first_s is None:
            self._first_s = self._bench.now()
        self._scene = self._scenes[self._step()] = {**self._scene, chain: list(chain.leds)}
        dots = len(self._scenes) * sum(map(len, self._scene.values())) * self._cell() ** 2
        if len(self._scenes) >= _MOST_PICTURES or dots >= _MOST_DOTS:
            self._bench.stop(f"The recording ends at {len(self._scenes)} pictures, its limit.")

    def save(self, path: Path) -> str:
        """Write the file, and return a line about it."""
        if not self._scene:
            raise ValueError(f"{path} was not written, because the script made no strip")
        steps = [*self._scenes, max(self._step(), max(self._scenes) + 1)]
        durations = [min((b - a) * _STEP_MS, _LONGEST_MS) for a, b in zip(steps, steps[1:])]
        pictures = (self._picture(scene) for scene in self._scenes.values())
        next(pictures).save(
            path,
            "GIF",
            save_all=True,
            append_images=pictures,
            duration=durations if len(durations) > 1 else durations[0],
            loop=0,
        )
        return f"Wrote {path}: {sum(durations) / 1000:g} seconds."

    def _step(self) -> int:
        return int((self._bench.now() - (self._first_s or 0)) * 1000 / _STEP_MS + 1e-6)

    def _cell(self) -> int:
        count = sum(map(len, self._scene.values()))
        return 24 if count <= 300 else 12 if count <= 4096 else 4

    def _picture(self, scene: Scene) -> Image.Image:
        rows = []
        for chain, last in self._scene.items():  # The last scene has every strip, at full length.
            leds = scene.get(chain, [])
            leds = leds + [(0,)] * (len(last) - len(leds))
            rows += self._layout.rows(list(zip(chain.kinds, leds)), _STRIP_ROW)
        cell = self._cell()
        image = Image.new("RGB", (cell * max(map(len, rows)), cell * len(rows)), _BACKGROUND)
        draw = ImageDraw.Draw(image)
        for y, row in enumerate(rows):
            for x, place in enumerate(row):
                if place:
                    # A screen has little range of brightness, so a dim LED is also drawn smaller.
                    kind, led = place
                    color = screen_color(kind, led) if any(led) else UNLIT
                    gap = round(cell * (0.32 - 0.24 * light_of(led) ** 0.4))
                    left, top, size = x * cell + gap, y * cell + gap, cell - 2 * gap - 1
                    draw.ellipse((left, top, left + size, top + size), color)
        return image.quantize(256, dither=Image.Dither.NONE)
