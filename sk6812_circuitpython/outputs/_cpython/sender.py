"""The Sender on CPython, where threads and signal handlers take turns at an output."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .._sender import Sender
from .seam import seam
from .turns import Turns

if TYPE_CHECKING:
    from collections.abc import Callable

    from ..._basic import BasicStrip
    from ..._options import Options
    from .. import Output, Pin


class SharedSender(Sender):
    """:ivar shown: The last frame that was sent. The strip's own may be half drawn by now."""

    def __init__(self, strip: BasicStrip, output: Output) -> None:
        self._turns, self.shown = Turns(), bytes(strip._sk_frame)
        super().__init__(strip, output)

    def in_turn(self, job: Callable[..., object], *arguments: object) -> None:
        self._turns.run(lambda: job(*arguments), self.output.any_thread)

    def write(self, pin: Pin, frame: bytearray) -> None:
        with seam.sending(self._white_kelvin):
            super().write(pin, frame)
        self.shown = bytes(frame)

    def follow(self, options: Options) -> None:
        self._white_kelvin = options.white_kelvin  # For the simulator.
        super().follow(options)
