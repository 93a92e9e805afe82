"""A strip's Output, from its start to its release."""

from __future__ import annotations

import sys
from micropython import const

from .._basic import load
from . import Output

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .._basic import BasicStrip, Variant
    from .._options import Options
    from . import Destination, Pin

IS_CPYTHON = sys.implementation.name == "cpython"
if IS_CPYTHON:
    from ._cpython.seam import seam


def start(
    where: Destination, variant: Variant, n: int, order: str, timing: Any, background: object
) -> Output:
    """The output for a pin, an SPI bus, a Wire or an Output, ready to write."""
    if timing not in ("safe", "fast"):
        timing = load("timing").checked_timing(variant, timing)
    if background is not False:
        background = load("_arguments.values").flag("background", background)
    output = _output_for(where)
    (seam.starter(output) if IS_CPYTHON else output.begin)(variant, n, order, timing)
    try:
        return output.in_background() if background else output
    except BaseException:
        output.deinit()
        raise


def _output_for(where: Destination) -> Output:
    if isinstance(where, Output):
        return where._sk_next_part() if hasattr(where, "_sk_next_part") else where
    if hasattr(where, "try_lock"):
        from .spi import SPIOutput

        return SPIOutput(where)
    if IS_CPYTHON:
        from ._cpython.pin import BlinkaPinOutput

        return BlinkaPinOutput(where)
    from .pin import PinOutput

    return PinOutput(where)


class Sender:
    """Stands between a strip and its Output, and keeps the strip from it once it is released."""

    _is_live = True

    def __init__(self, strip: BasicStrip, output: Output) -> None:
        self.output = output
        strip._sk_sender, strip._sk_write = self, self.write

    def in_turn(self, job: Callable[[], object]) -> None:
        """Run ``job`` between two frames. A board has no threads, so that is at once."""
        job()

    def write(self, pin: Pin, frame: bytearray) -> None:
        """Stands in the place of neopixel_write."""
        if not self._is_live:
            raise load("_pins").released()
        self.output.write(frame)

    def follow(self, options: Options) -> None:
        if hasattr(self.output, "_sk_max_ma"):  # A Split keeps to the limit between its parts.
            self.output._sk_max_ma = options.max_ma

    def stop(self, send_black: Callable[[], object]) -> None:
        """Blank the LEDs and release the output. After Ctrl-C it can be called again."""
        try:
            try:
                self.in_turn(self._wait)  # A frame that failed in the background is reported here.
            finally:
                if self._is_live and not self.output.broken:
                    send_black()
        except Exception:
            if self._is_live:  # If it is not, another thread has just released the output.
                self.in_turn(self._release)
                raise
        self.in_turn(self._release)

    def _wait(self) -> None:
        if self._is_live:
            self.output.wait()

    def _release(self) -> None:
        if self._is_live:
            try:
                self.output.wait()
            finally:
                self._is_live = False
                self.output.deinit()
