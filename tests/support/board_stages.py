"""Runs a board's ways of making a frame on CPython, with numpy in the place of ulab."""

import sys
from importlib import import_module
from types import SimpleNamespace

import numpy

from sk6812_circuitpython._platform import platform
from sk6812_circuitpython.outputs._encoder import encoder_for

WAYS = {"loops": "LoopStages", "arrays": "ArrayStages"}

# All that the driver may use. As in ulab, a sum along an axis keeps its type, and so wraps round.
_NAMES = "frombuffer minimum maximum uint8 uint16"
_ULAB = SimpleNamespace(
    numpy=SimpleNamespace(
        **{name: getattr(numpy, name) for name in _NAMES.split()},
        sum=lambda values, axis: values.sum(axis, dtype=values.dtype).tolist(),
    )
)


def use_board_stages(patch, way):
    patch.setitem(sys.modules, "ulab", _ULAB)
    stages = getattr(import_module(f"sk6812_circuitpython._light.{way}"), WAYS[way])
    patch.setattr(platform, "stages", lambda layout, before: before or stages(layout))


def use_board_encoder(patch, has_room):
    patch.setitem(sys.modules, "ulab", _ULAB)
    patch.setattr(platform, "spi_encoder", lambda *what: encoder_for(*what, lambda size: has_room))
