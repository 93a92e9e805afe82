"""Runs a script as ``__main__`` among the stand-in modules, and says how it ended."""

from __future__ import annotations

import atexit
import linecache
import logging
import os
import sys
import traceback
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from types import ModuleType
from typing import Any, Callable, NamedTuple
from unittest.mock import patch

from sk6812_circuitpython.outputs._cpython.text import read_text

from .bench import Bench, NotSimulated, Stop
from .builtin import extend_python, simulated_modules
from .differences import Differences
from .drive import mount
from .drivers import watch_drivers
from .imports import BLINKA, Importer
from .names import NEVER_FAKED, nearest
from .tasks import use_one_loop
from .threads import Threads

_MOST_BYTES = 4_000_000
_ON_PYPI = {"paho": "paho-mqtt", "yaml": "pyyaml", "PIL": "pillow", "cv2": "opencv-python"}
_OURS = ("sk6812_circuitpython", "sk6812_tools")


class Ending(NamedTuple):
    status: int = 0
    complaint: str = ""


def read_script(path: Path) -> str:
    return read_text(path, _MOST_BYTES)


def run_script(path: Path, bench: Bench, arguments: Sequence[str] = ()) -> Ending:
    source = read_script(path)
    name = str(path)
    # Tracebacks quote these lines, whatever the file's encoding.
    linecache.cache[name] = (len(source), None, source.splitlines(keepends=True), name)
    main = ModuleType("__main__")
    main.__file__ = str(path.absolute())
    folder = path.resolve().parent
    ending = Ending()
    with ExitStack() as stack:
        # A CIRCUITPY drive's lib comes last: its .mpy files would hide packages that do run here.
        search_path = [str(folder), *map(os.path.abspath, sys.path), str(folder / "lib")]
        extend_python(stack)
        watch_drivers(stack, bench)
        stack.enter_context(patch.multiple(sys, argv=[name, *arguments], path=search_path))
        modules, on_import = simulated_modules(bench)
        Importer(bench, {**modules, "__main__": main}, on_import).install(stack)
        mount(stack, folder, bench.lacking)
        handlers = _take_exit_handlers(stack)
        bench.install(stack)
        threads = Threads(bench)
        threads.install(stack)
        stack.callback(threads.end_all)
        use_one_loop(stack)
        Differences(name, source, bench.note).install(stack)
        # Tasks that the bench cuts short are no fault of the script's. asyncio reports them
        # when they are collected, so this filter outlives the run.
        logging.getLogger("asyncio").addFilter(lambda record: not bench.stopped)
        try:
            try:
                exec(compile(source, name, "exec", dont_inherit=True), vars(main))
                threads.wait_for_all()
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
            ending = Ending(1, _explain(error, name, folder))
        while handlers:
            with suppress(Exception, Stop):  # The first failure is the one to report.
                handlers.pop()[1]()
    return ending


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


def _explain(error: BaseException, script: str, folder: Path) -> str:
    steps = list(traceback.walk_tb(error.__traceback__))
    lines = [line for frame, line in steps if frame.f_code.co_filename == script]
    where = f"sk6812: {script}, line {lines[-1]}:" if lines else "sk6812:"
    if isinstance(error, NotSimulated):
        return f"{where} {error} cannot be simulated. Without --strict it gets a stand-in."
    if isinstance(error, ModuleNotFoundError) and error.name and "." not in error.name:
        return f"{where} {_missing(error.name, folder)}"
    if isinstance(error, ModuleNotFoundError) and str(error.name).startswith(BLINKA):
        return f"{where} {_missing(BLINKA, folder)}"
    if isinstance(error, (ImportError, AttributeError)) and "'secrets'" in str(error):
        return (
            f"{where} it needs its Wi-Fi settings. Put a secrets.py beside it, with the line "
            'secrets = {"ssid": "any", "password": "any"} and any other names that it reads.'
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


def _missing(module: str, folder: Path) -> str:
    if module == BLINKA:
        return "Blinka's own modules cannot be simulated, since they reach real pins."
    if module in NEVER_FAKED:
        return f"the light depends on {module}, so install it: pip install {NEVER_FAKED[module]}"
    if any(folder.glob(f"lib/{module}.mpy")):
        return f"only a board can load lib/{module}.mpy: put its source, {module}.py, beside it."
    meant = nearest(module, [path.stem for path in folder.glob("*.py")])
    advice = "Put its .py file beside the script. Or, if it is for Linux, pip may have it."
    if module in _ON_PYPI:
        advice = f"For Linux, pip may have it: pip install {_ON_PYPI[module]}"
    elif meant:
        advice = f"Did you mean {meant}?"
    return f"there is no module {module}, here or in CircuitPython. {advice}"
