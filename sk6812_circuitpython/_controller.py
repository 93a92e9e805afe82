"""Looks after all that a strip has beyond a plain pin: its light options and its Output.

It is handed what it needs, and knows nothing of the strip. Each feature's own code is loaded
when that is turned on.
"""

from __future__ import annotations

import sys

from ._light.options import NAMES, Options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import _types as t

_IS_CPYTHON = sys.implementation.name == "cpython"


class Controller:
    """:param frame: The buffer that the light fills, and the output sends.
    :param light: The one that the strip has so far.
    """

    sender: t.Sender | None = None  # None on a plain pin, which the strip writes to itself.

    def __init__(
        self,
        variant: str | t.Variant | None,
        order: str,
        bpp: int,
        frame: bytearray,
        light: t.Light | None,
    ) -> None:
        self.options = Options(variant, order, bpp, len(frame) // len(order))
        self.light = light
        self._frame = frame

    def begin(
        self, pin: t.Destination, refresh: t.Refresh, arguments: tuple[object, ...]
    ) -> tuple[t.Pin, t.Writer | None]:
        """Take the constructor's light options, and then its ``timing`` and ``background``.

        Returns the output's DigitalInOut and the way to write; both None if a plain pin will do.
        """
        refresh(self.light_for(dict(zip(NAMES, arguments))))
        timing, background = arguments[-2:]
        if (
            timing == "safe"
            and background is False
            and not hasattr(pin, "write")
            # A board's neopixel_write keeps 900 µs between frames by itself, except Broadcom's.
            and getattr(self.options.variant, "reset_us", 0) <= 900
            and not (_IS_CPYTHON or getattr(sys, "platform", "") == "BROADCOM")
        ):
            return None, None
        try:
            from .outputs._choose import start
            from .outputs._sender import Sender

            # The output is started from here, since a board allows few calls within calls.
            sender, options = Sender(self._frame), self.options
            sender.output = start(
                pin, self.read("variant"), options.n, options.order, timing, background
            )
        except (MemoryError, ImportError) as error:
            raise _too_small(error, "this output") from None
        self.sender = sender
        sender.limit(options.max_ma)
        return getattr(sender.output, "pin", None), sender.write

    def change(self, changes: dict[str, object], refresh: t.Refresh) -> None:
        """Between two frames, take any new options and call ``refresh`` with the light to use."""
        if self.sender:
            self.sender.in_turn(lambda: refresh(self.light_for(changes) if changes else self.light))
        else:
            refresh(self.light_for(changes) if changes else self.light)

    def light_for(self, changes: dict[str, object]) -> t.Light | None:
        """Take these options, and return the light that they need. An error changes nothing."""
        light: t.Light | None = None
        try:
            options = self.options.replaced(changes)
            if options.white_stage == "brightest" and not (options.change_levels or _IS_CPYTHON):
                from ._plain_white import light_for

                light = light_for(self._frame)
            if not light and (
                options.change_levels or options.white_stage or options.bpp < len(options.order)
            ):
                from ._light.pipeline import Pipeline

                light = Pipeline(options, self._frame, self.light)
        except (MemoryError, ImportError) as error:
            given = [name for name in changes if changes[name] not in (None, 1, False)]
            raise _too_small(error, " and ".join(given) or "these options") from None
        self.options = options
        if self.sender:
            self.sender.limit(options.max_ma)
        if self.light is not self:  # Or deinit() has begun.
            self.light = light
        return self.light

    def read(self, name: str) -> t.Any:
        """The strip's ``variant``, its ``current_ma``, or one of its light options."""
        try:
            if name == "variant":
                from .variants import get

                return get(self.options.variant)
            if name == "current_ma":
                from ._light.current import estimate_ma

                shown = self.sender.frame_shown() if self.sender else self._frame
                return estimate_ma(self.options, shown)
        except (MemoryError, ImportError) as error:
            raise _too_small(error, name) from None
        return getattr(self.options, name)

    def timing_report(self) -> t.TimingReport:
        try:
            from .report import report_on
        except (MemoryError, ImportError) as error:
            raise _too_small(error, "timing_report") from None
        return report_on(self.sender, self.read("variant"), self.options.n, self.light is self)

    def darken(self) -> t.Light:
        """The light for deinit(): this object, which renders black whatever is being drawn.

        It needs no memory, and letting go of the old light makes room if the heap has run out.
        """
        self.light = self
        return self

    def render(self, pixels: bytearray, brightness: float) -> None:
        for i in range(len(self._frame)):
            self._frame[i] = 0


def _too_small(error: Exception, wanted: str) -> Exception:
    """The error to raise for one met while loading part of the driver."""
    if isinstance(error, ImportError) and "sk6812_circuitpython" not in str(error):
        return error
    return RuntimeError("this board is too small for " + wanted)
