"""Decides what each import of a run gets: a simulated module, a stand-in, or the real thing."""

from __future__ import annotations

import functools
import sys
from collections.abc import Sequence
from contextlib import ExitStack
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import spec_from_file_location
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any, Callable

from .bench import Bench
from .inert import Inert
from .names import BUILT_IN, FOR_A_PI, NEVER_FAKED, is_adafruit_library

BLINKA = "adafruit_blinka"
# These hold on to `board` or a clock once imported, so a run gets fresh copies.
_BOUND: tuple[str, ...] = ("adafruit_", "neopixel", "simpleio", "ulab", "gpiozero")
_BOUND += ("sk6812_circuitpython.animation._effects", "sk6812_circuitpython.lamp")
_SHARED = "adafruit_pixelbuf"  # The driver's strips are of its class already.
_REPLACED = {*BUILT_IN, *FOR_A_PI, "__main__"}

OnImport = dict[str, Callable[[Any], None]]


class Importer:
    """Comes first on ``sys.meta_path``, so that none of Blinka's modules is ever reached."""

    def __init__(self, bench: Bench, simulated: dict[str, ModuleType], on_import: OnImport) -> None:
        """:param on_import: What to do to some installed modules, once each has been loaded."""
        self._bench = bench
        self._simulated = simulated
        self._on_import = on_import
        self._stood_in: set[str] = set()

    def install(self, stack: ExitStack) -> None:
        def affected() -> list[str]:
            return [
                name
                for name in sys.modules
                if (name.startswith(_BOUND) or name.partition(".")[0] in _REPLACED)
                and name != _SHARED
            ]

        def restore() -> None:
            sys.meta_path.remove(self)
            for name in affected():
                del sys.modules[name]
            sys.modules.update(saved)

        saved = {name: sys.modules.pop(name) for name in affected()}
        sys.meta_path.insert(0, self)
        stack.callback(restore)
        sys.modules.update({**self._simulated, BLINKA: None})  # type: ignore[dict-item]

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        top = name.partition(".")[0]
        if top == "ulab":
            return ModuleSpec(name, _Ulab(), is_package=True)  # type: ignore[arg-type]
        if top == "spidev" and any(map(_is_loading, ("gpiozero.pins.local", "gpiozero.pins.pi"))):
            raise ModuleNotFoundError(name)  # gpiozero tries it as it loads, and does without.
        if top in _REPLACED or top in self._stood_in or top in self._simulated:
            return self._stand_in(name)
        if name in self._on_import and (spec := PathFinder.find_spec(name, path)) and spec.loader:
            spec.loader = _Followed(spec.loader, self._on_import[name])  # type: ignore[assignment]
            return spec
        if top.startswith("adafruit_") and path and (spec := _in_other_capitals(name, path)):
            return spec
        if top in NEVER_FAKED or not top.startswith("adafruit_"):
            return None
        spec = PathFinder.find_spec(name, path)
        if name == top and not _has_source(spec) and is_adafruit_library(name):
            return self._stand_in(name)
        if spec and spec.loader:
            spec.loader = _Followed(spec.loader, lambda module: _guard_devices(module, self._bench))  # type: ignore[assignment]
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__
        members = self._bench.stand_in(name.partition(".")[0])
        vars(module).update(__getattr__=functools.partial(getattr, members), __all__=[])

    def _stand_in(self, name: str) -> ModuleSpec:
        self._stood_in.add(name)
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]


def _in_other_capitals(name: str, path: Sequence[str]) -> ModuleSpec | None:
    """A board's drive ignores capitals, so there `SparklePulse` finds sparklepulse.py."""
    if PathFinder.find_spec(name, path):
        return None
    spec = PathFinder.find_spec(name.lower(), path)
    return spec_from_file_location(name, spec.origin) if spec and spec.origin else None


def _is_loading(name: str) -> bool:
    return getattr(getattr(sys.modules.get(name), "__spec__", None), "_initializing", False)


def _has_source(spec: ModuleSpec | None) -> bool:
    """A folder of .mpy files, as on a board's drive, looks like a package too."""
    if spec is None or spec.origin:
        return spec is not None
    return any(any(Path(folder).rglob("*.py")) for folder in spec.submodule_search_locations or ())


class _Followed:
    """Loads a module, and then hands it to ``after``."""

    def __init__(self, loader: Any, after: Callable[[Any], None]) -> None:
        self._loader, self._after = loader, after

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        self._loader.exec_module(module)
        self._after(module)


def _guard_devices(module: ModuleType, bench: Bench) -> None:
    """Have an installed library's devices become stand-ins, when they are given one.

    Its real code would find no chip on a stand-in bus, and no server behind a stand-in radio.
    """

    def guard(function: Any) -> Any:
        def guarded(*args: Any, **kwargs: Any) -> Any:
            if any(isinstance(value, Inert) for value in (*args, *kwargs.values())):
                return bench.stand_in(module.__name__.partition(".")[0])
            return function(*args, **kwargs)

        return guarded

    for name, member in list(vars(module).items()):
        if name[0] == "_" or getattr(member, "__module__", None) != module.__name__:
            continue
        if isinstance(member, FunctionType):
            setattr(module, name, functools.wraps(member)(guard(member)))
        elif type(member) is type and not any("__new__" in vars(c) for c in member.__mro__[:-1]):
            make = guard(lambda cls, *args, **kwargs: object.__new__(cls))
            member.__new__ = staticmethod(make)  # type: ignore[method-assign]


class _Ulab:
    """ulab copies numpy's interface."""

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        numpy = import_module("numpy")
        part = module.__name__.rpartition(".")[2]
        source = getattr(numpy, part) if part in ("fft", "linalg") else numpy
        if part == "numpy":
            vars(module).update(float=numpy.float32, bool=numpy.bool_)
            vars(module).update(fft=import_module("ulab.numpy.fft"))
        if part == "fft":  # Boards have no complex numbers.
            vars(module).update(fft=lambda values: _parts(numpy.fft.fft(values)))
        if part in ("utils", "signal"):
            vars(module).update(spectrogram=lambda values: abs(numpy.fft.fft(values)))
        elif part != "ulab":
            vars(module).update(__getattr__=functools.partial(getattr, source))
        else:
            vars(module).update(__getattr__=lambda name: _submodule(f"ulab.{name}"))


def _parts(values: Any) -> tuple[Any, Any]:
    return values.real, values.imag


def _submodule(name: str) -> ModuleType:
    if name not in ("ulab.numpy", "ulab.scipy", "ulab.utils"):
        raise AttributeError(name)
    return import_module(name)
