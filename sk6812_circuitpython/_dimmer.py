"""Carries out what a strip's lamps have been asked for. All of it runs in the strip's turn.

A board allows few calls within calls, and working out a white takes several. So those here are
kept side by side.
"""

from __future__ import annotations

from micropython import const

from ._fade import Fade, Look
from ._fine import FineLight
from ._shades import Shades

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Optional

    Aim = tuple[float, Optional[float], Optional[tuple[int, ...]]]  # Level, kelvin and colour.

_TICKS_MASK = const((1 << 29) - 1)  # A board's ticks wrap round here.
_KEEP_ALIVE_MS = const(1000)  # WLED waits 2.5 s for a frame.
_SAME_PASS_MS = const(10)
_STREAM_MS = const(100)
_SLIGHT = 0.1  # As a distance between two looks.


class Wish:
    """What a lamp has been asked for. A command makes a new one, and never changes the old.

    :ivar after: The wishes that were made from this one. Only the first of them counts.
    """

    def __init__(
        self, before: Wish | None, changes: dict[str, object], ms: int, ticks: int
    ) -> None:
        self.is_on: bool = before.is_on if before else False
        self.level: float = before.level if before else 1.0
        self.lit_level: float = before.lit_level if before else 1.0
        self.kelvin: float | None = before.kelvin if before else 2700
        self.color: tuple[int, ...] | None = before.color if before else None
        for name in changes:
            setattr(self, name, changes[name])
        self.number: int = before.number + 1 if before else 1
        self.ms, self.ticks = ms, ticks
        self.after: list[Wish] = []


class Dimmer:
    """One lamp's pixels, and its fade."""

    _taken = 0  # The number of the last wish that it has acted on.
    _aim: Aim = (0, None, None)
    _asked_ms = _elapsed_ms = _ticks = 0
    _fade_ms = 0.0
    _fade: Fade | None = None  # None when it is at rest.
    _look: Look | None = None  # What it drew last.
    _shades: Shades | None = None
    has_joined = False
    served = 0  # The frame that its lamp's last update() accounted for.

    def __init__(
        self, fine: FineLight, part: range, srgb: bool, constant_light: bool, wish: Wish
    ) -> None:
        self._fine, self.span = fine, fine.span(part.start, part.stop)
        self._srgb, self._constant_light, self._wish = srgb, constant_light, wish

    def wish(self) -> Wish:
        """The latest."""
        wish = self._wish
        while wish.after:
            wish = self._wish = wish.after[0]
        return wish

    def has_a_new_wish(self) -> bool:
        return self.wish().number != self._taken

    def is_busy(self) -> bool:
        return self._fade is not None or self.has_a_new_wish()

    def is_showing(self) -> bool:
        return self._fine.holds(self.span)

    def follow(self, shades: Shades) -> None:
        """Aim anew, if the strip's settings have changed."""
        if shades is not self._shades and self._look:
            self._shades, self._end = shades, self._look_for(shades, self._aim)
            if self._fade or self.is_showing():
                start = self._fade.start if self._fade else self._look
                self._fade = Fade(start, self._end, shades, self._constant_light)

    def take_wish(self, shades: Shades) -> None:
        """Start the fade for its latest wish, if that is new."""
        wish = self.wish()
        if wish.number == self._taken:
            return
        aim = (wish.level * wish.is_on, wish.kelvin, wish.color)
        if not self._look or aim[1:] != self._aim[1:]:
            self._start(wish, aim, self._look_for(shades, aim), shades)
        elif not self._is_a_repeat(wish, aim):
            self._start(wish, aim, Look(aim[0], self._end.shade, aim[1]), shades)
        self._taken = wish.number

    def step(self, now: int) -> bool:
        """Draw what is due. Returns whether that was anything."""
        if not self._fade:
            return False
        self._elapsed_ms += _since(self._ticks, now)
        self._ticks = now
        is_over = self._elapsed_ms >= self._fade_ms
        look = self._look = self._fade.at(1 if is_over else self._elapsed_ms / self._fade_ms)
        shade = look.shade
        self._fine.draw(self.span, shade.parts, shade.drives, look.light, look.keep)
        if is_over:
            self._fade = None
        return True

    def _is_a_repeat(self, wish: Wish, aim: Aim) -> bool:
        """A command that is repeated does not start its fade again."""
        has_another_time = self._fade and wish.ms != self._asked_ms
        return aim == self._aim and self.is_showing() and not has_another_time

    def _start(self, wish: Wish, aim: Aim, end: Look, shades: Shades) -> None:
        is_showing = self.is_showing()
        start = self._look if self._look and is_showing else self._picture(shades, end)
        fade_ms, ticks = float(wish.ms), wish.ticks
        if self._fade and wish.ms and is_showing:
            is_recent = _since(self._ticks, ticks) <= _STREAM_MS
            is_slight = self._end.distance_to(end) < _SLIGHT and wish.ms == self._asked_ms
            if is_recent or is_slight:
                ticks = self._ticks  # Or a command before each update() would leave it no time.
            way = start.distance_to(end) if is_recent and is_slight else 0
            if way:
                # In a stream of commands, the way that was left keeps its deadline, and only what
                # is new gets the whole time. So a knob's jitter does not hold a fade back.
                left_ms, old = self._fade_ms - self._elapsed_ms, start.distance_to(self._end) / way
                fade_ms = max(left_ms * old + fade_ms * (1 - old), left_ms / 2)
        self._shades, self._aim, self._end, self._asked_ms = shades, aim, end, wish.ms
        self._fade_ms, self._elapsed_ms, self._ticks = fade_ms, 0, ticks
        self._fade = Fade(start, end, shades, self._constant_light)

    def _picture(self, shades: Shades, end: Look) -> Look:
        """What somebody else has drawn on its pixels."""
        drives, keep = self._fine.picture(self.span)
        return Look(0, end.shade, None, keep, shades.luminance_of(drives))

    def _look_for(self, shades: Shades, aim: Aim) -> Look:
        level, kelvin, color = aim
        if color:
            return Look(level, (shades.screen_color if self._srgb else shades.color)(color), None)
        return Look(level, shades.white(kelvin or 0, self._constant_light), kelvin)


class Dimmers:
    """All those of one strip. They are drawn together, and send one frame between them."""

    _has_failed = False
    _frames = _drawn_at = _sent_at = 0

    def __init__(self, fine: FineLight, ticks_ms: Callable[[], int]) -> None:
        self._fine, self._ticks_ms, self._shades = fine, ticks_ms, Shades(fine)
        self._all: list[Dimmer] = []
        self._draw_in_turn = fine.taking_turns(self._draw)

    def join(self, dimmer: Dimmer) -> None:
        if not dimmer.has_joined:
            self._all.append(dimmer)
            dimmer.has_joined = True

    def update(self, caller: Dimmer) -> None:
        """Draw, unless nothing is due, or another lamp's update() has just done it for this one."""
        self.join(caller)
        now = self._ticks_ms()
        is_served = caller.served != self._frames and _since(self._drawn_at, now) < _SAME_PASS_MS
        if caller.has_a_new_wish() or (
            not is_served and (any(map(Dimmer.is_busy, self._all)) or self._must_send(now))
        ):
            self.draw()
            self._frames, self._drawn_at = self._frames + 1, self._ticks_ms()
        caller.served = self._frames

    def draw(self) -> None:
        try:
            self._draw_in_turn()
        except BaseException:
            self._has_failed = True  # So that the next update() sends the frame again.
            raise

    def _must_send(self, now: int) -> bool:
        is_overdue = _since(self._sent_at, now) >= _KEEP_ALIVE_MS and self._fine.needs_frames
        return self._has_failed or self._shades.is_outdated or is_overdue

    def _draw(self) -> None:
        now = self._ticks_ms()
        must_send = self._must_send(now)
        if self._shades.is_outdated:
            self._shades = Shades(self._fine)
        for dimmer in self._all[:]:
            dimmer.follow(self._shades)
            dimmer.take_wish(self._shades)
            if dimmer.step(now):
                must_send = must_send or self._fine.has_changed(dimmer.span)
            elif not dimmer.is_showing():
                self._drop(dimmer)
        if must_send:
            self._has_failed, self._sent_at = False, now
            self._fine.strip.show()

    def _drop(self, dimmer: Dimmer) -> None:
        """It joins again with its next command or update()."""
        self._all.remove(dimmer)
        dimmer.has_joined = False
        if dimmer.has_a_new_wish():  # Another thread has just found it still there.
            self.join(dimmer)


def _since(then: int, now: int) -> int:
    """A command from another thread can be stamped a moment after ``now``. That counts as 0."""
    ms = (now - then) & _TICKS_MASK
    return 0 if ms > _TICKS_MASK - 60000 else ms
