"""Output over the network, to a controller that speaks DDP: WLED, FPP or `sk6812 serve`."""

from __future__ import annotations

import sys
from micropython import const
from struct import pack_into

from .._chips import wire_slots
from . import Output

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Protocol

    from .._basic import Variant
    from ..timing import Timing

    class Network(Protocol):
        """What DDPOutput needs of a socket library."""

        def look_up(self, host: str, port: int) -> None: ...
        def begin(self, n: int, slots: list[int]) -> memoryview:
            """Returns where put_in_order() leaves each frame."""

        def put_in_order(self, frame: bytearray) -> None: ...
        def can_send(self, length: int) -> bool:
            """Whether a packet of this many bytes would get through."""

        def sender(self) -> Callable[[bytearray], object]:
            """The function that sends each packet of one frame. A failure is an OSError."""

        def close(self) -> None: ...


PORT = 4048
HEADER = ">BBBBIH"  # Flags, sequence number, type, destination, offset, length.
HEADER_BYTES = 10
MOST_DATA = 1440  # A whole number of pixels of either width, as WLED needs.
VERSION_1, PUSH = 0x40, 0x01
TYPES = {3: 0x0B, 4: 0x1B}  # By the number of channels.
DISPLAY = 1


class DDPOutput(Output):
    """Sends each frame to another controller, which owns the order and timing of the wire::

        far = SK6812(DDPOutput("wled.local"), 300, variant="rgbw")

    Frames that cannot be sent are dropped, so a controller that is off never stops the script.

    :param host: The controller's name or address. It is looked up once, here.
    :param port: Its UDP port.
    :param pool: On a board, ``socketpool.SocketPool(wifi.radio)``.
    """

    any_thread = True
    _sk_needs_frames = True  # Without them, a controller goes back to an effect of its own.

    def __init__(self, host: str, port: int = PORT, *, pool: object = None) -> None:
        if not isinstance(host, str) or not host.strip():
            raise TypeError(
                f'host must be a name or an address, such as "wled.local", not {host!r}'
            )
        if type(port) is not int or not 0 < port < 65536:
            raise ValueError(f"port must be a whole number from 1 to 65535, not {port!r}")
        if sys.implementation.name == "cpython":  # It needs no pool, though a script may pass one.
            from ._cpython.seam import seam

            self._network: Network = seam.network()
        else:
            from ._board_network import BoardNetwork

            self._network = BoardNetwork(pool)
        # As it stands in a browser's address bar.
        self._host = host.strip().split("://")[-1].rstrip("/")
        try:
            self._network.look_up(self._host, port)
        except (OSError, RuntimeError, UnicodeError) as error:
            raise OSError(
                f"no controller is known as {self._host!r} ({error}): check the name and that the "
                + "network is up, or give its IP address, with any port as port="
            ) from error
        self._in_use = False

    def __repr__(self) -> str:
        return f"DDPOutput({self._host!r})"

    def begin(self, variant: Variant, n: int, pixel_order: str, timing: str | Timing) -> None:
        width = len(pixel_order)
        if self._in_use:
            raise ValueError("this DDPOutput already drives a strip: make one for each strip")
        if width not in TYPES:
            raise ValueError("DDP has one kind of pixel to a controller: use strips of one order")
        colors = self._network.begin(n, wire_slots(pixel_order))
        self._packets = []
        offset = 0
        while offset < n * width:
            length = min(MOST_DATA, n * width - offset)
            if not self._network.can_send(HEADER_BYTES + length):
                length -= width  # The last pixel gets a packet of its own.
            flags = VERSION_1 | PUSH * (offset + length == n * width)
            packet = bytearray(HEADER_BYTES + length)
            pack_into(HEADER, packet, 0, flags, 0, TYPES[width], DISPLAY, offset, length)
            data = memoryview(packet)[HEADER_BYTES:]
            self._packets.append((packet, data, colors[offset : offset + length]))
            offset += length
        self._sequence = 0
        self._in_use = True

    def write(self, frame: bytearray) -> None:
        self._network.put_in_order(frame)
        sequence = self._sequence = self._sequence % 15 + 1
        try:
            send = self._network.sender()
            for packet, data, colors in self._packets:
                packet[1] = sequence
                data[:] = colors
                send(packet)
            self._sk_lost_frame = False
        except OSError:  # No route, or no room. The next frame tries again.
            self._sk_lost_frame = True
            self._network.close()

    def in_background(self) -> Output:
        return self  # Sending never waits for the controller.

    def deinit(self) -> None:
        self._in_use = False
        self._network.close()
