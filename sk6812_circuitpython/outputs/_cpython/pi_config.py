"""What a Pi's config.txt does to the core clock, which SPI's clock is divided from."""

from __future__ import annotations

from pathlib import Path

from .blinka import PI_CORE_HZ
from .config_txt import Config, find_config, read_model, sections_for

_ALTERNATIVE_UART = ("disable-bt", "pi3-disable-bt", "miniuart-bt", "pi3-miniuart-bt")


def core_clock_mhz(config: Config) -> tuple[int, int]:
    """The least and the most that it runs at on a Pi 0-4, by Raspberry Pi's documentation."""
    models = config.sections
    most, least = (500, 200) if "pi4" in models else (400, 250)
    if "pi1" in models or "pi2" in models:
        most = 250
    held_at_most = config.is_on("force_turbo") or config.is_on("core_freq_fixed")
    # Where the mini UART is the main one, turning it on holds the clock down.
    wireless = {"pi0w", "pi3"} & set(models) and not {"cm3", "cm3+"} & set(models)
    mini_uart = wireless and not set(_ALTERNATIVE_UART) & set(config.overlays)
    if mini_uart and config.is_on("enable_uart") and not held_at_most:
        most = 250
    most = config.number("core_freq", config.number("gpu_freq", most))
    least = config.number("core_freq_min", config.number("gpu_freq_min", least))
    if "pi4" in models and config.is_on("hdmi_enable_4kp60"):
        most = max(most, 550)
    return most if held_at_most else min(least, most), most


def core_clock_fault(config: Config, family: str) -> str:
    """Empty if the clock is steady, at a rate that the driver allows for."""
    least, most = core_clock_mhz(config)
    if least < most:
        return f"swings from {least} to {most} MHz, and SPI with it: zeros turn into ones"
    if most * 10**6 not in PI_CORE_HZ[family]:
        return f"is {most} MHz, which the driver's SPI timing does not allow for"
    return ""


def steadying_lines(config: Config | None, family: str) -> list[str]:
    """What to put at the end of config.txt."""
    mhz = PI_CORE_HZ[family][0] // 10**6
    lines = [f"core_freq={mhz}", f"core_freq_min={mhz}"]
    if config and family == "pi4" and config.is_on("hdmi_enable_4kp60"):
        lines.append("hdmi_enable_4kp60=0")
    return lines


def core_clock_doubt(family: str, root: Path) -> str:
    """For a timing report. Empty if this Pi's config.txt holds the clock steady."""
    path = find_config(root)
    try:
        config = Config(path, sections_for(read_model(root)))
    except (OSError, ValueError):
        lines = " and ".join(steadying_lines(None, family))
        return f"The core clock is steady only with {lines} in config.txt: run sk6812 doctor."
    fault = core_clock_fault(config, family)
    return fault and f"The core clock {fault}. Run sk6812 doctor --spi."
