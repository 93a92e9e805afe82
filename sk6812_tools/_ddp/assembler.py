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
    """Senders number either each frame or each packet, or leave the number at 0 or at 1.

    They push a frame's last packet, or every packet, or an empty one after the frame, or none.

    :ivar has_data: Whether it holds data that has not been taken.
    :ivar was_pushed: Whether the last frame ended with a push.
    """

    def __init__(self, pixels: int) -> None:
        self.has_data = self.was_pushed = False
        self._pixels = pixels
        self._width = 3
        self._data = bytearray(3 * pixels)
        self._last_offset = -1
        self.forget_sender()

    def forget_sender(self) -> None:
        self._expects_push = False
        self.forget_numbers()

    def forget_numbers(self) -> None:
        self._newest = 0
        self._since_push = _SEQUENCES  # How far the numbers have moved on since a push.
        self._offsets: set[int] = set()  # Those that came with the newest number.

    def add(self, packet: Packet) -> Frame | None:
        """The frame that is whole with this packet, if one is. A packet may be Dropped."""
        if packet.sequence and packet.length:
            self._check_number(packet)
        # A sender that never pushes has ended a frame when it goes back, or reaches the end.
        goes_back = packet.length and packet.offset <= self._last_offset
        frame = self.take() if goes_back and not self._expects_push else None
        if packet.length:
            self._last_offset = packet.offset
        end = packet.at + len(packet.data)
        if packet.data:
            if packet.width != self._width:
                self._width, self._data = packet.width, bytearray(packet.width * self._pixels)
            self._data[packet.at : end] = packet.data
            self.has_data = True
        if packet.push or (end == len(self._data) and not self._expects_push):
            frame = self.take() or frame
        if packet.push:
            self._expects_push = self.was_pushed = True
            self._since_push = 0
        return frame

    def take(self) -> Frame | None:
        """End the frame without a push. None if nothing has come since the last."""
        if not self.has_data:
            return None
        self.has_data = self.was_pushed = self._expects_push = False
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
        if not packet.data or (packet.push and self.has_data):
            return
        there = self._data[packet.at : packet.at + len(packet.data)]
        if (known or behind) and packet.data == there and packet.width == self._width:
            raise Dropped("duplicated")
        if not (known or self._since_push or packet.push):  # Its frame has been shown.
            raise Dropped("late")
