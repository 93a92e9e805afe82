"""The class that scripts written for Adafruit's neopixel_spi ask for."""

from __future__ import annotations

import sys
from micropython import const

from ._strip import SK6812

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .outputs import Destination


class NeoPixel_SPI(SK6812):
    """So that ``import sk6812_circuitpython as neopixel_spi`` is the only line to change.

    :param spi: The SPI bus.
    :param n: The number of pixels.
    :param frequency: Ignored, as are ``reset_time``, ``bit0`` and ``bit1``: the variant decides
        the timing. The first strip that is given one says so.
    :param options: Any other argument of :class:`SK6812`.
    """

    _has_told = False

    def __init__(
        self,
        spi: Destination,
        n: int,
        *,
        frequency: int | None = None,
        reset_time: float | None = None,
        bit0: int | None = None,
        bit1: int | None = None,
        **options: Any,
    ) -> None:
        super().__init__(spi, n, **options)
        if (frequency, reset_time, bit0, bit1) != (None,) * 4 and not NeoPixel_SPI._has_told:
            NeoPixel_SPI._has_told = True
            print(
                "NeoPixel_SPI: frequency, reset_time, bit0 and bit1 are ignored, since the variant "
                + "decides the timing. To see it: print(pixels.timing_report())",
                file=sys.stderr,
            )
