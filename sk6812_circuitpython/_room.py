"""Whether a board should work on a frame with ulab's arrays, in place of plain loops."""

import gc

# Compiling the code for arrays takes half of this, and the script needs room of its own.
_SPARE_BYTES = 32000
_BYTES_PER_CHANNEL = 8


def has_room_for_arrays(frame_bytes: int) -> bool:
    try:
        import ulab  # noqa: F401
    except ImportError:
        return False
    gc.collect()
    return gc.mem_free() > _SPARE_BYTES + _BYTES_PER_CHANNEL * frame_bytes  # type: ignore[attr-defined]
