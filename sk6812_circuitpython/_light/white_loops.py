"""The stages that move light between a pixel's channels, as plain loops."""

from __future__ import annotations

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import MutableSequence, Sequence

    from . import Tint

    Rows = Sequence[MutableSequence[int]]


def mix(rows: Rows, white_stage: str, tint: Tint | None, whole_steps: bool) -> None:
    """``rows`` has the levels of each channel, and is changed in place."""
    red, green, blue = rows[:3]
    if white_stage == "brightest":
        for i in range(len(red)):
            red[i] = green[i] = blue[i] = max(red[i], green[i], blue[i])
    elif white_stage == "warmth":
        from .warmth import mix_warmth

        dies = [0, 0, 0]
        for i in range(len(red)):
            mix_warmth(red[i], green[i], blue[i], dies)
            red[i], green[i], blue[i] = dies
    else:
        _extract_white(rows, white_stage == "move", tint, whole_steps)


def _extract_white(rows: Rows, takes_out: bool, tint: Tint | None, whole_steps: bool) -> None:
    red, green, blue, white = rows
    for i in range(len(red)):
        if white[i]:  # A pixel that has a W of its own is left alone.
            continue
        if tint:
            narrow, widen = tint
            common = min(
                scaled(red[i], narrow[0]),
                scaled(green[i], narrow[1]),
                scaled(blue[i], narrow[2]),
            )
        else:
            common = min(red[i], green[i], blue[i])
        for channel in range(0 if takes_out else 3, 4):
            moved = common
            if tint:
                moved = common * (widen[channel] >> 16) + scaled(common, widen[channel] & 65535)
            level = rows[channel][i] + (moved if channel == 3 else -moved)
            rows[channel][i] = level + 128 & 0xFF00 if whole_steps else level


def scaled(level: int, gain: int) -> int:
    return ((level >> 8) * gain >> 8) + ((level & 255) * (gain >> 8) >> 8)
