"""What is checked, and the cure for each fault."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from typing import NamedTuple

from sk6812_circuitpython import Variant
from sk6812_circuitpython.outputs import _spidev
from sk6812_circuitpython.outputs._blinka import PI_CORE_HZ, PI_STEADY_CORE, spidev_clocks
from sk6812_circuitpython.outputs._blinka_pin import PI5_MAX_BYTES
from sk6812_circuitpython.outputs._symbols import choose

from .machine import Machine


class Finding(NamedTuple):
    text: str
    cure: str = ""
    """Empty when all is well."""


def _verdict(well: bool, good: str, bad: str, cure: str) -> Finding:
    return Finding(good) if well else Finding(bad, cure)


def _package(machine: Machine, module: str, package: str) -> Finding:
    cure = f"{sys.executable} -m pip install {package}"
    found = machine.has_module(module)
    return _verdict(found, f"{package} is installed.", f"{package} is missing.", cure)


def _add_lines(machine: Machine, *lines: str) -> str:
    return f"Put these lines at the end of {machine.config_path}, and reboot:\n  " + "\n  ".join(
        ("[all]", *lines)
    )


def check_board(machine: Machine) -> Iterator[Finding]:
    yield _package(machine, "adafruit_blinka", "adafruit-blinka")
    if machine.sections:
        yield _package(machine, "gpiod", "gpiod")
    if machine.sections and not machine.config:
        cure = "Mount the boot partition, or run this again with sudo."
        yield Finding(f"{machine.config_path} cannot be read, so its settings are unchecked.", cure)


def check_pin(machine: Machine, variant: Variant, n: int) -> Iterator[Finding]:
    if machine.family == "pi5":
        yield from _check_pi5_pin(machine, n * len(variant.order))
    elif machine.sections:
        yield from _check_pwm_pin(machine)
    else:
        yield Finding("Blinka has no neopixel_write for this board.", "Use SPI instead.")


def _check_pwm_pin(machine: Machine) -> Iterator[Finding]:
    yield _package(machine, "_rpi_ws281x", "rpi_ws281x")
    yield _verdict(
        machine.is_root,
        "Running as root.",
        "A plain pin needs root.",
        f"Start scripts with: sudo {sys.executable} code.py\nOr use SPI, which needs no root.",
    )
    loaded = any(
        line.startswith("snd_bcm2835 ") for line in machine.text("/proc/modules").split("\n")
    )
    configured = bool(machine.config and machine.config.is_on("dtparam.audio"))
    if configured:
        cure = _add_lines(machine, "dtparam=audio=off")
    else:
        cure = 'Put "blacklist snd_bcm2835" in /etc/modprobe.d/snd-blacklist.conf, and reboot.'
    yield _verdict(
        not (loaded or configured),
        "Analog audio is off.",
        "Analog audio (snd_bcm2835) takes the PWM that D12, D13, D18 and D19 need.",
        cure + "\nOr keep the audio, and use D21 or SPI.",
    )


def _check_pi5_pin(machine: Machine, frame_bytes: int) -> Iterator[Finding]:
    yield _package(
        machine,
        "adafruit_raspberry_pi5_neopixel_write",
        "Adafruit-Blinka-Raspberry-Pi5-Neopixel",
    )
    if not machine.has("/dev/pio0"):
        yield Finding(
            "/dev/pio0 is missing: the kernel or the firmware is too old.",
            "sudo apt update && sudo apt full-upgrade && sudo rpi-eeprom-update -a && sudo reboot",
        )
    else:
        yield _verdict(
            machine.may("/dev/pio0"),
            "You may use /dev/pio0.",
            "You have no permission to use /dev/pio0.",
            "Put this line in /etc/udev/rules.d/99-pio.rules:\n"
            '  SUBSYSTEM=="*-pio", GROUP="gpio", MODE="0660"\n'
            "Then: sudo usermod -aG gpio $USER && sudo reboot",
        )
    if frame_bytes > PI5_MAX_BYTES:
        text = f"A frame is {frame_bytes} bytes, and a pin sends at most {PI5_MAX_BYTES}."
        yield Finding(text, "Split the strip, or use SPI.")


def check_spi(machine: Machine, variant: Variant, n: int) -> Iterator[Finding]:
    # On a Pi, board.SPI() is bus 0; a Pi 5 has a bus 10 even with SPI off.
    devices = [d for d in machine.spi_devices if not machine.sections or d == "/dev/spidev0.0"]
    if devices:
        yield Finding(f"SPI is enabled: {devices[0]}.")
        yield _verdict(
            machine.may(devices[0]),
            f"You may use {devices[0]}.",
            f"You have no permission to use {devices[0]}.",
            "sudo usermod -aG spi $USER\nThen log out and in again."
            if machine.sections
            else "Put this line in /etc/udev/rules.d/99-spi.rules:\n"
            '  SUBSYSTEM=="spidev", GROUP="spi", MODE="0660"\n'
            "Then: sudo groupadd -f spi && sudo usermod -aG spi $USER && sudo reboot",
        )
    elif not machine.sections:
        cure = "Turn on the spidev overlay (with armbian-config, or your board's like), and reboot."
        yield Finding("SPI is not enabled.", cure)
    elif machine.config and machine.config.is_on("dtparam.spi"):
        yield Finding(f"SPI is on in {machine.config_path}, but not running yet.", "sudo reboot")
    else:
        yield Finding("SPI is not enabled.", _add_lines(machine, "dtparam=spi=on"))
    yield _check_bufsiz(machine, variant, n)
    if machine.config and machine.family != "pi5":
        yield _check_core_clock(machine)


def _check_bufsiz(machine: Machine, variant: Variant, n: int) -> Finding:
    symbols = choose(variant, "safe", lambda hz: spidev_clocks(machine.family, hz))
    size = symbols.message_bytes(n * len(variant.order))
    text = machine.text(_spidev.BUFSIZ_FILE)
    bufsiz = int(text) if text.isdecimal() else _spidev.DEFAULT_BUFSIZ
    return _verdict(
        _spidev.bufsiz_for(size) <= bufsiz,
        f"A frame is {size} SPI bytes, and fits in spidev.bufsiz ({bufsiz}).",
        f"A frame is {size} SPI bytes, too long for spidev.bufsiz ({bufsiz}).",
        _spidev.bufsiz_cure(size, bool(machine.sections), str(machine.root)),
    )


def _check_core_clock(machine: Machine) -> Finding:
    config = machine.config
    assert config
    fixed = machine.sections[0] in ("pi1", "pi2")
    most, least = (500, 200) if machine.family == "pi4" else (250 if fixed else 400, 250)
    most = config.number("core_freq", most)
    least = (
        most if config.is_on("force_turbo") else min(config.number("core_freq_min", least), most)
    )
    if least < most:
        fault = f"swings from {least} to {most} MHz, and SPI with it: zeros turn into ones"
    else:
        fault = f"is {most} MHz, which the driver's SPI timing does not allow for"
    return _verdict(
        least == most and most * 10**6 in PI_CORE_HZ[machine.family],
        f"The core clock is steady at {most} MHz.",
        f"The core clock {fault}.",
        _add_lines(machine, *PI_STEADY_CORE[machine.family]),
    )
