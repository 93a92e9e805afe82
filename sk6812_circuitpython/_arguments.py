"""Reads arguments that are not in their plainest form, and says what is wrong with bad ones.

A board loads this only when it meets such an argument.
"""

from __future__ import annotations

from .variants import NAMES, _kind_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .variants import Variant


def number(name: str, value: Any, least: float, most: float, hint: str = "") -> float:
    """``value`` as a float from ``least`` to ``most``, or an error that names the argument."""
    complaint = f"{name} must be a number from {least} to {most}, not {value!r}{hint}"
    try:
        if isinstance(value, (str, bytes, bool)):
            raise TypeError
        result = float(value)
    except TypeError:
        raise TypeError(complaint) from None
    except OverflowError:
        raise ValueError(complaint) from None
    if not least <= result <= most:
        raise ValueError(complaint)
    return result


def fraction(name: str, value: Any) -> float:
    """``value`` clamped to 0-1, as neopixel treats its brightness."""
    try:
        value = min(max(value, 0), 1)  # In this order a NaN comes through, and is refused.
    except (TypeError, ValueError):
        pass
    return number(name, value + 0 if isinstance(value, bool) else value, 0, 1)


def light_level(value: Any) -> float:
    """A ``level`` from 0 to 1. The last step of a fade may overshoot; 50 or 255 is a mistake."""
    level = fraction("level", value)
    if abs(level - float(value)) > 0.1:
        raise ValueError(f"level must be from 0 to 1, not {value!r}: half of full light is 0.5")
    return level


def flag(name: str, value: Any) -> bool:
    """``value`` as a bool. Text is refused, since "False" would count as true."""
    if hasattr(value, "__len__") or value not in (True, False, None):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def pixel_count(n: Any, most: int) -> int:
    if isinstance(n, bool) or not (isinstance(n, int) or hasattr(n, "__index__")):
        raise TypeError(
            f"n must be a whole number of pixels, not {n!r}. "
            "The pin comes first: SK6812(board.D18, 30)"
        )
    if not 1 <= n <= most:
        raise ValueError(f"n must be from 1 to {most} pixels, not {n}")
    return int(n)


def variant_name(typed: Any) -> str:
    """The built-in name in a part number or a loose spelling."""
    text = "".join([c for c in str(typed).lower() if c.isalpha() or c.isdigit()])
    for maker in ("skc6812", "sk6812"):
        if text.startswith(maker):
            text = text[len(maker) :] or "rgb"
    # Part numbers end in a revision, and RGBW ones in the white's tint. RGBWW has five dies.
    text = text if text.isdigit() else text.rstrip("0123456789")
    for name, spellings in (
        ("rgbw", "grbw rgbwnw rgbwww rgbwcw rgbnw rgbcw"),
        ("rgb", "grb"),
        ("wwa", "waw"),
        ("white", "www"),
        ("5050", ""),
        ("mini-e", "minie"),
        ("side-a", "sidea sidearvs"),
    ):
        if text == name or text in spellings.split():
            return name
    raise ValueError(f"unknown variant {typed!r}: use one of {', '.join(NAMES)}, or a Variant")


def wire_order(typed: Any) -> str:
    """An order in capitals, from any letter case or from neopixel's tuple of indexes."""
    order = ""
    if isinstance(typed, str):
        order = typed.strip().upper()
    elif isinstance(typed, (tuple, list)) and all(i in (0, 1, 2, 3) for i in typed):
        order = "".join(["RGBW"[int(i)] for i in typed])
    if order in ("WWA", "AWW"):
        raise ValueError(
            f'pixel_order {typed!r} does not say which white is which: use variant="wwa", '
            'or an order of C (cool), A (amber) and W (warm) such as "CAW"'
        )
    if not _kind_of(order):
        raise ValueError(
            f"pixel_order {typed!r} is no order of channels: use the letters of RGB, RGBW or CAW "
            "(cool, amber, warm) once each, or a preset such as GRB, GRBW, WAW or WWW"
        )
    return order


def unusual_order(variant: Variant | None, typed: Any, bpp: Any) -> str:
    """The plain form of an order that suits ``variant``, or the reason why there is none."""
    if not typed:
        if variant is None or bpp not in (3, 4):
            raise ValueError(f"bpp must be 3 or 4, not {bpp!r}")
        raise ValueError(
            f"bpp={bpp} does not suit variant {variant.name!r}, which has "
            f"{len(variant.order)} channels: leave bpp out"
        )
    order = wire_order(typed)
    if variant and variant.kind != _kind_of(order):
        raise ValueError(
            f"pixel_order {typed!r} cannot belong to variant {variant.name!r}, whose channels are "
            f'{variant.order}: leave pixel_order out, or use variant="{_kind_of(order)}"'
        )
    return order
