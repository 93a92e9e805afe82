"""Shows text that comes from users safely."""

from __future__ import annotations


def printable(text: object) -> str:
    """``text`` with the characters that would command a terminal spelled out."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in str(text))
