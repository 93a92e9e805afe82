"""The part of the colour arithmetic that only strips with colour dies need."""

from __future__ import annotations

from .dies import black_body, drives_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def white_die(k: float, intensity: float) -> tuple[float, float, float]:
    u, v = black_body(k)
    return 3 * u / (2 * u - 8 * v + 4), 2 * v / (2 * u - 8 * v + 4), intensity


def dies_of(variant: Any, options: dict[str, Any]) -> Any:
    """The variant's dies, with the white one at the strip's ``white_kelvin``."""
    dies, k = variant.dies, options["white_kelvin"]
    return dies[:3] + (white_die(k, dies[3][2]),) if k else dies


def on_screen(die: Any) -> list[float]:
    """A die's colour in linear sRGB, with the largest channel at 1."""
    x, y = die[0], die[1]
    z = 1 - x - y
    rgb = (
        3.2406 * x - 1.5372 * y - 0.4986 * z,
        -0.9689 * x + 1.8758 * y + 0.0415 * z,
        0.0557 * x - 0.2040 * y + 1.0570 * z,
    )
    return [max(part, 0) / max(rgb) for part in rgb]


def color_drives(dies: Any, k: float) -> list[float]:
    """On the locus, with as much of a white die as fits; or else as near to it as can be."""
    return drives_for(dies, k, _surrounding)


def _surrounding(along: list[float], across: list[float]) -> dict[int, float] | None:
    """The shares of three dies that enclose the wanted white. Those with a white die go first."""
    for a, b, c in ((0, 1, 3), (1, 2, 3), (2, 0, 3), (0, 1, 2)):
        if c < len(along):
            areas = [
                along[i] * across[j] - along[j] * across[i] for i, j in ((b, c), (c, a), (a, b))
            ]
            if (min(areas) >= 0) != (max(areas) <= 0):
                return {a: abs(areas[0]), b: abs(areas[1]), c: abs(areas[2])}
    return None
