"""Which LEDs are on each pin of a run. A script never says, so its drivers are asked."""

from __future__ import annotations

import inspect
from contextlib import suppress
from typing import Any, Callable

from adafruit_pixelbuf import PixelBuf

from sk6812_circuitpython import SK6812, Variant
from sk6812_circuitpython.outputs import Output

from .._chain import Chain, chain_for
from .._screen import Screen

Run = tuple[Any, int, Any]  # A variant, a count and an order.


class Strips:
    """:param variant: The chips that are really there, whatever the script expects."""

    def __init__(
        self, variant: Variant | None, screen: Screen, note: Callable[[str], None]
    ) -> None:
        self.on_pin: dict[object, Chain] = {}
        self._variant = variant
        self._screen = screen
        self._note = note

    def meet(self, pin: object) -> bool:
        """Learn the strip on ``pin`` from the driver that is calling. False if that is none.

        Its bytes alone would not tell 4 RGB pixels from 3 RGBW ones.
        """
        frame, is_ours = inspect.currentframe(), False
        while frame:
            given = frame.f_locals if frame.f_code.co_varnames[:1] == ("self",) else {}
            owner = given.get("self")
            is_ours = is_ours or isinstance(owner, Output)
            if isinstance(owner, Output) and given.keys() >= {"variant", "n", "pixel_order"}:
                own = [(given["variant"], given["n"], given["pixel_order"])]  # In its begin().
                self._connect(pin, getattr(given["variant"], "runs", own))
                return True
            if isinstance(owner, SK6812):
                break
            if isinstance(owner, PixelBuf):
                with suppress(AttributeError):  # It is still being made; it will be back.
                    if "P" in owner.byteorder:
                        self._note("A DotStar is not an SK6812, so it is not shown.")
                        return False
                    self._connect(pin, [(None, len(owner), owner.byteorder)])
                return pin in self.on_pin
            frame = frame.f_back
        return is_ours and pin in self.on_pin

    def chain_on(self, pin: object, frame_bytes: int) -> Chain:
        if pin not in self.on_pin:  # A script that calls neopixel_write itself.
            width = len(self._variant.order) if self._variant else 4 if frame_bytes % 3 else 3
            self._connect(pin, [(None, max(frame_bytes // width, 1), "GRBW"[:width])])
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
