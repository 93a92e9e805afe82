"""What a plain pin needs."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator

from sk6812_circuitpython import Variant
from sk6812_circuitpython.outputs._cpython.blinka import PWM_PARTNER, WS281X_PINS
from sk6812_circuitpython.outputs._cpython.pin import PI5_MAX_BYTES

from .findings import Finding, may_use, turn_off, verdict
from .machine import Machine
from .spi import check_bus

_HEADER_PINS = 28
_WS281X_SPI_PIN = 10
# Overlays that take the hardware behind a pin.
_PWM_OVERLAYS = re.compile(r"pwm|pwm-2chan|pwm-ir-tx|audremap")
_PCM_OVERLAYS = re.compile(
    r"(hifiberry|iqaudio|allo|justboom|audioinjector|googlevoicehat|i2s|max98357a|wm8960).*"
    r"|rpi-(dac|digi|codec).*"
)
_JOIN_GPIO = "sudo usermod -aG gpio $USER && sudo reboot"


def check_pin(machine: Machine, gpio: int, variant: Variant, n: int) -> Iterator[Finding]:
    frame_bytes = n * len(variant.order)
    if not machine.is_pi:
        yield Finding("Blinka has no neopixel_write for this board.", "Use SPI instead.")
    elif gpio >= _HEADER_PINS or machine.family != "pi5" and gpio not in WS281X_PINS:
        cure = "Move the data wire to D18 (header pin 12), or use SPI."
        yield Finding(f"D{gpio} cannot drive LEDs on this Pi.", cure)
    elif machine.family == "pi5":
        yield from _check_pi5(machine, frame_bytes)
    elif gpio == _WS281X_SPI_PIN:
        # rpi_ws281x sends 12 bytes for each group of three or four, and a reset.
        groups = frame_bytes // 4 if frame_bytes % 3 else frame_bytes // 3
        yield from check_bus(machine, 0, 12 * groups + 24)
    else:
        yield verdict(
            machine.is_root,
            "Running as root.",
            "A plain pin needs root.",
            f"Start scripts with: sudo {sys.executable} code.py\nOr use SPI, which needs no root.",
        )
        yield from _check_pwm(machine) if gpio in PWM_PARTNER else _check_pcm(machine)


def _check_pwm(machine: Machine) -> Iterator[Finding]:
    loaded = re.search(r"(?m)^snd_bcm2835 ", machine.text("/proc/modules"))
    # Newer kernels load the module in any case, and tell it whether to use the jack.
    jack = machine.text("/sys/module/snd_bcm2835/parameters/enable_headphones") not in ("N", "0")
    banned = any(
        re.search(r"(?m)^\s*blacklist\s+snd[-_]bcm2835\b", machine.text(machine.name_of(path)))
        for path in machine.root.glob("etc/modprobe.d/*.conf")
    )
    cure = ""
    if machine.config and machine.config.is_on("dtparam.audio") and not banned:
        cure = turn_off(machine, "dtparam.audio")
    elif loaded and jack:
        ban = 'Put "blacklist snd_bcm2835" in /etc/modprobe.d/snd-blacklist.conf, and reboot.'
        cure = "sudo reboot" if banned else ban
    yield verdict(
        not cure,
        "Analog audio is off.",
        "Analog audio (snd_bcm2835) takes the PWM that D12, D13, D18 and D19 need.",
        cure + "\nOr keep the audio, and use D21 or SPI.",
    )
    yield from _check_overlays(machine, _PWM_OVERLAYS, "the PWM that this pin needs", "D21")


def _check_pcm(machine: Machine) -> Iterator[Finding]:
    yield from _check_overlays(machine, _PCM_OVERLAYS, "the I2S output that D21 needs", "D12")


def _check_overlays(
    machine: Machine, names: re.Pattern[str], what: str, other_pin: str
) -> Iterator[Finding]:
    for overlay in filter(names.fullmatch, machine.config.overlays if machine.config else ()):
        cure = turn_off(machine, f"dtoverlay.{overlay}")
        yield Finding(
            f"The overlay {overlay} takes {what}.",
            f"{cure}\nOr keep it, and use {other_pin} or SPI.",
        )


def _check_pi5(machine: Machine, frame_bytes: int) -> Iterator[Finding]:
    if sys.version_info < (3, 11):
        yield Finding("A plain pin on a Pi 5 needs Python 3.11 or later.", "Use that, or SPI.")
    if not machine.has("/dev/pio0"):
        yield Finding(
            "/dev/pio0 is missing: the kernel or the firmware is too old.",
            "sudo apt update && sudo apt full-upgrade && sudo rpi-eeprom-update -a && sudo reboot",
        )
    else:
        yield may_use(
            machine,
            "/dev/pio0",
            "Put this line in /etc/udev/rules.d/99-pio.rules:\n"
            f'  SUBSYSTEM=="*-pio", GROUP="gpio", MODE="0660"\nThen: {_JOIN_GPIO}',
        )
    if machine.has("/dev/gpiochip0"):
        yield may_use(machine, "/dev/gpiochip0", _JOIN_GPIO)
    if frame_bytes > PI5_MAX_BYTES:
        text = f"A frame is {frame_bytes} bytes, and a pin sends at most {PI5_MAX_BYTES}."
        yield Finding(text, "Split the strip, or use SPI.")
