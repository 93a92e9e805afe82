"""An output's life: choosing it, starting it, reporting on it and stopping it."""

from __future__ import annotations

from . import Output, stand_ins

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..variants import Variant


def output_for(pin: Any) -> Output:
    """The output for a pin, an SPI bus, a Wire or an Output. Nothing is claimed yet."""
    if isinstance(pin, Output):
        return pin.next_part() if hasattr(pin, "next_part") else pin
    if hasattr(pin, "try_lock"):
        from .spi import SPIOutput

        return stand_ins.get("spi", SPIOutput)(pin)
    from .pin import PinOutput

    return stand_ins.get("pin", PinOutput)(pin)


def start(pin: Any, variant: Variant, n: int, order: str, timing: Any, background: Any) -> Output:
    """The output for a constructor's arguments, ready to write."""
    if timing not in ("safe", "fast"):
        from ..timing import checked_timing

        timing = checked_timing(variant, timing)
    if background is not False:
        from .._options.values import flag

        background = flag("background", background)
    output = output_for(pin)
    output.begin(variant, n, order, timing)
    try:
        return output.in_background() if background else output
    except BaseException:
        output.deinit()
        raise


def report(output: Output | None, variant: Variant, n: int) -> Any:
    """None stands for a plain pin."""
    from ..report import TimingReport

    if output is None:
        from ._ports import pin_signal

        return TimingReport(variant, n, pin_signal(0))
    return TimingReport(variant, n, output.signal())


def stop(output: Output, send_black: Any) -> None:
    try:
        try:
            output.wait()  # A frame that failed in the background is reported here.
        finally:
            if not output.broken:
                send_black()
                output.wait()
    finally:
        output.deinit()
