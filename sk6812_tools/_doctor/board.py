"""What every output needs: Blinka's packages, and a config.txt that can be read."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator

from .findings import Finding
from .machine import Machine

# Each module, its package, and its least version. Without one, `import board` stops to ask.
_BLINKA = ("adafruit_blinka", "adafruit-blinka", "")
_ON_A_PI = (
    ("gpiod", "gpiod", "2.2.2"),
    ("adafruit_blinka_raspberry_pi_pwm", "Adafruit-Blinka-Raspberry-Pi-PWM", "1.0.2"),
)
_WS281X = ("_rpi_ws281x", "rpi_ws281x", "4.0.0")
_PI5 = ("adafruit_raspberry_pi5_neopixel_write", "Adafruit-Blinka-Raspberry-Pi5-Neopixel", "")


def check_board(machine: Machine) -> Iterator[Finding]:
    packages = [_BLINKA]
    if machine.is_pi:
        packages += _ON_A_PI
        if machine.family != "pi5":
            packages.append(_WS281X)
        elif sys.version_info >= (3, 11):
            packages.append(_PI5)
    for module, package, least in packages:
        yield _check_package(machine.installed(module, package), package, least)
    if machine.is_pi and not machine.config:
        cure = "Run this again with sudo." if machine.config_exists else "Mount the boot partition."
        yield Finding(f"{machine.config_path} cannot be read, so its settings are unchecked.", cure)


def _check_package(version: str | None, package: str, least: str) -> Finding:
    pip = f"{sys.executable} -m pip install"
    if version is None:
        return Finding(f"{package} is missing.", f"{pip} {package}")
    if _numbers(version) < _numbers(least) and not (package == "gpiod" and _is_trixies(version)):
        text = f"{package} {version or 'of no known version'} is older than Blinka needs."
        return Finding(text, f'{pip} --upgrade "{package}>={least}"')
    return Finding(f"{package} is installed.")


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]


def _is_trixies(version: str) -> bool:
    """Debian's own gpiod is newer than it says, and Blinka knows."""
    try:
        from adafruit_blinka._gpiod_compat import is_supported_system_gpiod
    except ImportError:
        return False
    return version == "2.2.0" and is_supported_system_gpiod()
