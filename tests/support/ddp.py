"""DDP as its specification and WLED's source have it, written apart from the product."""

import socket
import struct


def packet(data=b"", offset=0, sequence=0, push=True, kind=0x0B, flags=0x40, to=1, length=None):
    length = len(data) if length is None else length
    return struct.pack(">BBBBIH", flags | push, sequence, kind, to, offset, length) + data


def only_loopback(patch):
    """Replace name look-ups: wled.local is this computer, and nothing else exists."""

    def look_up(host, port, *args, **kwargs):
        if host not in ("wled.local", "127.0.0.1"):
            raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")
        return [
            (socket.AF_INET6, socket.SOCK_DGRAM, 17, "", ("::1", port, 0, 0)),
            (socket.AF_INET, socket.SOCK_DGRAM, 17, "", ("127.0.0.1", port)),
        ]

    patch.setattr(socket, "getaddrinfo", look_up)


class Wled:
    """A controller on loopback, with "skip out-of-sequence packets" turned on."""

    def __init__(self, n, port=0):
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 20)
        self.socket.bind(("127.0.0.1", port))
        self.socket.settimeout(10)
        self.port = self.socket.getsockname()[1]
        self._leds, self._pushed = [None] * n, 0

    def next_frame(self):
        while True:
            datagram = self.socket.recv(65536)
            flags, sequence, kind, to, offset, length = struct.unpack_from(">BBBBIH", datagram)
            assert flags & ~1 == 0x40 and to == 1 and 1 <= sequence <= 15
            assert length == len(datagram) - 10 <= 1440
            assert not (self._pushed and 0 < (self._pushed - sequence) % 15 < 5), "it would be late"
            width = 4 if kind >> 3 & 7 == 3 else 3
            assert kind & 7 == 3 and offset % width == 0 == length % width
            for at in range(0, length, width):
                self._leds[(offset + at) // width] = tuple(datagram[10 + at : 10 + at + width])
            if flags & 1:
                self._pushed = sequence
                return list(self._leds)

    def close(self):
        self.socket.close()
