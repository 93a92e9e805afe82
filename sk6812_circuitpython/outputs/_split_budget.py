"""Keeps a Split within ``max_ma`` while some parts show the new frame, and others the old."""

from __future__ import annotations

from .._chips import wire_slots

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import Variant
    from . import Output


class _Part:
    """:ivar frame: The Split puts this part's share of each new frame here.
    :ivar shown: The last frame that its output took, which draws ``shown_ma`` above idle.
    """

    is_stuck = False  # Whether its last frame failed.
    is_on_the_wire = False  # Whether ``shown`` may yet fail in the background.

    def __init__(self, output: Output, frame: bytearray, step_ma: list[float]) -> None:
        self.output, self.frame, self._step_ma = output, frame, step_ma
        self.shown, self._before = bytearray(frame), bytearray(frame)
        self._dimmed: bytearray | None = None
        self.shown_ma = self.lit_ma(frame)

    def lit_ma(self, frame: bytearray) -> float:
        # Most channels draw alike, and sum() is far quicker than a loop.
        usual = self._step_ma[0]
        ma = sum(frame) * usual
        for slot, step_ma in enumerate(self._step_ma):
            if step_ma != usual:
                total = 0
                for i in range(slot, len(frame), len(self._step_ma)):
                    total += frame[i]
                ma += total * (step_ma - usual)
        return ma

    def send(self, share: float, frame_ma: float, in_background: bool) -> None:
        """Send the frame, which draws ``frame_ma``, dimmed to a share of that."""
        frame = self.frame
        if share < 1:
            frame = self._dimmed = self._dimmed or bytearray(len(frame))
            gain = int(share * 65536)
            for i, value in enumerate(self.frame):
                frame[i] = value * gain >> 16
            frame_ma = self.lit_ma(frame)
        self.wait()
        was_stuck, self.is_stuck = self.is_stuck, True
        self.output.write(frame)
        if not self.output._lost_frame:
            self.is_stuck, self.is_on_the_wire = was_stuck and in_background, in_background
            self._before[:] = self.shown
            self.shown[:] = frame
            self.shown_ma = frame_ma

    def wait(self) -> None:
        if self.is_on_the_wire:
            self.is_on_the_wire = False
            try:
                self.output.wait()
            except Exception:
                self.shown[:] = self._before
                self.shown_ma, self.is_stuck = self.lit_ma(self.shown), True
                raise
            self.is_stuck = False


class Budget:
    """A part that fails does not keep the others from their turn. Its error comes last."""

    def __init__(
        self, variant: Variant, order: str, outputs: list[Output], frames: list[bytearray]
    ) -> None:
        step_ma = [0.0] * len(order)
        for slot, ma in zip(wire_slots(order), variant.channel_ma):
            step_ma[slot] = ma / 255
        self._parts = [_Part(output, frame, step_ma) for output, frame in zip(outputs, frames)]
        self._idle_ma = variant.idle_ma * sum([len(frame) for frame in frames]) / len(order)

    def send(self, max_ma: float, in_background: bool) -> None:
        """The new frame fits ``max_ma`` as a whole."""
        errors = self._wait_for_all()
        wanted = {part: part.lit_ma(part.frame) for part in self._parts}
        shares: dict[_Part, float] = {}  # How much of that each part has been sent.
        # In the background a failure is learnt of too late, so what failed once is not trusted.
        stuck = [part for part in self._parts if part.is_stuck and in_background]
        held_ma = sum([part.shown_ma for part in stuck])
        for part in stuck:
            self._try(part, _share(part.shown_ma, wanted[part]), wanted[part], True, errors)

        while True:
            working = [part for part in self._parts if part not in stuck]
            share = 1.0
            if stuck:
                spare_ma = max_ma - self._idle_ma - held_ma
                share = _share(spare_ma, sum([wanted[part] for part in working]))
            due = [part for part in working if share < shares.get(part, 2)]
            if not due:
                break
            # Parts that dim go first, and of those, any that is likely to fail.
            part = min(due, key=lambda it: (wanted[it] * share > it.shown_ma, not it.is_stuck))
            shares[part] = share
            self._try(part, share, wanted[part], in_background, errors)
            if part.is_stuck:
                stuck.append(part)
                held_ma += part.shown_ma
        if errors:
            raise errors[0]

    def wait(self) -> None:
        errors = self._wait_for_all()
        if errors:
            raise errors[0]

    def frame_shown(self) -> bytes:
        return b"".join([bytes(part.shown) for part in self._parts])

    def _wait_for_all(self) -> list[Exception]:
        errors = []
        for part in self._parts:
            try:
                part.wait()
            except Exception as error:
                errors.append(error)
        return errors

    def _try(
        self, part: _Part, share: float, ma: float, in_background: bool, errors: list[Exception]
    ) -> None:
        try:
            part.send(share, ma, in_background)
        except Exception as error:
            errors.append(error)


def _share(spare_ma: float, wanted_ma: float) -> float:
    return 1.0 if wanted_ma <= max(spare_ma, 0) else max(spare_ma, 0) / wanted_ma
