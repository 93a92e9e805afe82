"""``neopixel_write`` under Blinka, with guards for what its back ends get wrong. CPython only."""

from __future__ import annotations

import time
from typing import TYPE_CHECKING, Any

from ._blinka import board_family
from ._pin_errors import USE_SPI
from .pin import PinOutput

if TYPE_CHECKING:
    from ..timing import Signal, Timing
    from ..variants import Variant

_WS281X = ("pi0", "pi3", "pi4")
_WS281X_PINS = (10, 12, 13, 18, 19, 21, 31, 38, 40, 41, 45, 52, 53)  # From 31: Compute Modules.
_WS281X_GAP_US = 300
PI5_MAX_BYTES = 65532
_BYTE_S = 10e-6
_START_S = 1e-3  # How long after the call a frame may start.


class BlinkaPinOutput(PinOutput):
    # rpi_ws281x is one object for the whole process. It is set up anew for each new buffer, and
    # after a failed set-up any write, from any strip, segfaults.
    _set_up_for: bytearray | None = None
    _failed: tuple[Any, Exception] | None = None

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        self._family = family = board_family()
        self._size = size = n * len(pixel_order)
        gpio = getattr(self._wanted, "id", None)
        if family in _WS281X and isinstance(gpio, int) and gpio not in _WS281X_PINS:
            raise ValueError(
                f"GPIO {gpio} cannot drive LEDs on this Pi: move the data wire to board.D18 "
                f"(or D12, D13, D19, D21), or {USE_SPI}"
            )
        if family == "pi5" and size > PI5_MAX_BYTES:
            raise ValueError(
                f"a Pi 5 pin drives at most {PI5_MAX_BYTES // len(pixel_order)} of these pixels, "
                f"not {n}: split the strip, or {USE_SPI}"
            )
        # These two back ends read whole groups of three bytes.
        self._buffer = bytearray(size + (-size % 3 if family in ("u2if", "mock") else 0))
        self._reset_us = variant.reset_us * 1.1
        self._paced = not (
            family in ("u2if", "mock") or family in _WS281X and self._reset_us < _WS281X_GAP_US
        )
        self._latched_at = 0.0
        super().begin(variant, n, pixel_order, timing)

    @property
    def broken(self) -> bool:  # type: ignore[override]
        return self._failed is not None and self._failed[0] is self._send

    def write(self, frame: bytearray) -> None:
        if self._failed and self.broken:
            raise self._explain(self._failed[1]) from self._failed[1]
        self.wait()
        buffer = self._buffer
        buffer[: self._size] = frame
        setting_up = BlinkaPinOutput._set_up_for is not buffer
        called = time.monotonic()
        try:
            self._send(self.pin, buffer)
        except Exception as error:
            if setting_up and self._family not in ("pi5", "u2if", "mock"):
                BlinkaPinOutput._failed = (self._send, error)
            raise self._explain(error) from error
        finally:
            if self._paced:
                # Some kernels return before the frame is out: allow for all that may be left.
                now = time.monotonic()
                sent_s = 0 if setting_up else max(0, now - called - _START_S)
                left_s = max(0, self._size * _BYTE_S - sent_s)
                self._latched_at = now + left_s + self._reset_us * 1e-6
        if setting_up:
            BlinkaPinOutput._set_up_for = buffer

    def wait(self) -> None:
        left_s = self._latched_at - time.monotonic()
        if left_s > 0:
            time.sleep(left_s)

    def signal(self) -> Signal | None:
        from ._ports import this_board

        port = this_board(self._family)
        on_pi = self._family.startswith("pi")
        notes = (f"SPI on this board is inside the sheet: {USE_SPI}",) if on_pi else ()
        return port.signal(self._reset_us if self._paced else 0, notes) if port else None

    def _explain(self, error: Exception) -> RuntimeError:
        if self._family == "pi5":
            cure = "Check that you may write to /dev/pio0 (sk6812 doctor tells)"
        elif self._family == "u2if":
            cure = "Check the board's USB cable"
        else:
            cure = "On a Pi 0-4 a plain pin needs root: start the script again with sudo"
        return RuntimeError(f"neopixel_write failed: {error}\n{cure}, or {USE_SPI}")
