"""What DDPOutput needs of a Wi-Fi board: a socket from its pool, and the channels put in order."""

from __future__ import annotations

import time
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

try:
    from adafruit_pixelbuf import PixelBuf
except ImportError:
    PixelBuf = None
if not PixelBuf or hasattr(PixelBuf, "parse_byteorder"):  # The firmware has none of its own.
    from .._small_pixelbuf import PixelBuf

_WAITS_MS = 20  # For the radio to take a packet, when a long frame has filled its buffers.
# A full radio is EAGAIN, ENOMEM or ENOBUFS on a Pico W. On Espressif every failure is EPIPE.
_MAY_PASS = (11, 12, 105, 32)
_WIZNET_TIMEOUT_S = 0.05


class _Sorter(PixelBuf):
    def _transmit(self, buffer: bytearray) -> None:
        self.sorted = memoryview(buffer)


class BoardNetwork:
    def __init__(self, pool: Any) -> None:
        if not hasattr(pool, "getaddrinfo"):
            raise TypeError("on a board, DDPOutput needs pool=socketpool.SocketPool(wifi.radio)")
        self._pool = pool
        self._socket: Any = None
        self._is_link_up = True

    def look_up(self, host: str, port: int) -> None:
        self._address = self._pool.getaddrinfo(host, port)[0][4]

    def begin(self, n: int, slots: list[int]) -> memoryview:
        # A PixelBuf moves channels about at native speed. This one's order undoes the strip's.
        self._sorter = _Sorter(n, byteorder="".join(["RGBW"[slot] for slot in slots]))
        self._sorter.show()
        return self._sorter.sorted

    def put_in_order(self, frame: bytearray) -> None:
        self._sorter[:] = frame

    def can_send(self, length: int) -> bool:
        # ESP32SPI would end such a packet with an empty piece, and take that for a fault.
        return length % 64 != 0

    def sender(self) -> Callable[[bytearray], object]:
        # Once a frame is lost, no time is spent on waiting until a packet gets through again.
        self._waits_left = _WAITS_MS if self._is_link_up else 0
        return self._send

    def close(self) -> None:
        socket, self._socket = self._socket, None
        try:
            if socket:
                socket.close()
        except (OSError, RuntimeError):  # An add-on chip that does not answer.
            pass

    def _open(self) -> None:
        self._socket = self._pool.socket(self._pool.AF_INET, self._pool.SOCK_DGRAM)
        self._socket.setblocking(False)
        if "wiznet" in getattr(type(self._pool), "__module__", ""):
            # There 0 means no limit, and a controller that is off would hold each frame for 2 s.
            self._socket.settimeout(_WIZNET_TIMEOUT_S)

    def _send(self, packet: bytearray) -> None:
        while True:
            try:
                if self._socket is None:
                    self._open()
                self._socket.sendto(packet, self._address)
                break
            except (OSError, RuntimeError) as error:  # Wiznet and ESP32SPI give no code.
                code = error.args[0] if error.args else None
                if not self._waits_left or (isinstance(code, int) and code not in _MAY_PASS):
                    self._is_link_up = False
                    raise OSError(code) from None
            self._waits_left -= 1
            time.sleep(0.001)
        if not self._is_link_up:
            self._is_link_up, self._waits_left = True, _WAITS_MS
