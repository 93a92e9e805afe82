"""Records the strips of a run as an animated GIF."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain as joined
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from PIL import GifImagePlugin, Image, ImageChops

from .._chain import Chain, Led
from .._layout import Layout
from .._screen import Screen
from .bench import Bench
from .picture import Picture, cell_for

_STEP_MS = 20  # Browsers slow down frames that are any shorter.
_LONGEST_MS = 600_000  # What one frame of a GIF can last, nearly.
_MOST_PICTURES = 3000
_MOST_DOTS = 500_000_000  # In all the pictures together. These take about a minute to draw.
_MOST_RING_PIXELS = 1000

Scene = dict[Chain, bytes]  # The LEDs' channels, which take far less room than their tuples.


class GifScreen(Screen):
    def __init__(self, bench: Bench, layout: Layout) -> None:
        self._bench = bench
        self._layout = layout
        self._labels: dict[Chain, str] = {}
        self._scenes: dict[int, Scene] = {}  # By the step in which each begins.
        self._scene: Scene = {}
        self._first_s: float | None = None

    def add(self, chain: Chain, label: str) -> None:
        self._labels[chain] = label
        self.update(chain)

    def remove(self, chain: Chain) -> None:
        self._labels.pop(chain, None)

    def update(self, chain: Chain) -> None:
        channels = bytes(joined.from_iterable(chain.leds))
        if self._scene.get(chain) == channels:
            return
        if self._first_s is None:
            self._first_s = self._bench.now()
        self._scene = self._scenes[self._step()] = {**self._scene, chain: channels}
        if len(self._scenes) >= _MOST_PICTURES or len(self._scenes) * self._dots() >= _MOST_DOTS:
            self._bench.stop(f"The recording ends at {len(self._scenes)} pictures, its limit.")

    def save(self, path: Path) -> str:
        """Write the file, and return a line about it."""
        if not self._labels:
            raise ValueError(f"{path} was not written, because the script made no strip")
        if self._layout.ring and self._count() > _MOST_RING_PIXELS:
            raise ValueError(f"a GIF's rings can have {_MOST_RING_PIXELS} pixels: leave out --ring")
        steps = [*self._scenes, max(self._step(), max(self._scenes) + 1)]
        durations = [min((b - a) * _STEP_MS, _LONGEST_MS) for a, b in zip(steps, steps[1:])]
        picture = Picture(self._labels, self._layout)
        pictures = (
            picture.draw({chain: _leds(chain, channels) for chain, channels in scene.items()})
            for scene in self._scenes.values()
        )
        with path.open("wb") as file:
            _write(file, pictures, durations)
        return f"Wrote {path}: {sum(durations) / 1000:g} seconds."

    def _step(self) -> int:
        return int((self._bench.now() - (self._first_s or 0)) * 1000 / _STEP_MS + 1e-6)

    def _count(self) -> int:
        return sum(len(chain.leds) for chain in self._labels)

    def _dots(self) -> int:
        """About how many a picture has. A ring is mostly the room inside it."""
        count = self._count()
        return (count + count**2 // 7 * self._layout.ring) * cell_for(count) ** 2


def _leds(chain: Chain, channels: bytes) -> list[Led]:
    values = iter(channels)
    return [led for now in chain.leds if (led := tuple(islice(values, len(now))))]


def _write(file: BinaryIO, pictures: Iterable[Image.Image], durations: list[int]) -> None:
    """A picture at a time, and only the part that has changed. Image.save() would keep them all."""
    before = None
    for picture, duration in zip(pictures, durations):
        shown = picture.convert("RGB")
        if before is None:
            file.writelines(GifImagePlugin.getheader(picture.copy(), info={"loop": 0})[0])
            box = (0, 0, *picture.size)
        else:
            box = ImageChops.difference(shown, before).getbbox() or (0, 0, 1, 1)
        part = picture.crop(box)
        file.writelines(
            GifImagePlugin.getdata(part, box[:2], duration=duration, include_color_table=True)
        )
        before = shown
    file.write(b";")
