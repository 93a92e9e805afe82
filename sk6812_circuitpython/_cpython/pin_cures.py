"""The cure for each way in which Blinka's ``neopixel_write`` fails."""

from __future__ import annotations

import os
import re
import sys

from ..outputs._pin_cures import use_spi

_SPI_BUFFER = "D10 goes through SPI, and the kernel refused the frame"
_UNKNOWN_PI = 3
# By rpi_ws281x's error code.
_WS281X_CURES = {
    2: "The Pi has no memory left for the frame: close other programs, or raise gpu_mem",
    _UNKNOWN_PI: "rpi_ws281x does not know this Pi's revision, so it cannot drive any pin here",
    4: "The Pi's GPU has no memory left for the frame: raise gpu_mem in config.txt",
    10: "DMA channel 10 failed: stop other programs that use DMA, such as pigpiod, and reboot",
    11: "rpi_ws281x cannot use this pin on this Pi: move the data wire to board.D18",
    13: "D10 needs SPI to be on, and yours to use (sk6812 doctor --pin D10 tells how)",
    14: f"{_SPI_BUFFER}: raise spidev.bufsiz (sk6812 doctor --pin D10 --pixels N tells how)",
}
_NEED_ROOT = (5, 6, 7, 9)


def explain_write(error: Exception, family: str) -> RuntimeError:
    return RuntimeError(f"neopixel_write failed: {error}\n{_cure(str(error), family)}")


def _cure(text: str, family: str) -> str:
    if family == "u2if":
        return "Check the board's USB cable"
    found = re.search(r"code -(\d+)", text)
    code = int(found[1]) if found else 5 if "sudo" in text else 0  # Blinka rewords code -5.
    if family == "pi5" and ("open PIO" in text or "pio_init" in text):
        cure = "Check that /dev/pio0 exists and that you may use it (sk6812 doctor --pin tells)"
    elif family == "pi5" and "xfer" in text:
        cure = "The kernel's PIO driver refused the frame: sudo apt full-upgrade, and reboot"
    elif code in _NEED_ROOT and os.geteuid() != 0:
        cure = f"On a Pi 0-4 a plain pin needs root: sudo {sys.executable} code.py"
    elif code in _NEED_ROOT:
        cure = "Even root may not reach /dev/mem or /dev/vcio here: a container needs --privileged"
    else:
        cure = _WS281X_CURES.get(code, "Run sk6812 doctor --pin")
    return f"{cure}. {'Instead,' if code == _UNKNOWN_PI else 'Or'} {use_spi()}"
