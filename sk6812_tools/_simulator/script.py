"""Runs a script as ``__main__`` among the stand-in modules, and says how it ended."""

from __future__ import annotations

import atexit
import linecache
import logging
import sys
import traceback
from contextlib import ExitStack, suppress
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import Any, Callable, NamedTuple
from unittest.mock import patch

import sk6812_circuitpython
from sk6812_circuitpython._cpython.text import read_text

from . import hardware
from .bench import Bench, Stop

_MOST_BYTES = 4_000_000
_OURS = ("sk6812_circuitpython", "sk6812_tools")
_BLINKA = "adafruit_blinka"
# These hold on to `board` or a clock once imported, so a run gets fresh copies.
_BOUND = (
    _BLINKA,
    "adafruit_bus_device",
    "adafruit_led_animation",
    "adafruit_pixel_framebuf",
    "adafruit_pixelmap",
    "adafruit_ticks",
    "neopixel",
    "sk6812_circuitpython.animation._effects",
)


class Ending(NamedTuple):
    status: int = 0
    complaint: str = ""


def run_script(path: Path, bench: Bench) -> Ending:
    source = read_text(path, _MOST_BYTES)
    name = str(path)
    # Tracebacks quote these lines, whatever the file's encoding.
    linecache.cache[name] = (len(source), None, source.splitlines(keepends=True), name)
    main = ModuleType("__main__")
    main.__file__ = name
    ending = Ending()
    with ExitStack() as stack:
        _swap_modules(stack, {**hardware.modules(bench), "__main__": main})
        stack.enter_context(patch.multiple(sys, argv=[name], path=_search_path(path)))
        handlers = _take_exit_handlers(stack)
        bench.install(stack)
        # Tasks that the bench cuts short are no fault of the script's. asyncio reports them
        # when they are collected, so this filter outlives the run.
        logging.getLogger("asyncio").addFilter(lambda record: not bench.stopped)
        try:
            try:
                exec(compile(source, name, "exec", dont_inherit=True), vars(main))
                while handlers:  # A frame sent in the background is finished by one of these.
                    handlers.pop()[1]()
            finally:
                bench.script_ended()
        except (Stop, KeyboardInterrupt):
            pass
        except SystemExit as error:
            code = error.code or 0
            ending = Ending(code) if isinstance(code, int) else Ending(1, str(code))
        except BaseException as error:
            ending = Ending(1, _explain(error, name))
        while handlers:
            with suppress(Exception, Stop):  # The first failure is the one to report.
                handlers.pop()[1]()
    return ending


def _search_path(script: Path) -> list[str]:
    folder = script.resolve().parent
    # A CIRCUITPY drive's lib comes last: its .mpy files would hide packages that do run here.
    return [str(folder), *sys.path, str(folder / "lib")]


def _swap_modules(stack: ExitStack, stand_ins: dict[str, Any]) -> None:
    def affected() -> list[str]:
        return [name for name in sys.modules if name.startswith(_BOUND) or name in stand_ins]

    def restore() -> None:
        for name in affected():
            del sys.modules[name]
        sys.modules.update(saved)

    saved = {name: sys.modules.pop(name) for name in affected()}
    stack.callback(restore)
    if find_spec("neopixel") is None:
        stand_ins["neopixel"] = sk6812_circuitpython
    # Without Blinka's back ends nothing can reach real pins, even on a Pi.
    sys.modules.update({**stand_ins, _BLINKA: None})  # type: ignore[dict-item]


def _take_exit_handlers(stack: ExitStack) -> list[tuple[Any, Callable[[], object]]]:
    """The script's exit handlers must run while its strips still exist."""
    handlers: list[tuple[Any, Callable[[], object]]] = []
    real_register, real_unregister = atexit.register, atexit.unregister

    def register(function: Any, *args: Any, **kwargs: Any) -> Any:
        if getattr(function, "__module__", None) in ("sk6812_tools._screen", "weakref"):
            return real_register(function, *args, **kwargs)
        handlers.append((function, lambda: function(*args, **kwargs)))
        return function

    def unregister(function: Any) -> None:
        real_unregister(function)
        handlers[:] = [handler for handler in handlers if handler[0] != function]

    stack.enter_context(patch.multiple(atexit, register=register, unregister=unregister))
    return handlers


def _explain(error: BaseException, script: str) -> str:
    steps = list(traceback.walk_tb(error.__traceback__))
    lines = [line for frame, line in steps if frame.f_code.co_filename == script]
    where = f"sk6812: {script}, line {lines[-1]}:" if lines else "sk6812:"
    if isinstance(error, hardware.NotSimulated):
        return f"{where} {error} cannot be simulated, so run this part on a board."
    if isinstance(error, ModuleNotFoundError) and error.name:
        if error.name.startswith(_BLINKA):
            importer = str(steps[-1][0].f_globals.get("__name__"))
            module = _BLINKA if importer == "__main__" else importer
            return f"{where} the module {module} cannot be simulated."
        return (
            f"{where} the module {error.name} cannot be simulated and is not installed "
            "(if it is a library, pip install it)."
        )

    report = traceback.TracebackException.from_exception(error)
    # The runner's frames and the driver's would only hide the script's own line.
    ours = {
        frame.f_code.co_filename
        for frame, _ in steps
        if str(frame.f_globals.get("__name__")).startswith(_OURS)
    }
    if steps[-1][0].f_code.co_filename in ours:
        report.__suppress_context__, report.__cause__ = True, None
    report.stack[:] = [entry for entry in report.stack if entry.filename not in ours]
    return "".join(report.format()).rstrip().expandtabs()
