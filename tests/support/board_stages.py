"""Runs a board's ways of making a frame on CPython, with numpy in the place of ulab."""

import sys
from importlib import import_module
from types import SimpleNamespace

import numpy

from sk6812_circuitpython._cpython import strip
from sk6812_circuitpython._options import room
from sk6812_circuitpython.outputs import stand_ins

WAYS = {"loops": "LoopStages", "table": "TableStages", "arrays": "ArrayStages"}

# All that the driver may use. As in ulab, a sum along an axis keeps its type, and so wraps round.
_ULAB = SimpleNamespace(
    numpy=SimpleNamespace(
        **{name: getattr(numpy, name) for name in "array frombuffer zeros uint8 uint16".split()},
        sum=lambda values, axis: values.sum(axis, dtype=values.dtype).tolist(),
    )
)


def use_board_stages(patch, way):
    patch.setitem(sys.modules, "ulab", _ULAB)
    stages = getattr(import_module(f"sk6812_circuitpython._light.{way}"), WAYS[way])
    make = stages if way == "arrays" else lambda pipeline: stages(pipeline, pipeline.n)
    patch.setattr(strip, "BulkStages", make)


def use_board_encoder(patch, has_room):
    patch.setitem(sys.modules, "ulab", _ULAB)
    patch.setattr(room, "has_room_for_arrays", lambda n: has_room)
    patch.delitem(stand_ins, "encoder", raising=False)
