"""Reads users' text files."""

from __future__ import annotations

import codecs
from pathlib import Path


def read_text(path: Path, most_bytes: int) -> str:
    """A file as any editor may have saved it, with plain newlines."""
    with path.open("rb") as file:
        data = file.read(most_bytes + 1)
    if len(data) > most_bytes:
        raise ValueError(f"{path} is over the limit of {most_bytes:,} bytes: is it the right file?")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", "replace")
    else:
        try:
            text = data.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = data.decode("cp1252", "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")
