"""Where `sk6812 run` joins the driver. It replaces these methods, to learn of every strip."""

from __future__ import annotations

from contextlib import AbstractContextManager, nullcontext
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable

    from ..._basic import Variant
    from ...timing import Timing
    from .. import Output
    from .._spi_link import Bus, SPILink
    from .network import SocketNetwork

    Starter = Callable[[Variant, int, str, "str | Timing"], None]

_NOTHING = nullcontext()


class Seam:
    def starter(self, output: Output) -> Starter:
        """Every output is started through this, the parts of a Split or a Wire too."""
        return output.begin

    def sending(self, white_kelvin: float | None) -> AbstractContextManager[None]:
        """Every frame of a strip is sent inside this. It is told the tint of the white LEDs."""
        return _NOTHING

    def spi_link(self, bus: Bus) -> SPILink:
        from .spi import link_for

        return link_for(bus)

    def network(self) -> SocketNetwork:
        from .network import SocketNetwork

        return SocketNetwork()


seam = Seam()
