"""Chooses the stages for a long strip on a board."""

from __future__ import annotations

from .._options.room import has_room_for_arrays
from .table import TableStages

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def stages_for(pipeline: Any) -> Any:
    if has_room_for_arrays(pipeline.n):
        try:
            from .arrays import ArrayStages

            return ArrayStages(pipeline)
        except (MemoryError, ImportError):  # The room was in pieces, or the file was left out.
            pass
    return TableStages(pipeline, pipeline.n)
