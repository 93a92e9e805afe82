"""`sk6812 serve`, on loopback only."""

import struct
import tracemalloc
from contextlib import closing, suppress
from ipaddress import ip_address

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs.ddp import DDPOutput
from sk6812_tools._ddp.assembler import Assembler
from sk6812_tools._ddp.packet import Channels, Dropped, parse
from sk6812_tools._ddp.server import Server

from support.ddp import only_loopback, packet
from support.linux import under_blinka
from support.serving import serving


@pytest.mark.parametrize(
    "options, rgb, rgbw",
    [
        ("--variant rgb", (200, 20, 20), (255, 100, 100)),
        ("--variant rgbw", (200, 20, 20, 0), (200, 0, 0, 100)),
        ("--variant rgbw --white-mode auto --brightness 0,5", (90, 0, 0, 10), (100, 0, 0, 50)),
        ("--variant wwa", (0, 200, 60), (0, 210, 255)),
        ("--variant wwa --white-mode direct", (200, 20, 20), (255, 100, 100)),
        ("--variant white --gamma 2", (157,) * 3, (255,) * 3),
        ("--variant white --max-ma 18.3mA", (127,) * 3, (127,) * 3),
    ],
)
def test_rgb_and_rgbw_from_ddpoutput_on_every_kind(monkeypatch, options, rgb, rgbw):
    only_loopback(monkeypatch)
    with serving(f"--pixels 1 --frames 2 {options}") as server:
        for color, shown in (((200, 20, 20), rgb), ((200, 0, 0, 100), rgbw)):
            SK6812(DDPOutput("wled.local", server.port), 1, bpp=len(color)).fill(color)
            assert server.next_frame() == [shown]


def test_without_a_push_it_shows_and_after_a_silence_it_is_dark():
    with serving("--variant rgb --pixels 2 --silence 0.3") as server:
        server.send(packet(b"\1\2\3", push=False, kind=1))
        assert server.next_frame() == [(1, 2, 3), (0, 0, 0)]
        assert server.next_frame() == [(0, 0, 0)] * 2


def test_bad_packets_are_dropped_and_counted():
    with serving("--variant rgb --pixels 2 --frames 1 --allow 127.0.0.1,127.0.1.0/24") as server:
        server.send(packet(b"\7" * 6), source="127.0.0.2")
        server.send(b"\x41", packet(b"\7", length=3), packet(bytes(2000)), packet(b"\7" * 3, 6))
        server.send(packet(b"\7" * 6, to=251), b"GET / HTTP/1.0", packet(b"\7" * 6, flags=0x42))
        server.send(packet(b"\0\0\0\0" + b"\1" * 6, flags=0x50, length=6), source="127.0.1.9")
        assert server.next_frame() == [(1, 1, 1)] * 2
        said = server.end()
    assert "3 foreign, 1 not allowed, 1 out of range, 1 overlong, 2 short" in said


def test_a_port_in_use():
    with closing(Server(ip_address("127.0.0.1"), 0, [], Channels(1), 0)) as first:
        with pytest.raises(RuntimeError, match="another --port"):
            Server(ip_address("127.0.0.1"), first.port, [], Channels(1), 0)


def test_on_a_slow_wire_the_newest_whole_frame_wins():
    under_blinka(
        "pi4",
        """
        import socket
        from sk6812_tools._cli import main
        from sk6812_tools._commands import serve
        from support.ddp import packet

        spidev, servers, make = linux.Spidev(core_hz=500e6), [], serve.Server
        sender = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)

        def send(*datagrams):
            for datagram in datagrams:
                sender.sendto(datagram, ("127.0.0.1", servers[0].port))

        class Busy(list):
            def append(self, message):
                super().append(message)
                if len(self) == 1:  # While the first frame is on the wire, 50 and a half more come.
                    send(*[packet(bytes([level]) * 6) for level in range(2, 52)])
                    send(packet(b"\\x99" * 3, push=False), b"")
                    while not servers[0].dropped:
                        time.sleep(0.01)

        def start(*args):
            servers.append(make(*args))
            send(packet(b"\\1" * 6))
            return servers[0]

        spidev.messages, serve.Server = Busy(), start
        assert main("serve --spi --port 0 --variant rgb --pixels 2 --frames 2".split()) == 0
        shown = [wire.decode_spi(message, "rgb") for message in spidev.messages]
        assert shown == [bytes([level]) * 6 for level in (1, 51, 0)]
        """,
    )


def outcomes(*datagrams, pixels=2):
    frames, results = Assembler(pixels), []
    for datagram in datagrams:
        try:
            frame = frames.add(parse(datagram, Channels(pixels)))
            results.append(frame and frame.data.hex())
        except Dropped as reason:
            results.append(str(reason))
    return results


def half(level, second, sequence):
    return packet(bytes([level]) * 3, 3 * second, sequence, push=second)


def test_late_and_duplicated_packets():
    one, two = "01" * 6, "02" * 6
    by_frame = [half(1, 0, 15), half(1, 1, 15), half(2, 0, 1), half(2, 0, 1), half(1, 1, 15)]
    assert outcomes(*by_frame, half(2, 1, 1), half(2, 1, 1), half(1, 0, 14)) == [
        *(None, one, None, "duplicated", "late", two, "duplicated", "late")
    ]
    by_packet = [half(1, 0, 1), half(1, 1, 2), half(2, 0, 3), half(1, 1, 2), half(2, 1, 4)]
    assert outcomes(*by_packet) == [None, one, None, "late", two]


@pytest.mark.parametrize("numbers", ["none", "always 1", "by frame", "by packet"])
@pytest.mark.parametrize("pushes", [False, True])
@pytest.mark.parametrize("packets", [1, 2, 15, 42])
def test_every_frame_of_an_orderly_sender_is_shown(numbers, pushes, packets):
    datagrams = []
    for frame in range(1, 20):
        for i in range(packets):
            count = {"none": -1, "always 1": 0, "by frame": frame}.get(numbers, len(datagrams))
            sequence = count % 15 + 1 if count >= 0 else 0
            datagrams.append(
                packet(bytes([frame]) * 3, 3 * i, sequence, pushes and i == packets - 1)
            )
    shown = list(filter(None, outcomes(*datagrams, pixels=packets)))
    assert shown == [bytes([frame]).hex() * 3 * packets for frame in range(1, 20)]


NEARLY_RIGHT = st.builds(
    packet,
    data=st.binary(max_size=20),
    offset=st.integers(0, 20) | st.integers(0, 2**32 - 1),
    sequence=st.integers(0, 255),
    push=st.booleans(),
    kind=st.sampled_from([0, 1, 0x0B, 0x1B, 0x0D]),
    flags=st.sampled_from([0x40, 0x40, 0x50]) | st.integers(0, 255),
    to=st.sampled_from([1, 1, 255, 246]),
    length=st.none() | st.integers(0, 65535),
)


@settings(max_examples=300)
@given(st.lists(NEARLY_RIGHT | st.binary(max_size=30), max_size=20), st.integers(0, 9))
def test_any_datagram_is_dropped_or_lands_inside_the_frame(datagrams, first):
    frames = Assembler(4)
    for datagram in datagrams:
        with suppress(Dropped):
            read = parse(datagram, Channels(4, None, first))
            frame = frames.add(read)
            frame = frames.take() or frame
            if read.data:
                offset, length = struct.unpack_from(">IH", datagram, 4)
                sent = dict(enumerate(datagram[-length:], offset - first))
                assert len(datagram) - length in (10, 14) and len(frame.data) == 4 * frame.width
                assert all(value == sent.get(i, value) for i, value in enumerate(frame.data))


def test_memory_does_not_grow():
    frames = Assembler(65536)
    tracemalloc.start()
    try:
        for offset in range(20000):
            frames.add(parse(packet(b"\1", offset, 1, push=False), Channels(65536)))
        assert tracemalloc.get_traced_memory()[0] < 200_000
    finally:
        tracemalloc.stop()
