"""What DDPOutput needs of a Wi-Fi board: a socket from its pool, and the channels put in order."""

from __future__ import annotations

import errno
import time

TYPE_CHECKING = False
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


class _Sorter(PixelBuf):
    def _transmit(self, buffer: bytearray) -> None:
        self.sorted = memoryview(buffer)


class BoardNetwork:
    def __init__(self, pool: Any) -> None:
        if not hasattr(pool, "getaddrinfo"):
            raise TypeError("on a board, DDPOutput needs pool=socketpool.SocketPool(wifi.radio)")
        self._pool = pool
        self._socket: Any = None

    def look_up(self, host: str, port: int) -> None:
        self._address = self._pool.getaddrinfo(host, port)[0][4]

    def begin(self, n: int, slots: list[int]) -> memoryview:
        """Returns where put_in_order() leaves each frame."""
        # A PixelBuf moves channels about at native speed. This one's order undoes the strip's.
        self._sorter = _Sorter(n, byteorder="".join(["RGBW"[slot] for slot in slots]))
        self._sorter.show()
        return self._sorter.sorted

    def put_in_order(self, frame: bytearray) -> None:
        self._sorter[:] = frame

    def sender(self) -> Callable[[bytearray], object]:
        if self._socket is None:
            self._socket = self._pool.socket(self._pool.AF_INET, self._pool.SOCK_DGRAM)
            self._socket.setblocking(False)
        self._waits_left = _WAITS_MS
        return self._send

    def close(self) -> None:
        socket, self._socket = self._socket, None
        if socket:
            socket.close()

    def _send(self, packet: bytearray) -> None:
        while True:
            try:
                self._socket.sendto(packet, self._address)
                return
            except OSError as error:
                if error.args[0] not in (errno.EAGAIN, errno.ENOMEM) or not self._waits_left:
                    raise
            self._waits_left -= 1
            time.sleep(0.001)
