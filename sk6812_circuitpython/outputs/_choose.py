"""Chooses the output for a constructor's arguments, and starts it."""

from __future__ import annotations

from .._platform import platform
from . import Output

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Destination
    from ..variants import Variant


def start(
    destination: Destination,
    variant: Variant,
    n: int,
    order: str,
    timing: Any,
    background: object = False,
) -> Output:
    """The output for a pin, an SPI bus, a Wire or an Output, ready to write."""
    if timing not in ("safe", "fast"):
        from ..timing import checked_timing

        timing = checked_timing(variant, timing)
    if background is not False:
        from .._arguments.values import flag

        background = flag("background", background)
    output = _output_for(destination)
    platform.starter(output)(variant, n, order, timing)
    try:
        return output.in_background() if background else output
    except BaseException:
        output.deinit()
        raise


def _output_for(destination: Destination) -> Output:
    if isinstance(destination, Output):
        return destination.next_part() if hasattr(destination, "next_part") else destination
    if hasattr(destination, "try_lock"):
        from .spi import SPIOutput

        return SPIOutput(destination)
    return platform.pin_output(destination)
