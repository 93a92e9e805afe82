"""`sk6812 serve`, fed as the programs that people use would feed it. On loopback only."""

import random
import re
import socket
from functools import partial

import pytest

from sk6812_tools._ddp.advice import Adviser
from sk6812_tools._ddp.assembler import Assembler
from sk6812_tools._ddp.packet import Channels, parse

from support import senders
from support.ddp import packet
from support.serving import serving

synced = partial(senders.xlights, sync=True)
# The sender, its channels to a pixel, and what the user gives as --channels and --start-channel.
SET_UPS = {
    "Hyperion": (senders.hyperion, 3, None, 1),
    "Hyperion RGBW": (senders.hyperion, 4, None, 1),
    "HyperHDR": (senders.hyperhdr, 3, None, 1),
    "HyperHDR RGBW": (senders.hyperhdr, 4, None, 1),
    "xLights": (senders.xlights, 3, None, 1),
    "xLights with sync": (synced, 3, None, 1),
    "xLights RGBW, packets within a pixel": (partial(synced, per_packet=1410), 4, 4, 1),
    "xLights, second controller": (partial(synced, start_channel=513), 3, None, 513),
    "FPP": (senders.fpp, 3, None, 1),
    "FPP RGBW, raw numbers": (partial(senders.fpp, start_channel=9001), 4, 4, 9001),
    "LedFx": (senders.ledfx, 3, None, 1),
    "OpenRGB": (senders.openrgb, 3, None, 1),
    "WLED": (senders.wled, 3, None, 1),
    "WLED RGBW": (senders.wled, 4, None, 1),
}


def frames_of(size, count):
    rng = random.Random(size)
    frames = [rng.randbytes(size) for _ in range(count)]
    frames[2] = frames[1][:-1] + b"\1"  # Most of it stands still.
    return frames


@pytest.mark.parametrize("name", SET_UPS)
@pytest.mark.parametrize("sent, pixels", [(30, 30), (480, 480), (2000, 2000), (1000, 30), (8, 30)])
def test_every_frame_is_shown(name, sent, pixels):
    sender, width, given, start = SET_UPS[name]
    frames, assembler = frames_of(sent * width, 40), Assembler(pixels)
    for frame, datagrams in zip(frames, sender(frames, width)):
        channels = Channels(pixels, given, start - 1)
        shown = list(filter(None, [assembler.add(parse(each, channels)) for each in datagrams]))
        wanted = (width, frame[: pixels * width].ljust(pixels * width, b"\0"))
        if name.startswith("FPP") and frame is frames[2] and sent > pixels:
            assert not shown  # Nothing has changed on the strip.
        else:
            assert shown[-1] == wanted and (len(shown) == 1 or name == "OpenRGB")


@pytest.mark.parametrize("name", SET_UPS)
def test_through_the_command(name):
    sender, width, given, start = SET_UPS[name]
    options = f"--variant {'rgbw'[:width]} --pixels 100 --start-channel {start} --frames 3"
    frames = frames_of(600 * width, 4)
    del frames[2]
    with serving(options + " --channels 4" * bool(given)) as server:
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as data_socket:
            for frame, datagrams in zip(frames, sender(frames, width)):
                for datagram in datagrams:
                    if datagram is senders.SYNC:
                        server.send(datagram)
                    else:
                        data_socket.sendto(datagram, ("127.0.0.1", server.port))
                assert b"".join(map(bytes, server.next_frame())) == frame[: 100 * width]


@pytest.mark.parametrize("same_socket", [False, True])
@pytest.mark.parametrize("pixels", [1, 2])
def test_a_sender_that_pushes_and_then_one_that_never_does(same_socket, pixels):
    with serving(f"--variant rgb --pixels {pixels} --silence 0") as server:
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as first:
            first.sendto(packet(b"\1\1\1"), ("127.0.0.1", server.port))
            assert server.next_frame()[0] == (1, 1, 1)
            for level in (2, 3):
                datagram = packet(bytes([level]) * 3, push=False)
                if same_socket:
                    first.sendto(datagram, ("127.0.0.1", server.port))
                else:
                    server.send(datagram)
                assert server.next_frame()[0] == (level,) * 3


def advice_on(datagrams, channels):
    """What is said in the first second, and in the next nine."""
    adviser, said = Adviser(channels), []
    for tenth in range(100):
        for datagram in datagrams:
            adviser.heard(parse(datagram, channels), tenth / 10)
        said.append(adviser.due(tenth / 10))
    return sum(said[:8], []), sum(said[8:], [])


@pytest.mark.parametrize(
    "datagrams, channels, words",
    [
        (next(synced([bytes(2000)], 3, 513)), Channels(30), "513 to 2512.*channel 513.*Keep Chan"),
        (next(synced([bytes(90)], 3)), Channels(30, None, 512), "--start-channel 1\\."),
        (next(synced([bytes(2000)], 4)), Channels(500), "--channels 4"),
        (next(synced([bytes(512)], 3)), Channels(30), "cut off"),
        ([senders.SYNC], Channels(30), "IP address"),
    ],
)
def test_the_cause_is_named_within_a_second_and_once(datagrams, channels, words):
    (first,), later = advice_on(datagrams, channels)
    assert re.search(words, first) and not later


@pytest.mark.parametrize("name", SET_UPS)
def test_nothing_is_said_when_all_is_well(name):
    sender, width, given, start = SET_UPS[name]
    datagrams = next(sender([bytes(1000 * width)], width))
    assert advice_on(datagrams, Channels(1000, given, start - 1)) == ([], [])


@pytest.mark.parametrize(
    "datagram, options, words",
    [
        (b"Art-Net\0" + bytes(522), "", "choose DDP"),
        (b"\0\x10\0\0ASC-E1.17" + bytes(200), "", "choose DDP"),
        (packet(bytes(3000)), "", "1440"),
        (packet(bytes(90), 90), "", "--start-channel 91"),
        (packet(bytes(90)), "--allow 127.0.0.2", "127.0.0.1 is sending"),
    ],
)
def test_one_packet_is_enough_for_the_command_to_say_why(datagram, options, words):
    with serving(f"--variant rgb {options}") as server:
        server.send(datagram)
        assert words in server.next_advice()
