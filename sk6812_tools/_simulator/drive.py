"""Makes the script's folder its CIRCUITPY drive."""

from __future__ import annotations

import builtins
import os
import sys
from contextlib import ExitStack
from functools import wraps
from pathlib import Path
from typing import Any
from unittest.mock import patch

from sk6812_circuitpython._cpython.text import read_text

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_MOST_SETTINGS_BYTES = 100_000


def mount(stack: ExitStack, folder: Path) -> None:
    """Until ``stack`` closes. A file that only this computer has can still be reached."""
    settings = _read_settings(folder / "settings.toml")
    started_in, stat, getenv = os.getcwd(), os.stat, os.getenv

    def exists(path: str) -> bool:
        try:
            return bool(stat(path))
        except (OSError, ValueError):
            return False

    def on_drive(path: Any) -> Any:
        if not isinstance(path, str) or not path:
            return path
        if not path.startswith("/"):
            outside = os.path.join(started_in, path)
            return outside if exists(outside) and not exists(path) else path
        inside = os.path.join(folder, path.lstrip("/"))
        is_computers = exists("/" + path.split("/")[1]) and not exists(inside)
        return path if is_computers else inside

    def is_boards(module: str) -> bool:
        """Whether it is the script, a file beside it, or one of Adafruit's libraries."""
        file = getattr(sys.modules.get(module), "__file__", None) or ""
        beside = file.startswith((os.path.join(folder, module.split(".")[0]), str(folder / "lib")))
        return beside or module == "__main__" or module.startswith("adafruit_")

    def translating(function: Any, paths: int) -> Any:
        @wraps(function)
        def call(*args: Any, **kwargs: Any) -> Any:
            caller = str(sys._getframe(1).f_globals.get("__name__"))
            if not is_boards(caller):  # A desktop library means this computer's files.
                return function(*args, **kwargs)
            return function(*map(on_drive, args[:paths]), *args[paths:], **kwargs)

        return call

    stack.enter_context(patch.object(builtins, "open", translating(builtins.open, 1)))
    for name in ("chdir", "listdir", "mkdir", "remove", "rename", "rmdir", "stat"):
        stack.enter_context(
            patch.object(os, name, translating(getattr(os, name), 1 + (name == "rename")))
        )
    stack.enter_context(
        patch.object(
            os, "getenv", lambda key, default=None: settings.get(key, getenv(key, default))
        )
    )
    os.chdir(folder)
    stack.callback(os.chdir, started_in)


def _read_settings(path: Path) -> dict[str, Any]:
    if not path.is_file():
        return {}
    try:
        return tomllib.loads(read_text(path, _MOST_SETTINGS_BYTES))
    except tomllib.TOMLDecodeError as error:
        raise ValueError(f'{path}: {error}. Each line must be like NAME = "text"') from None
