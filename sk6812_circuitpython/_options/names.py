"""Names of chips, as people type them."""

from __future__ import annotations

from .._sheets import SHEETS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def read_name(typed: Any) -> tuple[str, str]:
    """The built-in name in a part number, and its last two letters, which may name a tint."""
    text = "".join([c for c in str(typed).lower() if c.isalpha() or c.isdigit()])
    for maker in ("skc6812", "sk6812"):
        if text.startswith(maker):
            text = text[len(maker) :] or "rgb"
    # Part numbers end in a revision, and RGBW ones in the white's tint. RGBWW has five dies.
    text = text if text.isdigit() else text.rstrip("0123456789")
    for row in SHEETS:
        if text == row[0] or text in row[1].split():
            return row[0], text[-2:]
    names = ", ".join([row[0] for row in SHEETS])
    raise ValueError(f"unknown variant {typed!r}: use one of {names}, or a Variant")
