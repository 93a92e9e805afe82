"""A strip's length that is not a plain int within the limit."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def unusual_count(n: Any, most: int) -> int:
    """``n`` as an int, if it is some other whole number."""
    if isinstance(n, bool) or not (isinstance(n, int) or hasattr(n, "__index__")):
        from .board_names import a_pin

        raise TypeError(
            f"n must be a whole number of pixels, not {n!r}. "
            + f"The pin comes first: SK6812({a_pin()}, 30)"
        )
    if not 1 <= n <= most:
        raise ValueError(f"n must be from 1 to {most} pixels, not {n}")
    return int(n)
