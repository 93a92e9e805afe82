"""How each program sends DDP, as read from its source.

A model takes the frames' bytes, and yields the datagrams of each in turn.
"""

from itertools import count

from .ddp import packet

SYNC = packet(kind=0x80)  # xLights broadcasts this, from a socket of its own.


def _pieces(frame, size=1440):
    return [
        (at, frame[at : at + size], at + size >= len(frame)) for at in range(0, len(frame), size)
    ]


def wled(frames, width, type_flags=0):
    """As a sender, it numbers packets from 0 to 15."""
    numbers, kind = count(), type_flags | (0x0B if width == 3 else 0x1B)
    for frame in frames:
        pieces = _pieces(frame)
        yield [packet(data, at, next(numbers) % 16, last, kind) for at, data, last in pieces]


def hyperion(frames, width):
    """It numbers as WLED does, and marks its type as a custom one."""
    return wled(frames, width, type_flags=0x80)


def hyperhdr(frames, width):
    """It numbers frames, with one counter for all its instances. Here there are two."""
    for number, frame in zip(count(0, 2), frames):
        kind = 0x0B if width == 3 else 0x1B
        yield [packet(data, at, number % 15 + 1, last, kind) for at, data, last in _pieces(frame)]


def xlights(frames, width, start_channel=1, sync=False, per_packet=1440):
    """It numbers packets. With frame sync, only the first frame has a push of its own."""
    numbers, pushes = count(), True
    for frame in frames:
        yield [
            packet(data, at + start_channel - 1, next(numbers) % 15 + 1, last and pushes, kind=0)
            for at, data, last in _pieces(frame, per_packet)
        ] + [SYNC] * sync
        pushes = not sync


def fpp(frames, width, start_channel=1):
    """It numbers packets, and can leave out those that have not changed, except the last."""
    numbers, before = count(), []
    for frame in frames:
        yield [
            packet(data, at + start_channel - 1, next(numbers) % 15 + 1, last, kind=0)
            for at, data, last in _pieces(frame)
            if last or (at, data, last) not in before
        ]
        before = _pieces(frame)


def ledfx(frames, width):
    """It numbers frames. Its users can choose the destination."""
    for number, frame in enumerate(frames, 1):
        pieces = _pieces(frame)
        yield [packet(data, at, number % 15 + 1, last, kind=1, to=2) for at, data, last in pieces]


def openrgb(frames, width):
    """It numbers frames from 0 to 15, and pushes every packet."""
    for number, frame in enumerate(frames):
        yield [packet(data, at, number % 16, True, kind=1) for at, data, _ in _pieces(frame)]
