"""Reads one datagram."""

from __future__ import annotations

import struct
from typing import NamedTuple

from sk6812_circuitpython.outputs import ddp

_VERSION_BITS = 0xC0
_QUERY_REPLY_STORAGE = 0x0E
_TIMECODE = 0x10
_TIMECODE_BYTES = 4
_DESTINATIONS = (ddp.DISPLAY, 255)
# Many senders leave the type at 0 or 1 for RGB.
_WIDTHS = {0x00: 3, 0x01: 3, **{code: width for width, code in ddp.TYPES.items()}}

MOST_BYTES = ddp.HEADER_BYTES + _TIMECODE_BYTES + ddp.MOST_DATA


class Dropped(Exception):
    """Its one argument says why, in a word or two."""


class Packet(NamedTuple):
    push: bool
    sequence: int
    width: int
    offset: int
    data: bytes


def parse(datagram: bytes, pixels: int) -> Packet:
    if len(datagram) < ddp.HEADER_BYTES:
        raise Dropped("short")
    flags, sequence, kind, destination, offset, length = struct.unpack_from(ddp.HEADER, datagram)
    if (
        flags & _VERSION_BITS != ddp.VERSION_1
        or flags & _QUERY_REPLY_STORAGE
        or destination not in _DESTINATIONS
        or kind not in _WIDTHS
    ):
        raise Dropped("foreign")
    start = ddp.HEADER_BYTES + _TIMECODE_BYTES * bool(flags & _TIMECODE)
    if length > ddp.MOST_DATA or len(datagram) > start + length:
        raise Dropped("overlong")
    if len(datagram) < start + length:
        raise Dropped("short")
    if length and offset + length > pixels * _WIDTHS[kind]:
        raise Dropped("out of range")
    return Packet(bool(flags & ddp.PUSH), sequence & 15, _WIDTHS[kind], offset, datagram[start:])
