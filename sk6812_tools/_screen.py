"""Shows chains of LEDs: live in a terminal, or as lines of text without one."""

from __future__ import annotations

import atexit
import threading
import time
from collections.abc import Iterator
from functools import lru_cache

from rich.color import Color
from rich.console import Console
from rich.live import Live
from rich.segment import Segment, Segments
from rich.style import Style

from ._chain import Chain, Led
from ._diffuser import diffused
from ._layout import Layout
from ._look import BACKGROUND, Look, Rgb, screen_color
from ._text import printable

_FIRST_FRAMES = 5
_GROUND = Color.from_rgb(*BACKGROUND)  # Or white LEDs would not show on a light theme.
_GAP = Segment(" ", Style.from_color(None, _GROUND))
_LABEL = Style(dim=True)


def plain_console() -> Console:
    """A console that takes text as text, since a script's own output passes through it."""
    return Console(markup=False, emoji=False, highlight=False, soft_wrap=True)


def in_color(console: Console) -> bool:
    return console.is_terminal and not console.is_dumb_terminal and not console.no_color


def as_text(leds: list[Led]) -> str:
    return " ".join(bytes(led).hex() for led in leds)


@lru_cache(maxsize=4096)
def _segment(look: Look, led: Led, is_unicode: bool) -> Segment:
    style = Style.from_color(Color.from_rgb(*screen_color(look, led)), _GROUND)
    return Segment(("·●" if is_unicode else ".O")[any(led)], style)


def shade_colors(chain: Chain, leds: list[Led], layout: Layout) -> list[Rgb]:
    """The colour of a shade in front of each LED."""
    mixed = diffused(leds, layout.shade_places(len(leds)))
    return [screen_color(look, drives) for look, drives in zip(chain._looks, mixed)]


def picture(chain: Chain, layout: Layout, console: Console) -> Iterator[Segment]:
    # An LED takes two columns. One is kept free: some terminals wrap a line that fills them.
    room = max((console.width - 1) // 2, 1)
    is_unicode = console.encoding.startswith("utf")
    places = [(round(2 * x), round(y)) for x, y in layout.places(len(chain.leds), room)]
    if layout.diffuser:
        cells = {
            (column + half, line): Segment(" ", Style.from_color(None, Color.from_rgb(*color)))
            for (column, line), color in zip(places, shade_colors(chain, chain.leds, layout))
            for half in (0, 1)
        }
    else:
        cells = {
            place: _segment(look, led, is_unicode)
            for place, look, led in zip(places, chain._looks, chain.leds)
        }
    columns = 2 - layout.diffuser + max((column for column, _ in cells), default=0)
    lines = 1 + max((line for _, line in cells), default=-1)
    most_lines = max(console.height - 3, 1)
    for line in range(min(lines, most_lines)):
        yield from [cells.get((column, line), _GAP) for column in range(min(columns, 2 * room))]
        yield Segment.line()
    if lines > most_lines or columns > 2 * room:
        needed = f"{columns + 1} columns and {lines + 3} lines"
        yield from _words(f"Cut off: the whole picture needs {needed}.".split(" "), " ", console)


def _words(words: list[str], gap: str, console: Console) -> Iterator[Segment]:
    """Lines that fit the terminal, broken only between ``words``."""
    lines: list[str] = []
    for word in map(printable, words):
        if lines and len(lines[-1] + gap + word) < console.width:
            lines[-1] += gap + word
        else:
            lines.append(word)
    for line in lines:
        yield Segment(line, _LABEL)
        yield Segment.line()


class Screen:
    """Shows nothing. Subclasses show each chain whenever it has latched a frame."""

    def add(self, chain: Chain, label: str) -> None:
        """A strip is connected, and still dark. An empty label is not shown."""

    def update(self, chain: Chain) -> None:
        pass

    def caption(self, entries: list[str]) -> None:
        """What to say under the strips."""

    def remove(self, chain: Chain) -> None:
        pass

    def close(self) -> None:
        pass


class TerminalScreen(Screen):
    """Redraws in place, below whatever the program prints."""

    def __init__(self, console: Console, layout: Layout) -> None:
        self._console = console
        self._layout = layout
        self._labels: dict[Chain, str] = {}
        self._pictures: dict[Chain, list[Segment]] = {}
        self._caption: list[Segment] = []
        self._live: Live | None = None
        self._lock = threading.RLock()  # Strips in the background draw from their own threads.

    def add(self, chain: Chain, label: str) -> None:
        if label:
            self._labels[chain] = label
            self.update(chain)

    def update(self, chain: Chain) -> None:
        with self._lock:
            label = [self._labels[chain]] if chain in self._labels else []
            self._pictures[chain] = [
                *_words(label, "", self._console),
                *picture(chain, self._layout, self._console),
            ]
            self._draw()

    def caption(self, entries: list[str]) -> None:
        with self._lock:
            caption = list(_words(entries, "   ", self._console))
            if caption != self._caption:
                self._caption = caption
                self._draw()

    def remove(self, chain: Chain) -> None:
        with self._lock:
            self._pictures.pop(chain, None)
            if not self._pictures:
                self.close()

    def close(self) -> None:
        with self._lock:
            live, self._live = self._live, None
            if live:
                atexit.unregister(self.close)
                live.stop()

    def _draw(self) -> None:
        if self._live is None:
            self._live = Live(console=self._console, auto_refresh=False)
            atexit.register(self.close)  # Or the cursor would stay hidden.
            self._live.start()
        segments = [segment for rows in self._pictures.values() for segment in rows]
        self._live.update(Segments(segments + self._caption), refresh=True)


class TextScreen(Screen):
    """Prints a chain's first few frames, then one a second, and its last."""

    def __init__(self) -> None:
        self._printed: dict[Chain, tuple[int, float]] = {}

    def add(self, chain: Chain, label: str) -> None:
        if chain not in self._printed:
            self._printed[chain] = (0, 0.0)
            if label:
                print(f"{printable(label)} is strip {len(self._printed)}")

    def update(self, chain: Chain) -> None:
        _, printed_at = self._printed.setdefault(chain, (0, 0.0))
        if chain.frame_count <= _FIRST_FRAMES or time.monotonic() - printed_at >= 1:
            self._print(chain)

    def close(self) -> None:
        for chain, (frame, _) in self._printed.items():
            if frame != chain.frame_count:
                self._print(chain)

    def _print(self, chain: Chain) -> None:
        strip = list(self._printed).index(chain) + 1
        self._printed[chain] = (chain.frame_count, time.monotonic())
        print(f"strip {strip} frame {chain.frame_count}: {as_text(chain.leds)}", flush=True)


def screen_for(layout: Layout) -> Screen:
    console = plain_console()
    return TerminalScreen(console, layout) if in_color(console) else TextScreen()
