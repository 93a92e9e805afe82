"""Runs a board's ways of making a frame on CPython, with numpy in the place of ulab."""

import sys
from importlib import import_module
from types import ModuleType, SimpleNamespace

import numpy

from sk6812_circuitpython._light import _cpython as bulk
from sk6812_circuitpython.outputs import spi

WAYS = {"loops": "LoopStages", "arrays": "ArrayStages"}

# All that the driver may use. As in ulab, a sum along an axis keeps its type, and so wraps round.
_NAMES = "array frombuffer minimum maximum uint8 uint16"
_ULAB = ModuleType("ulab")
_ULAB.numpy = SimpleNamespace(
    **{name: getattr(numpy, name) for name in _NAMES.split()},
    sum=lambda values, axis: values.sum(axis, dtype=values.dtype).tolist(),
)


def use_board_stages(patch, way):
    patch.setitem(sys.modules, "ulab", _ULAB)
    stages = getattr(import_module(f"sk6812_circuitpython._light.{way}"), WAYS[way])
    patch.setattr(bulk, "BulkStages", stages)


def use_board_encoder(patch, has_room):
    patch.setitem(sys.modules, "ulab", _ULAB)
    patch.setattr(spi, "has_room_for_arrays", lambda size: has_room, raising=False)
    patch.setattr(spi, "BulkEncoder", spi._board_encoder)
