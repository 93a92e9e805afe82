"""Whether a board has the memory for a quicker way of working."""

import gc
from micropython import const

# Compiling the code for arrays takes half of this, and the script needs room of its own.
_SPARE_BYTES = const(32000)


def has_room(free_bytes: int) -> bool:
    gc.collect()
    return gc.mem_free() > free_bytes  # type: ignore[attr-defined]


def has_room_for_arrays(array_bytes: int) -> bool:
    try:
        import ulab  # noqa: F401
    except ImportError:
        return False
    return has_room(_SPARE_BYTES + array_bytes)
