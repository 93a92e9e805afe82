"""What DDPOutput needs of CPython: a socket that never blocks, and the channels put in order."""

from __future__ import annotations

import select
import socket
from collections.abc import Callable

# For the network to take a packet, when a long frame has filled the socket's buffer.
_WAIT_S = 0.02


class SocketNetwork:
    def __init__(self) -> None:
        self._socket: socket.socket | None = None

    def look_up(self, host: str, port: int) -> None:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_DGRAM)
        # Controllers seldom listen on IPv6, even where their name has such an address.
        best = min(found, key=lambda one: one[0] != socket.AF_INET)
        self._family, self._address = best[0], best[4]

    def begin(self, n: int, slots: list[int]) -> memoryview:
        self._moved = [(channel, slot) for channel, slot in enumerate(slots) if channel != slot]
        self._width = len(slots)
        self._sorted = bytearray(n * len(slots))
        return memoryview(self._sorted)

    def put_in_order(self, frame: bytearray) -> None:
        self._sorted[:] = frame
        for channel, slot in self._moved:
            self._sorted[channel :: self._width] = frame[slot :: self._width]

    def can_send(self, length: int) -> bool:
        return True

    def sender(self) -> Callable[[bytearray], object]:
        if self._socket is None:
            self._socket = socket.socket(self._family, socket.SOCK_DGRAM)
            self._socket.setblocking(False)
            self._socket.connect(self._address)  # So that the route is not looked up each time.
        return self._send

    def close(self) -> None:
        closing, self._socket = self._socket, None
        if closing:
            closing.close()

    def _send(self, packet: bytearray) -> None:
        assert self._socket
        try:
            self._socket.send(packet)
        except ConnectionError:  # That is about an earlier packet, and this one was not sent.
            self._socket.send(packet)
        except BlockingIOError:
            select.select([], [self._socket], [], _WAIT_S)
            self._socket.send(packet)
