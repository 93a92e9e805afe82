"""SPI on CPython: strips take turns on a bus, and each of Blinka's buses has its own limits."""

from __future__ import annotations

import errno
import math
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .. import _bus_cures
from .._spi_link import SPILink
from .blinka import PI_CORE_HZ, board_family, spidev_clocks
from .pi_config import core_clock_doubt
from .turns import Turns

if TYPE_CHECKING:
    from ..._basic import Variant
    from ...timing import Timing
    from .._symbols import Symbols

BUFSIZ_FILE = "/sys/module/spidev/parameters/bufsiz"
DEFAULT_BUFSIZ = 4096
PI_DMA_MOST = 65532
_KERNEL_ALIGN = 128  # spidev rounds a message up to this much before it compares it with bufsiz.
_PI_MOSI_WITHOUT_DMA = (20, 41)  # SPI1 and SPI2
_FTDI_HZ = 30_000_000
_FTDI_MOST = 0xFF00


def link_for(bus: Any) -> SPILink:
    port = getattr(bus, "_spi", None)  # Blinka keeps the platform's own object here.
    if "u2if" in type(port).__module__:
        raise _bus_cures.too_slow("u2if's SPI, which pauses every 61 bytes,")
    if "mpsse" in type(port).__module__:
        return FtdiLink(bus)
    if hasattr(getattr(port, "_spi", None), "chunk_size"):
        return SpidevLink(bus)
    return SharedLink(bus)


def bufsiz_for(message_bytes: int, step: int = _KERNEL_ALIGN) -> int:
    return -(-message_bytes // step) * step


def bufsiz_cure(message_bytes: int, cmdline: str | None) -> str:
    """``cmdline`` is the path of a Pi's cmdline.txt."""
    setting = f"spidev.bufsiz={bufsiz_for(message_bytes, DEFAULT_BUFSIZ)}"
    if cmdline:
        return f"Add {setting} to the end of the one line in {cmdline} and reboot."
    return (
        f"Add {setting} to the kernel's command line (extraargs= in /boot/armbianEnv.txt, or "
        "APPEND in /boot/extlinux/extlinux.conf) and reboot."
    )


class SharedLink(SPILink):
    def __init__(self, bus: Any) -> None:
        super().__init__(bus)
        # Each call of Blinka's board.SPI() makes a new object, with a lock of its own.
        self._turns = Turns.shared(id(getattr(bus, "_pins", [bus])[0]))

    def choose_symbols(self, variant: Variant, timing: str | Timing) -> Symbols:
        choose, chosen = super().choose_symbols, []
        self._turns.run(lambda: chosen.append(choose(variant, timing)))
        # Blinka's `frequency` only echoes the request.
        self._clock_is_known = self._clock_is_known and not hasattr(self._bus, "_spi")
        return chosen[0]

    def transfer(self, message: bytearray, hz: int) -> None:
        transfer = super().transfer
        self._turns.run(lambda: transfer(message, hz))

    def _lock(self) -> None:
        if getattr(self._bus, "_spi", True) is None:
            raise _bus_cures.released()
        super()._lock()


class FtdiLink(SharedLink):
    def doubts(self, size: int) -> tuple[str, ...]:
        pause = f"USB pauses after every {_FTDI_MOST} SPI bytes, which may end a frame early."
        return (pause,) * (size > _FTDI_MOST)

    def _clocks(self, asked_hz: int) -> tuple[float, ...]:
        return (_FTDI_HZ / max(round(_FTDI_HZ / asked_hz), 1),)

    def _configure(self, hz: int) -> None:
        super()._configure(math.ceil(self._clocks(hz)[0]))  # Whichever way pyftdi rounds.


class SpidevLink(SharedLink):
    """Linux's own, where a frame must reach the kernel in one piece."""

    least_bytes = 96  # Below this a Pi does not use DMA, and idles a clock after every byte.

    def __init__(self, bus: Any) -> None:
        super().__init__(bus)
        self._device, self._mosi = bus._spi._spi, getattr(bus, "_pins", (None, None))[1]
        self._family = board_family()

    def prepare(self, message: bytearray, hz: int) -> None:
        size = len(message)
        try:
            with open(BUFSIZ_FILE, encoding="ascii") as file:
                bufsiz = int(file.read())
        except (OSError, ValueError):
            bufsiz = None
        if bufsiz is not None and bufsiz_for(size) > bufsiz:
            raise self._too_long(size, f"only {bufsiz}")
        # PureIO would cut the frame into chunks, and the strip would latch between them.
        self._device.chunk_size = max(self._device.chunk_size, size)
        if bufsiz is None and size > DEFAULT_BUFSIZ:
            # Ask the kernel itself. To the LEDs, this message is only a long reset.
            self.transfer(message, hz)

    def notes(self) -> tuple[str, ...]:
        if self._family not in PI_CORE_HZ:
            return ()
        return (f"The clock is the Pi's {PI_CORE_HZ[self._family][0] // 10**6} MHz, divided.",)

    def doubts(self, size: int) -> tuple[str, ...]:
        if self._family not in PI_CORE_HZ:
            return (_bus_cures.ASSUMED_CLOCK,)
        doubts = []
        if self._family != "pi5":
            doubts.append(core_clock_doubt(self._family, Path("/")))
            if size > PI_DMA_MOST:
                doubts.append(
                    f"The kernel pauses every {PI_DMA_MOST} bytes, which may latch early."
                )
            if getattr(self._mosi, "id", None) in _PI_MOSI_WITHOUT_DMA:
                doubts.append("SPI1 has no DMA on this Pi, and may pause: use board.SPI().")
        return tuple(filter(None, doubts))

    def _clocks(self, asked_hz: int) -> tuple[float, ...]:
        return spidev_clocks(self._family, asked_hz)

    def _explain(self, error: OSError, size: int) -> Exception:
        if error.errno == errno.EMSGSIZE:
            return self._too_long(size, "less")
        return super()._explain(error, size)

    def _too_long(self, size: int, allowed: str) -> ValueError:
        cmdline = "/boot/firmware/cmdline.txt"
        if not os.path.exists(cmdline) and os.path.exists("/boot/cmdline.txt"):
            cmdline = "/boot/cmdline.txt"  # Up to Bullseye.
        return ValueError(
            f"a frame of this strip is {size} SPI bytes, and the kernel sends {allowed} in one "
            f"piece. {bufsiz_cure(size, cmdline if self._family in PI_CORE_HZ else None)}"
        )


class BulkEncoder:
    """Expands a frame into SPI bytes."""

    def __init__(self, symbols: Symbols, size: int, message: bytearray) -> None:
        self._message = message
        self._start = symbols.reset_bytes
        self._end = self._start + size * symbols.length
        # One translation table for each of the bytes that a channel value becomes.
        rows = [symbols.expand(value, 8) for value in range(256)]
        self._tables = [bytes(column) for column in zip(*rows)]

    def encode(self, frame: bytearray) -> None:
        for start, table in enumerate(self._tables, self._start):
            self._message[start : self._end : len(self._tables)] = frame.translate(table)
