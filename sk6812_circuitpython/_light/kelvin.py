"""The colour that a script assigns for a white of some temperature."""

from __future__ import annotations

from .._sheets import Sheet, kind_of
from .dies import drives_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def kelvin(strip: Any, features: Any, k: Any, level: Any) -> tuple[int, ...]:
    """``features`` is None on a plain strip, which need not load them just for this."""
    if features:
        return color_for(features.sheet, strip.bpp, features.options, k, level)
    options = {"white_mode": "direct", "white_kelvin": None, "gamma": 1}
    return color_for(Sheet(kind_of(strip.byteorder)), strip.bpp, options, k, level)


def color_for(sheet: Any, bpp: int, options: dict[str, Any], k: Any, level: Any) -> tuple[int, ...]:
    if not (
        type(k) in (int, float)
        and type(level) in (int, float)
        and 1 <= k <= 1000000
        and 0 <= level <= 1
    ):
        from .._options.values import light_level, number

        k, level = number("k, in kelvin,", k, 1, 1000000), light_level(level)
    k = min(max(k, 1000), 15000)
    parts: Any = (1, 1, 1)
    if "A" in sheet.order:
        parts = _tunable(sheet.dies, k, options["white_mode"])
    elif "R" in sheet.order:
        from .color_kelvin import color_parts

        parts = color_parts(sheet, bpp, options, k)
    undo_gamma = 1 / options["gamma"]
    return tuple([int((max(part, 0) * level) ** undo_gamma * 255 + 0.5) for part in parts])


def _tunable(dies: Any, k: float, mode: str) -> Any:
    # No brighter than the weaker white die, so that a sweep between the two looks steady.
    drives = drives_for(dies, k)
    light = sum([drive * die[2] for drive, die in zip(drives, dies)])
    scale = min(1 / sum(drives), min(dies[0][2], dies[2][2]) / light)
    cool, amber, warm = [drive * scale for drive in drives]
    if mode == "direct":
        return cool, amber, warm
    from .warmth import color_of_mix

    return color_of_mix(cool, amber, warm)
