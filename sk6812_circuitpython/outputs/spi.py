"""Output on the MOSI pin of any SPI bus, with pulses timed for the variant."""

from __future__ import annotations

import time

from . import _CPYTHON, _PLATFORM, Output
from ._symbols import choose

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..timing import Signal, Timing
    from ..variants import Variant

# An RP2 idles between bytes in phase 0; some other buses refuse phase 1.
_PHASE = 1 if _PLATFORM.startswith("RP2") else 0
_LOCK_WAIT_MS = 2000


class SPIOutput(Output):
    """What ``SK6812`` uses for an SPI bus. It locks and configures the bus for each frame."""

    _least_bytes = 0

    def __init__(self, bus: Any) -> None:
        for method in ("configure", "write", "unlock"):
            if not hasattr(bus, method):
                raise TypeError(f"{bus!r} is not an SPI bus (it has no {method}): use board.SPI()")
        self._bus = bus
        self._notes: tuple[str, ...] = ()

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        self._lock()
        try:
            self._symbols = symbols = choose(variant, timing, self._clocks)
        finally:
            self._bus.unlock()
        # The reset in front is for buses whose line idles high.
        size = max(symbols.message_bytes(n * len(pixel_order)), self._least_bytes)
        self._message = bytearray(size)
        if _CPYTHON:
            from .._bulk.spi import BulkEncoder

            self._encode = BulkEncoder(symbols).encode
        else:
            from ._encoder import Encoder

            self._encode = Encoder(symbols).encode

    def write(self, frame: bytearray) -> None:
        self._encode(frame, self._message, self._symbols.reset_bytes)
        self._transfer()

    def signal(self) -> Signal | None:
        return self._symbols.signal(self._notes)

    def _transfer(self) -> None:
        self._lock()
        try:
            self._configure(self._symbols.asked_hz)
            self._bus.write(self._message)
        except OSError as error:
            if type(error) is not OSError:  # A subclass names the cause, and may be caught by it.
                raise
            raise self._explain(error) from error
        finally:
            self._bus.unlock()

    def _configure(self, hz: int) -> None:
        self._bus.configure(baudrate=hz, polarity=0, phase=_PHASE, bits=8)

    def _clocks(self, asked_hz: int) -> tuple[float, ...]:
        """Every clock that the bus may run at when asked for this one."""
        try:
            self._configure(asked_hz)
        except ValueError:
            return ()
        try:
            return (self._bus.frequency or asked_hz,)
        except (AttributeError, NotImplementedError):
            self._notes = ("This bus does not tell its clock: it is taken to be the one asked.",)
            return (asked_hz,)

    def _lock(self) -> None:
        for _ in range(_LOCK_WAIT_MS):
            if self._bus.try_lock():
                return
            time.sleep(0.001)
        raise RuntimeError(
            "the SPI bus stays locked: call unlock() on it, or leave the `with` block of the "
            "device that shares it, before using the strip"
        )

    def _explain(self, error: OSError) -> Exception:
        text = f"the SPI bus failed ({error}): check that it is still enabled and connected"
        return OSError(error.errno, text) if isinstance(error.errno, int) else OSError(text)


def _output_for(bus: Any) -> SPIOutput:
    # Blinka keeps PureIO's spidev object two wrappers down.
    device = getattr(getattr(bus, "_spi", None), "_spi", None)
    if _CPYTHON and device is not None and hasattr(device, "chunk_size"):
        from ._spidev import SpidevOutput

        return SpidevOutput(bus, device)
    return SPIOutput(bus)
