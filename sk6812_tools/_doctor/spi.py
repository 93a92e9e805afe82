"""What SPI needs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from posixpath import dirname, join

from sk6812_circuitpython import Variant
from sk6812_circuitpython.outputs._cpython import pi_config, spi
from sk6812_circuitpython.outputs._cpython.blinka import spidev_clocks
from sk6812_circuitpython.outputs._symbols import choose

from .findings import Finding, add_lines, may_use, verdict
from .machine import Machine

# The clock and MOSI pins of the buses that Blinka opens on a Pi's header.
_PI_BUSES = {0: (11, 10), 1: (21, 20)}
_PI4_BUSES = {**_PI_BUSES, 3: (3, 2), 4: (7, 6), 5: (15, 14)}


def check_spi(machine: Machine, bus: int | None, variant: Variant, n: int) -> Iterator[Finding]:
    """``bus`` is None for the first one that is enabled."""
    known = _PI4_BUSES if machine.family == "pi4" else _PI_BUSES
    if bus is None:
        bus = next((b for b in machine.spi_buses if b in known or not machine.is_pi), 0)
    if machine.is_pi and bus not in known:
        buses = ", ".join(map(str, known))
        yield Finding(f"This driver has no bus {bus} on this Pi's header.", f"Use one of {buses}.")
        return
    symbols = choose(variant, "safe", lambda hz: spidev_clocks(machine.family, hz))
    size = symbols.message_bytes(n * len(variant.order))
    yield from check_bus(machine, bus, size)

    if machine.is_pi and bus:
        opener = "busio.SPI(board.D{}, MOSI=board.D{})".format(*known[bus])
        yield Finding(f"board.SPI() is bus 0. Open bus {bus} with {opener}.", is_note=True)
    if machine.is_pi and machine.family != "pi5":
        if bus == 1:
            yield Finding("Bus 1 has no DMA, and may pause in a frame. Bus 0 has.", is_note=True)
        elif size > spi.PI_DMA_MOST:
            text = f"The kernel pauses every {spi.PI_DMA_MOST} bytes, which may end a frame early."
            yield Finding(text, is_note=True)


def check_bus(machine: Machine, bus: int, message_bytes: int) -> Iterator[Finding]:
    device = f"/dev/spidev{bus}.0"
    if bus in machine.spi_buses:
        yield Finding(f"SPI is enabled: {device}.")
        cure = "sudo usermod -aG spi $USER\nThen log out and in again."
        if not machine.is_pi:
            cure = (
                "Put this line in /etc/udev/rules.d/99-spi.rules:\n"
                '  SUBSYSTEM=="spidev", GROUP="spi", MODE="0660"\n'
                "Then: sudo groupadd -f spi && sudo usermod -aG spi $USER && sudo reboot"
            )
        yield may_use(machine, device, cure)
    else:
        yield Finding(f"SPI is not running: there is no {device}.", _enabling(machine, bus))
    yield _check_bufsiz(machine, message_bytes)
    if machine.config and machine.family != "pi5":
        fault = pi_config.core_clock_fault(machine.config, machine.family)
        yield verdict(
            not fault,
            f"The core clock is steady at {pi_config.core_clock_mhz(machine.config)[1]} MHz.",
            f"The core clock {fault}.",
            add_lines(machine, *pi_config.steadying_lines(machine.config, machine.family)),
        )


def _enabling(machine: Machine, bus: int) -> str:
    if not machine.is_pi:
        return "Turn on the spidev overlay (with armbian-config, or your board's like), and reboot."
    config = machine.config
    if config and (
        any(re.fullmatch(f"spi{bus}-[123]cs", overlay) for overlay in config.overlays)
        or (bus == 0 and config.is_on("dtparam.spi"))
    ):
        return (
            f"It is on in {machine.config_path}: sudo reboot\n"
            "If you have, an overlay there, such as a display's, has taken the bus."
        )
    return add_lines(machine, f"dtoverlay=spi{bus}-1cs" if bus else "dtparam=spi=on")


def _check_bufsiz(machine: Machine, size: int) -> Finding:
    cmdline = join(dirname(machine.config_path), "cmdline.txt") if machine.is_pi else None
    at_boot = re.findall(r"spidev\.bufsiz=(\d{1,9})", machine.text(cmdline)) if cmdline else []
    next_boot = int(at_boot[-1]) if at_boot else spi.DEFAULT_BUFSIZ
    running = machine.text(spi.BUFSIZ_FILE)
    bufsiz = int(running) if running.isdecimal() else next_boot
    cure = spi.bufsiz_cure(size, cmdline)
    if spi.bufsiz_for(size) <= next_boot and at_boot:
        cure = f"It is raised in {cmdline}: sudo reboot"
    return verdict(
        spi.bufsiz_for(size) <= bufsiz,
        f"A frame is {size} SPI bytes, and fits in spidev.bufsiz ({bufsiz}).",
        f"A frame is {size} SPI bytes, too long for spidev.bufsiz ({bufsiz}).",
        cure,
    )
