"""A strip's length, its auto_write, and arguments that it does not have."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from .. import Variant

MAX_PIXELS = 65536
_ARGUMENTS = (
    "variant pixel_order bpp brightness auto_write timing background white_mode white_kelvin "
    + "gamma balance max_ma dither"
)


def read(
    n: object, auto_write: object, variant: Any, order: object, bpp: Any, unknown: Iterable[str]
) -> tuple[int, bool, str | Variant | None, str, int]:
    """The same arguments in their plain forms, with the order that is on the wire.

    Each is read before the next one's code is loaded, so that a small board has room for the error.
    """
    for name in unknown:
        raise TypeError(f"SK6812 has no argument {name!r}: {_advice_on(name)}")
    n = pixel_count(n)
    if type(auto_write) is not bool:
        from .values import flag

        auto_write = flag("auto_write", auto_write)
    if order and variant is None:  # As in neopixel: no datasheet is needed.
        from .orders import read_order

        wire = read_order(order)
    else:
        from .chip import read_chip

        variant, wire = read_chip(variant, order, bpp)
    return n, auto_write, variant, wire, 3 if bpp == 3 and not order else len(wire)


def pixel_count(n: object) -> int:
    if isinstance(n, bool) or not (isinstance(n, int) or hasattr(n, "__index__")):
        from .board_names import a_pin

        raise TypeError(
            f"n must be a whole number of pixels, not {n!r}. "
            + f"The pin comes first: SK6812({a_pin()}, 30)"
        )
    count = int(n)
    if not 1 <= count <= MAX_PIXELS:
        raise ValueError(f"n must be from 1 to {MAX_PIXELS} pixels, not {n}")
    return count


def _advice_on(typed: str) -> str:
    """Names the argument that has the most pairs of neighbouring letters in common with it."""
    if typed in ("frequency", "reset_time", "bit0", "bit1"):
        return "the variant decides the timing, so leave it out"
    typed = typed.lower()
    pairs = [typed[i : i + 2] for i in range(len(typed) - 1)]
    shared, _, nearest = max(
        [(sum([pair in name for pair in pairs]), -len(name), name) for name in _ARGUMENTS.split()]
    )
    return f"did you mean {nearest}?" if 2 * shared >= len(typed) - 1 > 1 else "leave it out"
