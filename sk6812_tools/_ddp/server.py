"""Listens on a thread of its own, so that a slow wire never leaves packets queueing."""

from __future__ import annotations

import errno
import select
import socket
import threading
import time
from collections import Counter, deque
from collections.abc import Sequence
from contextlib import suppress
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address

from .advice import Adviser
from .assembler import Assembler, Frame
from .packet import MOST_BYTES, Channels, Dropped, Packet, parse

_POLL_S = 0.015  # WLED, too, shows data without a push after this long.
_PUSH_OVERDUE_S = 0.8  # By then, a sender that used to push has stopped doing so.
_NEW_NUMBERS_S = 1  # After this long, a sender may have started again.
_BUFFER_BYTES = 1 << 20


class Server:
    """Keeps only the newest whole frame. A frame with no data stands for a silence.

    :ivar dropped: How many packets were dropped, by the reason.
    """

    def __init__(
        self,
        address: IPv4Address | IPv6Address,
        port: int,
        allowed: Sequence[IPv4Network | IPv6Network],
        channels: Channels,
        silence_s: float,
    ) -> None:
        self.dropped: Counter[str] = Counter()
        self.adviser = Adviser(channels)
        self._allowed, self._channels, self._silence_s = allowed, channels, silence_s
        self._newest: deque[Frame] = deque(maxlen=1)
        self._open = True
        self._socket = _bind(address, port)
        self.port: int = self._socket.getsockname()[1]
        # The main thread waits on a socket, which Ctrl-C can interrupt without harm to a lock.
        self._bell, self._ringer = socket.socketpair()
        self._ringer.setblocking(False)
        self._thread = threading.Thread(target=self._listen, name="sk6812 DDP", daemon=True)
        self._thread.start()

    def next_frame(self, timeout_s: float) -> Frame | None:
        if select.select([self._bell], [], [], timeout_s)[0]:
            self._bell.recv(1 << 16)
        elif not self._thread.is_alive():
            raise RuntimeError("the network socket has failed: start this again")
        return self._newest.pop() if self._newest else None

    def close(self) -> None:
        self._open = False
        self._thread.join()
        for each in (self._socket, self._bell, self._ringer):
            each.close()

    def _listen(self) -> None:
        frames, heard_at, sender = Assembler(self._channels.pixels), None, None
        holding_since = 0.0
        while self._open:
            datagram, source = self._receive()
            now = time.monotonic()
            quiet_s = 0 if heard_at is None else now - heard_at
            if self._silence_s and quiet_s > self._silence_s:
                frames, heard_at = Assembler(self._channels.pixels), None
                self._publish(Frame(3, b""))
            elif frames.was_pushed and now - holding_since > _PUSH_OVERDUE_S:
                self._publish(frames.take())
            elif not frames.was_pushed and quiet_s >= _POLL_S:
                self._publish(frames.take())
            if not frames.has_data:
                holding_since = now
            if source is None:
                continue
            try:
                packet = self._read(datagram, source[0], now)
                if packet.length and source != sender:  # xLights syncs from another socket.
                    frames.forget_sender()
                    sender = source
                elif quiet_s > _NEW_NUMBERS_S:
                    frames.forget_numbers()
                heard_at = now
                self._publish(frames.add(packet))
            except Dropped as reason:
                self._drop(str(reason), now)

    def _drop(self, reason: str, now: float) -> None:
        self.dropped[reason] += 1
        self.adviser.dropped(reason, now)

    def _read(self, datagram: bytes, host: str, now: float) -> Packet:
        if not self._is_allowed(host):
            self.adviser.refused(host, now)
            raise Dropped("not allowed")
        packet = parse(datagram, self._channels)
        self.adviser.heard(packet, now)
        if packet.length and not packet.data:
            self._drop("out of range", now)  # Its push still counts.
        return packet

    def _receive(self) -> tuple[bytes, tuple[str, int] | None]:
        try:
            return self._socket.recvfrom(MOST_BYTES + 1)
        except socket.timeout:
            pass
        except OSError:  # Windows raises for a datagram that does not fit.
            self._drop("overlong", time.monotonic())
            time.sleep(_POLL_S)
        return b"", None

    def _is_allowed(self, host: str) -> bool:
        if not self._allowed:
            return True
        address = ip_address(host)
        address = getattr(address, "ipv4_mapped", None) or address
        return any(address in network for network in self._allowed)

    def _publish(self, frame: Frame | None) -> None:
        if frame:
            self._newest.append(frame)
            with suppress(BlockingIOError):  # It is ringing already.
                self._ringer.send(b"!")


def _bind(address: IPv4Address | IPv6Address, port: int) -> socket.socket:
    listener = socket.socket(
        socket.AF_INET6 if address.version == 6 else socket.AF_INET, socket.SOCK_DGRAM
    )
    try:
        with suppress(OSError):
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _BUFFER_BYTES)
        listener.bind((str(address), port))
    except OSError as error:
        listener.close()
        cures = {
            errno.EADDRINUSE: "stop the program that has that port, or choose another --port",
            errno.EACCES: "choose a --port above 1023",
        }
        cure = cures.get(error.errno or 0, "--listen takes one of this computer's own addresses")
        raise RuntimeError(
            f"cannot listen on {address} port {port} ({error.strerror}): {cure}"
        ) from None
    listener.settimeout(_POLL_S)
    return listener
