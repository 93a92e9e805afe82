"""Which LEDs are on each pin of a run. A script never says, so its drivers tell."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Callable, NamedTuple, Optional

from sk6812_circuitpython import Variant

from .._chain import Chain, chain_for
from .._screen import Screen

Run = tuple[Optional[Variant], int, Optional[str]]  # A variant, a count and an order.


class Caller(NamedTuple):
    """The driver that is using a pin just now, and the LEDs that it believes are there."""

    runs: list[Run]
    is_dotstar: bool = False
    white_kelvin: float | None = None


class Strips:
    """:param variant: The chips that are really there, whatever the script expects."""

    def __init__(
        self, variant: Variant | None, screen: Screen, note: Callable[[str], None]
    ) -> None:
        self.on_pin: dict[object, Chain] = {}
        self._variant = variant
        self._screen = screen
        self._note = note
        self._thread = threading.local()

    @property
    def caller(self) -> Caller | None:
        return getattr(self._thread, "caller", None)

    @contextmanager
    def called_by(self, caller: Caller) -> Iterator[None]:
        """Inside this block, whatever this thread does to a pin is that driver's doing."""
        before, self._thread.caller = self.caller, caller
        try:
            yield
        finally:
            self._thread.caller = before

    def meet(self, pin: object) -> bool:
        """Learn the strip on ``pin`` from the driver that is calling. False if that is none.

        Its bytes alone would not tell 4 RGB pixels from 3 RGBW ones.
        """
        caller = self.caller
        if caller is None:
            return False
        if caller.is_dotstar:
            self._note("A DotStar is not an SK6812, so it is not shown.")
            return False
        self._connect(pin, caller.runs)
        return pin in self.on_pin

    def chain_on(self, pin: object, frame_bytes: int) -> Chain:
        if pin not in self.on_pin:  # A script that calls neopixel_write itself.
            width = len(self._variant.order) if self._variant else 4 if frame_bytes % 3 else 3
            self._connect(pin, [(None, max(frame_bytes // width, 1), "GRBW"[:width])])
        if self.caller and self.caller.white_kelvin and not self._variant:
            self.on_pin[pin]._white_kelvin = self.caller.white_kelvin
        return self.on_pin[pin]

    def _connect(self, pin: object, runs: list[Run]) -> None:
        count = sum(n for _, n, _ in runs)
        if not count:
            return
        if self._variant:
            runs = [(self._variant, count, None)]
        before = self.on_pin.get(pin)
        if before and len(runs) == 1:  # The same LEDs, whatever the script now takes them for.
            if count > len(before.leds):
                before.extend(before.variant, count - len(before.leds), before.pixel_order)
            return
        chain = self.on_pin[pin] = chain_for(runs, before)
        if before and chain is not before:
            self._screen.remove(before)
        self._screen.add(chain, str(pin))
