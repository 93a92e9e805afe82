"""The way to an SPI bus: locking it, setting its clock, and sending a message."""

from __future__ import annotations

import os
import sys
import time
from micropython import const

from ._symbols import choose

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Protocol

    from .._basic import Variant
    from ..timing import Timing
    from ._symbols import Symbols

    class Bus(Protocol):
        """A ``busio.SPI``."""

        @property
        def frequency(self) -> int: ...
        def try_lock(self) -> bool: ...
        def unlock(self) -> None: ...
        def configure(self, *, baudrate: int, polarity: int, phase: int, bits: int) -> None: ...
        def write(self, message: bytearray) -> None: ...


# An RP2 idles between bytes in phase 0; some other buses refuse phase 1.
_PHASE = 1 if getattr(sys, "platform", "").startswith("RP2") else 0
_LOCK_WAIT_MS = 2000
_STM32_MOST_BYTES = 65535


def _is_bit_banged(bus: Bus) -> bool:
    if hasattr(type(bus), "__module__"):  # A class written in Python, as Blinka's and Adafruit's.
        return "bitbangio" in type(bus).__module__
    try:
        import bitbangio
    except ImportError:
        return False
    return isinstance(bus, bitbangio.SPI)


def _is_stm32() -> bool:
    return hasattr(os, "uname") and os.uname().sysname.upper().startswith("STM32")


class SPILink:
    """Each error's wording is loaded only when it is raised."""

    least_bytes = 0  # The shortest message that the bus sends without pauses.

    def __init__(self, bus: Bus) -> None:
        is_bus = hasattr(bus, "configure") and hasattr(bus, "write") and hasattr(bus, "unlock")
        if not is_bus or _is_bit_banged(bus):
            from ._bus_cures import not_a_bus, too_slow

            raise too_slow("bitbangio") if is_bus else not_a_bus(bus)
        self._bus = bus
        self._holds_lock = False
        self._clock_is_known = True

    def choose_symbols(self, variant: Variant, timing: str | Timing) -> Symbols:
        try:
            self._lock()
            return choose(variant, timing, self._clocks)
        finally:
            self._unlock()

    def prepare(self, message: bytearray, hz: int) -> None:
        """Get ready to send messages as long as this one, which is all reset, or refuse to."""
        if len(message) > _STM32_MOST_BYTES and _is_stm32():
            from ._bus_cures import cut_short

            raise cut_short(len(message), _STM32_MOST_BYTES)

    def transfer(self, message: bytearray, hz: int) -> None:
        try:
            self._lock()
            self._configure(hz)
            self._bus.write(message)
        except OSError as error:
            if type(error) is not OSError:  # A subclass names the cause, and may be caught by it.
                raise
            raise self._explain(error, len(message)) from error
        finally:
            self._unlock()

    def notes(self) -> tuple[str, ...]:
        return ()

    def doubts(self, size: int) -> tuple[str, ...]:
        """Why a message of ``size`` bytes may not reach the wire as it was made."""
        from ._bus_cures import ASSUMED_CLOCK, doubts_about_port

        return doubts_about_port(size, _is_stm32()) + (ASSUMED_CLOCK,) * (not self._clock_is_known)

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
                from ._bus_cures import released

                raise released() from None
            except NotImplementedError:
                pass
            time.sleep(0.001)
        from ._bus_cures import stays_locked

        raise stays_locked()

    def _unlock(self) -> None:
        if self._holds_lock:
            self._bus.try_lock()  # After Ctrl-C, it may not have been taken yet.
            self._bus.unlock()
            self._holds_lock = False

    def _explain(self, error: OSError, size: int) -> Exception:
        from ._bus_cures import failed

        return failed(error)
