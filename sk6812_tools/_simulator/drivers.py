"""Has each LED driver tell the run's strips when it is the one that uses a pin."""

from __future__ import annotations

from contextlib import AbstractContextManager, ExitStack
from typing import TYPE_CHECKING, Any
from unittest.mock import patch

from adafruit_pixelbuf import PixelBuf

from sk6812_circuitpython.outputs._cpython.seam import seam
from sk6812_circuitpython.outputs._cpython.spi import SharedLink

from .outputs import ShownNetwork
from .strips import Caller

if TYPE_CHECKING:
    from sk6812_circuitpython import Timing, Variant
    from sk6812_circuitpython.outputs import Output
    from sk6812_circuitpython.outputs._cpython.seam import Starter
    from sk6812_circuitpython.outputs._spi_link import Bus

    from .bench import Bench

_KNOWN_ALREADY = Caller([])


class Simulated:
    """Takes the place of this driver's seam."""

    def __init__(self, bench: Bench) -> None:
        self._bench = bench

    def starter(self, output: Output) -> Starter:
        def begin(chip: Variant, n: int, order: str, timing: str | Timing) -> None:
            runs = getattr(chip, "runs", [(chip, n, order)])  # A Wire has several.
            with self._bench.strips.called_by(Caller(runs)):
                output.begin(chip, n, order, timing)

        return begin

    def sending(self, white_kelvin: float | None) -> AbstractContextManager[None]:
        return self._bench.strips.called_by(Caller([], white_kelvin=white_kelvin))

    def spi_link(self, bus: Bus) -> SharedLink:
        strips = self._bench.strips

        class Link(SharedLink):
            def transfer(self, message: bytearray, hz: int) -> None:
                with strips.called_by(strips.caller or _KNOWN_ALREADY):  # Or it is another thread.
                    super().transfer(message, hz)

        return Link(bus)

    def network(self) -> ShownNetwork:
        return ShownNetwork(self._bench)


def watch_drivers(stack: ExitStack, bench: Bench) -> None:
    """Until ``stack`` closes. Adafruit's drivers all send their frames from PixelBuf.show()."""
    their_show = PixelBuf.show

    def show(pixels: Any) -> None:
        caller = Caller([(None, len(pixels), pixels.byteorder)], "P" in pixels.byteorder)
        with bench.strips.called_by(caller):
            their_show(pixels)

    simulated = Simulated(bench)
    for part in ("starter", "sending", "spi_link", "network"):
        stack.enter_context(patch.object(seam, part, getattr(simulated, part)))
    stack.enter_context(patch.object(PixelBuf, "show", show))
