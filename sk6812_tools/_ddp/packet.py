"""Reads one datagram, and finds the strip's share of it."""

from __future__ import annotations

import struct
from typing import NamedTuple

from sk6812_circuitpython.outputs import ddp

_VERSION_BITS = 0xC0
_QUERY_OR_REPLY = 0x06
_FROM_STORAGE = 0x08
_TIMECODE = 0x10
_TIMECODE_BYTES = 4
_NOT_PIXELS = (246, 250, 251)  # The destinations of control, configuration and status.
# Senders are loose with the type. As in WLED, only these bits count, and all but RGBW is RGB.
_COLOR_BITS, _RGBW = 0x38, 0x18

MOST_BYTES = 1472  # What one Ethernet frame holds.


class Dropped(Exception):
    """Its one argument says why, in a word or two."""


class Channels(NamedTuple):
    """Which of a sender's channels are the strip's.

    :ivar width: The channels in a pixel, or None to go by each packet's type.
    :ivar first: The offset of the strip's first channel.
    """

    pixels: int
    width: int | None = None
    first: int = 0


class Packet(NamedTuple):
    """``offset`` and ``length`` are as sent. ``data`` is the strip's part, from its byte ``at``."""

    push: bool
    sequence: int
    width: int
    offset: int
    length: int
    at: int
    data: bytes


def parse(datagram: bytes, channels: Channels) -> Packet:
    if len(datagram) < ddp.HEADER_BYTES:
        raise Dropped("short")
    flags, sequence, kind, destination, offset, length = struct.unpack_from(ddp.HEADER, datagram)
    push = bool(flags & ddp.PUSH)
    if (
        flags & _VERSION_BITS != ddp.VERSION_1
        or flags & _QUERY_OR_REPLY
        or (flags & _FROM_STORAGE and not push)
        or destination in _NOT_PIXELS
    ):
        raise Dropped("foreign")
    start = ddp.HEADER_BYTES + _TIMECODE_BYTES * bool(flags & _TIMECODE)
    if len(datagram) > min(start + length, MOST_BYTES):
        raise Dropped("overlong")
    if len(datagram) < start + length:
        raise Dropped("short")
    if flags & _FROM_STORAGE:  # There is no storage here, so only the push counts.
        length = 0
    width = channels.width or (4 if kind & _COLOR_BITS == _RGBW else 3)
    first = max(offset, channels.first)
    last = min(offset + length, channels.first + channels.pixels * width)
    data = datagram[start + first - offset : start + last - offset] if first < last else b""
    return Packet(push, sequence & 15, width, offset, length, first - channels.first, data)
