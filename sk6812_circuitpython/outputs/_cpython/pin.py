"""``neopixel_write`` under Blinka, with guards for what its back ends get wrong."""

from __future__ import annotations

import gc
import os
import re
import sys
import time
from typing import TYPE_CHECKING
from weakref import WeakValueDictionary

from ..._pins import use_spi
from .._ports import port_of
from ..pin import PinOutput
from .blinka import PWM_PARTNER, WS281X_FAMILIES, WS281X_PINS, board_family
from .turns import Turns, away_from_signals

if TYPE_CHECKING:
    from ..._basic import Variant
    from ...timing import Signal, Timing
    from .. import Pin

PI5_MAX_BYTES = 65532
_WS281X_GAP_US = 300
_BYTE_S = 10e-6
_LAST_FRAME_MS = 200
_START_S = 1e-3  # How long after the call a frame may start.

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


class _BackEnd:
    """Each back end is one piece of state for the whole process, whatever the pin."""

    turns = Turns()
    latched_at = 0.0
    # rpi_ws281x is set up anew for each new buffer. After a failed set-up, any write segfaults.
    set_up_for: bytearray | None = None
    failed: tuple[object, Exception] | None = None
    driven: set[int] = set()  # The GPIOs that it has been given, and never lets go of.
    # Weak, so that a strip that nothing refers to any more gives up its pin.
    in_use: WeakValueDictionary[int, BlinkaPinOutput] = WeakValueDictionary()
    # The next strip takes over a dropped one's line. On a Pi 5 each is claimed only once: it hands
    # a pin to PIO only when that differs from the last one, and a claim or a release takes it back.
    lines: dict[int, Pin] = {}


class BlinkaPinOutput(PinOutput):
    any_thread = True

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        self._family = family = board_family()
        self._size = size = n * len(pixel_order)
        gpio = getattr(self._wanted, "id", None)
        self._gpio = gpio if isinstance(gpio, int) else -1
        self._check_pin()
        if family == "pi5" and size > PI5_MAX_BYTES:
            raise ValueError(
                f"a Pi 5 pin drives at most {PI5_MAX_BYTES // len(pixel_order)} of these pixels, "
                f"not {n}: split the strip, or {use_spi()}"
            )
        # Most back ends read groups of three bytes; rpi_ws281x takes fours as well.
        whole = family not in ("u2if", "mock") and (family not in WS281X_FAMILIES or size % 4 == 0)
        self._buffer = bytearray(size if whole else size + -size % 3)
        self._reset_us = variant.reset_us * 1.1
        self._paced = not (
            family in ("u2if", "mock")
            or (family in WS281X_FAMILIES and self._reset_us < _WS281X_GAP_US)
        )
        super().begin(variant, n, pixel_order, timing)

    @property
    def broken(self) -> bool:  # type: ignore[override]
        return _BackEnd.failed is not None and _BackEnd.failed[0] is self._send

    def write(self, frame: bytearray) -> None:
        if self._family in WS281X_FAMILIES:  # Ctrl-C in its set-up would count as a failed one.
            away_from_signals(lambda: _BackEnd.turns.run(lambda: self._write(frame)))
        else:
            _BackEnd.turns.run(lambda: self._write(frame))

    def wait(self) -> None:
        left_s = _BackEnd.latched_at - time.monotonic()
        if 0 < left_s < 60:  # Any more comes from another clock, such as a simulator's.
            time.sleep(left_s)

    def signal(self) -> Signal | None:
        port = port_of(self._family)
        on_pi = self._family.startswith("pi")
        notes = (f"For exact timing, {use_spi()}",) if on_pi else ()
        return port.signal(self._reset_us if self._paced else 0, notes) if port else None

    def _check_pin(self) -> None:
        gpio, taken = self._gpio, _BackEnd.driven | set(_BackEnd.in_use)
        if gpio < 0:
            return
        if self._family == "u2if" and taken - {gpio}:
            raise ValueError(
                f"u2if drives LEDs on one pin only, and that is GP{min(taken)} until the script "
                "ends: chain the strips on that pin, with a Wire"
            )
        if self._family in WS281X_FAMILIES:
            partner = PWM_PARTNER.get(gpio)
            if gpio in WS281X_PINS and partner not in taken:
                return
            free = [
                f"board.D{pin}"
                for pin in (18, 12, 13, 19, 21, 10)
                if pin not in _BackEnd.in_use and PWM_PARTNER.get(pin) not in taken
            ]
            fault = "cannot drive LEDs on this Pi"
            if partner in taken:
                fault = f"shares one signal with GPIO {partner}, which this script has used"
            move = f"move the data wire to {' or '.join(free)}, or " if free else ""
            raise ValueError(f"GPIO {gpio} {fault}: {move}{use_spi()}")

    def _claim(self) -> Pin:
        if self._gpio in _BackEnd.in_use:
            self._wait_for_a_dropped_strip()
        line = _BackEnd.lines.get(self._gpio) or super()._claim()
        if self._gpio >= 0:
            _BackEnd.in_use[self._gpio] = self
            _BackEnd.lines[self._gpio] = line
        return line

    def _wait_for_a_dropped_strip(self) -> None:
        """It may be garbage that refers to itself, or be sending a last frame from a thread."""
        gc.collect()
        for _ in range(_LAST_FRAME_MS):
            if self._gpio not in _BackEnd.in_use:
                return
            time.sleep(0.001)
        raise ValueError("another strip has it")

    def _release(self) -> None:
        _BackEnd.in_use.pop(self._gpio, None)
        if self._family != "pi5":
            _BackEnd.lines.pop(self._gpio, None)
            super()._release()

    def _write(self, frame: bytearray) -> None:
        if _BackEnd.failed and self.broken:
            raise _explain_write(_BackEnd.failed[1], self._family) from _BackEnd.failed[1]
        self.wait()
        buffer = self._buffer
        buffer[: self._size] = frame
        setting_up = _BackEnd.set_up_for is not buffer
        if self._gpio >= 0:
            _BackEnd.driven.add(self._gpio)
        called = time.monotonic()
        try:
            self._send(self.pin, buffer)
        except Exception as error:
            harmless = self._family in ("pi5", "u2if", "mock") or "ws2811_render" in str(error)
            if setting_up and not harmless:
                _BackEnd.failed = (self._send, error)
            raise _explain_write(error, self._family) from error
        finally:
            if self._paced:
                # Some kernels return before the frame is out: allow for all that may be left.
                now = time.monotonic()
                sent_s = 0 if setting_up else max(0, now - called - _START_S)
                left_s = max(0, self._size * _BYTE_S - sent_s)
                _BackEnd.latched_at = now + left_s + self._reset_us * 1e-6
        _BackEnd.set_up_for = buffer


def _explain_write(error: Exception, family: str) -> RuntimeError:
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
