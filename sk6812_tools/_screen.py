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
from ._look import Layout, screen_color

_FIRST_FRAMES = 5
_DARK = Style(color="grey35")


def plain_console() -> Console:
    """A console that takes text as text, since a script's own output passes through it."""
    return Console(markup=False, emoji=False, highlight=False, soft_wrap=True)


def in_color(console: Console) -> bool:
    return console.is_terminal and not console.is_dumb_terminal and not console.no_color


def as_text(leds: list[Led]) -> str:
    return " ".join(bytes(led).hex() for led in leds)


@lru_cache(maxsize=4096)
def _style(kind: str, led: Led) -> Style:
    return Style.from_color(Color.from_rgb(*screen_color(kind, led)))


def picture(chain: Chain, layout: Layout, console: Console) -> Iterator[Segment]:
    lit, dark = ("● ", "· ") if console.encoding.startswith("utf") else ("O ", ". ")
    kind = chain.variant.kind
    # A column is kept free: some terminals wrap a line that fills them.
    for row in layout.rows(chain.leds, max((console.width - 1) // 2, 1))[: console.height]:
        for led in row:
            if led and any(led):
                yield Segment(lit, _style(kind, led))
            else:
                yield Segment(dark if led else "  ", _DARK)
        yield Segment.line()


class Screen:
    """Shows nothing. Subclasses show each chain whenever it has latched a frame."""

    def update(self, chain: Chain) -> None:
        pass

    def remove(self, chain: Chain) -> None:
        pass

    def close(self) -> None:
        pass


class TerminalScreen(Screen):
    """Redraws in place, below whatever the program prints."""

    def __init__(self, console: Console, layout: Layout) -> None:
        self._console = console
        self._layout = layout
        self._pictures: dict[Chain, list[Segment]] = {}
        self._live: Live | None = None
        self._lock = threading.RLock()  # Strips in the background draw from their own threads.

    def update(self, chain: Chain) -> None:
        with self._lock:
            self._pictures[chain] = list(picture(chain, self._layout, self._console))
            if self._live is None:
                self._live = Live(console=self._console, auto_refresh=False)
                atexit.register(self.close)  # Or the cursor would stay hidden.
                self._live.start()
            segments = [segment for rows in self._pictures.values() for segment in rows]
            self._live.update(Segments(segments), refresh=True)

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


class TextScreen(Screen):
    """Prints a chain's first few frames, then one a second, and its last."""

    def __init__(self) -> None:
        self._printed: dict[Chain, tuple[int, float]] = {}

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
