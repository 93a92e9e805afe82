"""Puts packets together into frames, in constant memory."""

from __future__ import annotations

from typing import NamedTuple

from .packet import Dropped, Packet

_SEQUENCES = 15
_LATE_WITHIN = 4  # As in WLED. A number that is further behind has come round again.
_MOST_OFFSETS = 1024


class Frame(NamedTuple):
    width: int
    data: bytes


class Assembler:
    """Senders number either each frame or each packet, or leave the number at 0 or at 1."""

    def __init__(self, pixels: int) -> None:
        self._pixels = pixels
        self._width = 3
        self._data = bytearray(3 * pixels)
        self._changed = False
        self._seen_push = False
        self._last_offset = -1
        self.forget_numbers()

    @property
    def is_waiting(self) -> bool:
        """Whether it holds data from a sender that may never push."""
        return self._changed and not self._seen_push

    def forget_numbers(self) -> None:
        self._newest = 0
        self._since_push = _SEQUENCES  # How far the numbers have moved on since a push.
        self._offsets: set[int] = set()  # Those that came with the newest number.

    def add(self, packet: Packet) -> Frame | None:
        """The frame that is whole with this packet, if one is. A packet may be Dropped."""
        if packet.sequence:
            self._check_number(packet)
        # A sender that never pushes has ended a frame when it goes back, or reaches the end.
        frame = self.take() if self.is_waiting and packet.offset <= self._last_offset else None
        end = packet.offset + len(packet.data)
        if packet.data:
            if packet.width != self._width:
                self._width, self._data = packet.width, bytearray(packet.width * self._pixels)
            self._data[packet.offset : end] = packet.data
            self._changed, self._last_offset = True, packet.offset
        if packet.push:
            self._seen_push, self._since_push = True, 0
            return self.take()
        return self.take() if self.is_waiting and end == len(self._data) else frame

    def take(self) -> Frame:
        self._changed = False
        return Frame(self._width, bytes(self._data))

    def _check_number(self, packet: Packet) -> None:
        behind = (self._newest - packet.sequence) % _SEQUENCES
        if not self._newest or behind > _LATE_WITHIN:
            self._since_push = min(self._since_push + _SEQUENCES - behind, _SEQUENCES)
            self._newest, self._offsets = packet.sequence, {packet.offset}
            return
        if behind and behind >= self._since_push:
            raise Dropped("late")
        known = packet.offset in self._offsets
        if not behind and len(self._offsets) < _MOST_OFFSETS:
            self._offsets.add(packet.offset)
        there = self._data[packet.offset : packet.offset + len(packet.data)]
        if packet.push and self._changed:
            return
        if (known or behind) and packet.data == there and packet.width == self._width:
            raise Dropped("duplicated")
        if not (known or self._since_push):
            raise Dropped("late")
