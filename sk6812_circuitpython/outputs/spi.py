"""Output on the MOSI pin of any SPI bus, with pulses timed for the variant."""

from __future__ import annotations

import os
import sys
import time

from . import Output, stand_ins
from ._symbols import choose

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..timing import Signal, Timing
    from ..variants import Variant

# An RP2 idles between bytes in phase 0; some other buses refuse phase 1.
_PHASE = 1 if getattr(sys, "platform", "").startswith("RP2") else 0
_LOCK_WAIT_MS = 2000
_STM32_MOST_BYTES = 65535


def _cures() -> Any:
    from . import _bus_cures

    return _bus_cures


def _is_bit_banged(bus: Any) -> bool:
    if hasattr(type(bus), "__module__"):  # A class written in Python, as Blinka's and Adafruit's.
        return "bitbangio" in type(bus).__module__
    try:
        import bitbangio
    except ImportError:
        return False
    return isinstance(bus, bitbangio.SPI)


def _is_stm32() -> bool:
    return hasattr(os, "uname") and os.uname().sysname.upper().startswith("STM32")


class SPIOutput(Output):
    """What ``SK6812`` uses for an SPI bus. It locks and configures the bus for each frame."""

    any_thread = True
    _least_bytes = 0

    def __init__(self, bus: Any) -> None:
        if not (hasattr(bus, "configure") and hasattr(bus, "write") and hasattr(bus, "unlock")):
            raise _cures().not_a_bus(bus)
        if _is_bit_banged(bus):
            raise _cures().too_slow("bitbangio")
        self._bus = bus
        self._holds_lock = False
        self._clock_is_known = True

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        try:
            self._lock()
            self._symbols = symbols = choose(variant, timing, self._clocks)
        finally:
            self._unlock()
        # The reset in front is for buses whose line idles high.
        size = max(symbols.message_bytes(n * len(pixel_order)), self._least_bytes)
        if size > _STM32_MOST_BYTES and _is_stm32():
            raise _cures().cut_short(size, _STM32_MOST_BYTES)
        self._message = bytearray(size)
        make_encoder = stand_ins.get("encoder", _board_encoder)
        self._encode = make_encoder(symbols, n * len(pixel_order), self._message).encode

    def write(self, frame: bytearray) -> None:
        self._encode(frame)
        self._transfer()

    def signal(self) -> Signal | None:
        doubts = _cures().doubts_about_port(len(self._message), _is_stm32())
        if not self._clock_is_known:
            doubts += (_cures().ASSUMED_CLOCK,)
        return self._symbols.signal(doubts=doubts)

    def _transfer(self) -> None:
        try:
            self._lock()
            self._configure(self._symbols.asked_hz)
            self._bus.write(self._message)
        except OSError as error:
            if type(error) is not OSError:  # A subclass names the cause, and may be caught by it.
                raise
            raise self._explain(error) from error
        finally:
            self._unlock()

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
            self._clock_is_known = False
            return (asked_hz,)

    def _lock(self) -> None:
        for _ in range(_LOCK_WAIT_MS):
            # Ctrl-C can come straight after any call, so the lock counts as ours from before
            # it is taken until after it is given back.
            left_over = self._holds_lock
            self._holds_lock = True
            if self._bus.try_lock() or left_over:
                return
            self._holds_lock = False
            try:
                getattr(self._bus, "frequency", None)
            except ValueError:  # A released bus can never be locked, and says so only here.
                raise _cures().released() from None
            except NotImplementedError:
                pass
            time.sleep(0.001)
        raise _cures().stays_locked()

    def _unlock(self) -> None:
        if self._holds_lock:
            self._bus.try_lock()  # After Ctrl-C, it may not have been taken yet.
            self._bus.unlock()
            self._holds_lock = False

    def _explain(self, error: OSError) -> Exception:
        return _cures().failed(error)


def _board_encoder(symbols: Any, size: int, message: bytearray) -> Any:
    from .._options.room import has_room_for_arrays

    if size > 100 and symbols.length in (4, 8) and has_room_for_arrays(size // 3):
        try:
            from ._array_encoder import ArrayEncoder

            return ArrayEncoder(symbols, size, message)
        except (MemoryError, ImportError):  # The room was in pieces, or the file was left out.
            pass
    from ._encoder import Encoder

    return Encoder(symbols, message)
