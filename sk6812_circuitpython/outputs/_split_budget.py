"""Keeps a Split within ``max_ma`` while some parts show the new frame, and others the old."""

from __future__ import annotations

import sys
from micropython import const

from .._chips import wire_slots

np: Any = None
if sys.implementation.name != "cpython":  # There, ulab is at most the simulator's stand-in.
    try:
        from ulab import numpy as np  # type: ignore[no-redef]
    except ImportError:
        pass

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .._basic import Variant
    from . import Output

_BLOCK_PIXELS = const(256)  # 16 bits hold the sum of this many bytes.


class _Meter:
    """Works out what a frame draws, above idle."""

    def __init__(self, variant: Variant, order: str) -> None:
        self._step_ma = [0.0] * len(order)  # For each byte of a pixel on the wire.
        for slot, ma in zip(wire_slots(order), variant.channel_ma):
            self._step_ma[slot] = ma / 255
        self._words = np and np.zeros((_BLOCK_PIXELS, len(order)), dtype=np.uint16)

    def lit_ma(self, frame: bytearray | memoryview) -> float:
        view, width, ma = memoryview(frame), len(self._step_ma), 0.0
        if view[width:] == view[:-width]:  # It is one colour, so the first pixel tells all.
            for value, step_ma in zip(view, self._step_ma):
                ma += value * step_ma * (len(view) // width)
        elif np:
            for start in range(0, len(view), _BLOCK_PIXELS * width):
                block = np.frombuffer(view[start : start + _BLOCK_PIXELS * width], dtype=np.uint8)
                words = self._words[: len(block) // width]
                words *= 0
                words += block.reshape(words.shape)
                for total, step_ma in zip(np.sum(words, axis=0), self._step_ma):
                    ma += total * step_ma
        else:  # Most channels draw alike, and sum() is far quicker than a loop.
            usual = self._step_ma[0]
            ma = sum(view) * usual
            for slot, step_ma in enumerate(self._step_ma):
                for i in range(slot, len(view), width) if step_ma != usual else ():
                    ma += view[i] * (step_ma - usual)
        return ma


class _Part:
    """:ivar sent: The frame that was last handed to its output.
    :ivar shown: The last one that is known to have reached the LEDs.
    """

    is_stuck = False  # Whether its last frame failed.
    is_on_the_wire = False  # Whether ``sent`` may yet fail in the background.
    wanted_ma = 0.0  # What its share of the new frame draws.
    _sent_ma: float | None = None
    _shown_ma: float | None = None

    def __init__(self, output: Output, sent: bytearray, start: int, meter: _Meter) -> None:
        self._output, self._start, self._meter = output, start, meter
        self.sent = sent
        self.shown = sent if getattr(output, "_sk_never_fails", False) else bytearray(sent)

    def shown_ma(self) -> float:
        if self._shown_ma is None:
            self._shown_ma = self._meter.lit_ma(self.shown)
        return self._shown_ma

    def its_share_of(self, frame: memoryview) -> memoryview:
        return frame[self._start : self._start + len(self.sent)]

    def send(self, frame: memoryview, share: float, ma: float | None, in_background: bool) -> None:
        """Send its part of the frame, dimmed to ``share``. That draws ``ma``, if it is known."""
        self.wait()
        sent = self.sent
        sent[:] = self.its_share_of(frame)
        if share < 1:
            gain = int(share * 65536)
            for i in range(len(sent)):
                sent[i] = sent[i] * gain >> 16
        self._sent_ma = ma if share == 1 else None
        was_stuck, self.is_stuck = self.is_stuck, True
        self._output.write(sent)
        if getattr(self._output, "_sk_lost_frame", False):  # DDP drops frames, with no error.
            return
        if in_background:
            self.is_stuck, self.is_on_the_wire = was_stuck, True
        else:
            self._arrived()

    def wait(self) -> None:
        if self.is_on_the_wire:
            self.is_on_the_wire, self.is_stuck = False, True
            self._output.wait()
            self._arrived()

    def _arrived(self) -> None:
        self.shown[:] = self.sent
        self._shown_ma, self.is_stuck = self._sent_ma, False


class Budget:
    """A part that fails does not keep the others from their turn. Its error comes last."""

    def __init__(
        self, variant: Variant, order: str, outputs: list[Output], frames: list[bytearray]
    ) -> None:
        self._meter, self._parts, start = _Meter(variant, order), [], 0
        for output, frame in zip(outputs, frames):
            self._parts.append(_Part(output, frame, start, self._meter))
            start += len(frame)
        self._idle_ma = variant.idle_ma * start / len(order)

    def send(self, frame: memoryview, max_ma: float, in_background: bool) -> None:
        """Send each part. The caller has already dimmed the whole frame to fit ``max_ma``."""
        errors: list[Exception] = []
        shares: dict[_Part, float] = {}  # How much of its light each part has been sent.
        if in_background and not self._stuck():
            # The parts all change at once, so nothing need be weighed unless one fails.
            for part in self._parts:
                shares[part] = 1
                try:
                    part.send(frame, 1, None, True)
                except Exception as error:
                    errors.append(error)
            if not self._stuck():
                return
        errors += self._wait_for_all()
        self._send_dimmest_first(frame, max_ma - self._idle_ma, in_background, shares, errors)
        if errors:
            raise errors[0]

    def wait(self) -> None:
        errors = self._wait_for_all()
        if errors:
            raise errors[0]

    def frame_shown(self) -> bytes:
        return b"".join([bytes(p.sent if p.is_on_the_wire else p.shown) for p in self._parts])

    def _send_dimmest_first(
        self,
        frame: memoryview,
        spare_ma: float,
        in_background: bool,
        shares: dict[_Part, float],
        errors: list[Exception],
    ) -> None:
        """A stuck part still shows its old frame, so the others share what that leaves."""

        def attempt(part: _Part, share: float) -> None:
            shares[part] = share
            try:
                part.send(frame, share, part.wanted_ma, in_background)
            except Exception as error:
                errors.append(error)

        for part in self._parts:
            part.wanted_ma = self._meter.lit_ma(part.its_share_of(frame))
            part.shown_ma()  # Worked out here, since a board allows few calls within calls.
        # In the background a failure is learnt of too late, so what failed once is not trusted:
        # it is tried with no more light than it has now.
        stuck = self._stuck() if in_background else []
        for part in stuck:
            spare_ma -= part.shown_ma()
            attempt(part, _share(part.shown_ma(), part.wanted_ma))

        while True:
            working = [part for part in self._parts if part not in stuck]
            share = _share(spare_ma, sum([part.wanted_ma for part in working])) if stuck else 1
            due = [part for part in working if share < shares.get(part, 2)]
            if not due:
                return
            # Parts that dim go first, and of those, any that is likely to fail.
            part = min(due, key=lambda it: (it.wanted_ma * share > it.shown_ma(), not it.is_stuck))
            attempt(part, share)
            if part.is_stuck:
                stuck.append(part)
                spare_ma -= part.shown_ma()

    def _stuck(self) -> list[_Part]:
        return [part for part in self._parts if part.is_stuck]

    def _wait_for_all(self) -> list[Exception]:
        errors = []
        for part in self._parts:
            try:
                part.wait()
            except Exception as error:
                errors.append(error)
        return errors


def _share(spare_ma: float, wanted_ma: float) -> float:
    return 1.0 if wanted_ma <= max(spare_ma, 0) else max(spare_ma, 0) / wanted_ma
