"""Whether a board should do a strip's work with ulab's arrays, in place of plain loops."""

import gc

# Compiling the code from source takes most of this, and the script needs room of its own.
_SPARE_BYTES = 48000
_BYTES_PER_PIXEL = 24


def has_room_for_arrays(n: int) -> bool:
    try:
        import ulab  # noqa: F401
    except ImportError:
        return False
    gc.collect()
    return gc.mem_free() > _SPARE_BYTES + _BYTES_PER_PIXEL * n  # type: ignore[attr-defined]
