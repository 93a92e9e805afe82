"""SPI through Blinka on Linux, where a frame must reach the kernel in one piece. CPython only."""

from __future__ import annotations

import errno
import os
from typing import TYPE_CHECKING, Any

from ._blinka import PI_CORE_HZ, PI_STEADY_CORE, board_family, spidev_clocks
from .spi import SPIOutput

if TYPE_CHECKING:
    from ..timing import Signal, Timing
    from ..variants import Variant

BUFSIZ_FILE = "/sys/module/spidev/parameters/bufsiz"
DEFAULT_BUFSIZ = 4096
_KERNEL_ALIGN = 128  # spidev rounds a message up to this much before it compares it with bufsiz.
_PI_DMA_MOST = 65532


def bufsiz_for(message_bytes: int, step: int = _KERNEL_ALIGN) -> int:
    return -(-message_bytes // step) * step


def bufsiz_cure(message_bytes: int, on_pi: bool, root: str = "/") -> str:
    setting = f"spidev.bufsiz={bufsiz_for(message_bytes, DEFAULT_BUFSIZ)}"
    if not on_pi:
        return (
            f"Add {setting} to the kernel's command line (extraargs= in /boot/armbianEnv.txt, or "
            "APPEND in /boot/extlinux/extlinux.conf) and reboot."
        )
    # Up to Bullseye the boot partition was mounted one folder higher.
    old = os.path.exists(os.path.join(root, "boot/cmdline.txt"))
    new = os.path.exists(os.path.join(root, "boot/firmware/cmdline.txt"))
    path = "/boot/cmdline.txt" if old and not new else "/boot/firmware/cmdline.txt"
    return f"Add {setting} to the end of the one line in {path} and reboot."


class SpidevOutput(SPIOutput):
    _least_bytes = 96  # Below this a Pi does not use DMA, and idles a clock after every byte.

    def __init__(self, bus: Any, device: Any) -> None:
        super().__init__(bus)
        self._device = device
        self._family = board_family()

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        super().begin(variant, n, pixel_order, timing)
        size = len(self._message)
        try:
            with open(BUFSIZ_FILE, encoding="ascii") as file:
                bufsiz = int(file.read())
        except (OSError, ValueError):
            bufsiz = None
        if bufsiz is not None and bufsiz_for(size) > bufsiz:
            raise self._too_long(f"only {bufsiz}")
        # PureIO would cut the frame into chunks, and the strip would latch between them.
        self._device.chunk_size = max(self._device.chunk_size, size)
        if bufsiz is None and size > DEFAULT_BUFSIZ:
            # Ask the kernel itself. The message is still all zeros: to the LEDs, a long reset.
            self._transfer()

    def signal(self) -> Signal | None:
        if self._family not in PI_CORE_HZ:
            return self._symbols.signal(("Linux does not tell its clock: it is taken as asked.",))
        notes = [f"The clock is the Pi's {PI_CORE_HZ[self._family][0] // 10**6} MHz, divided."]
        if self._family in PI_STEADY_CORE:
            lines = " and ".join(PI_STEADY_CORE[self._family])
            notes.append(f"It is steady only with {lines} in config.txt: run sk6812 doctor.")
        if self._family != "pi5" and len(self._message) > _PI_DMA_MOST:
            notes.append(f"The kernel pauses every {_PI_DMA_MOST} bytes, which may latch early.")
        return self._symbols.signal(tuple(notes))

    def _clocks(self, asked_hz: int) -> tuple[float, ...]:
        # Blinka's `frequency` only echoes the request.
        return spidev_clocks(self._family, asked_hz)

    def _explain(self, error: OSError) -> Exception:
        if error.errno == errno.EMSGSIZE:
            return self._too_long("less")
        return super()._explain(error)

    def _too_long(self, allowed: str) -> ValueError:
        size = len(self._message)
        return ValueError(
            f"a frame of this strip is {size} SPI bytes, and the kernel sends {allowed} in one "
            f"piece. {bufsiz_cure(size, self._family in PI_CORE_HZ)}"
        )
