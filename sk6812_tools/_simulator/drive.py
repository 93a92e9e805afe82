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

from sk6812_circuitpython.outputs._cpython.text import read_text

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_MOST_SETTINGS_BYTES = 100_000
_MOST_LACKING = 20


class Lacking:
    """The settings and files that the script asked for, and its folder does not have."""

    def __init__(self) -> None:
        self.settings: list[str] = []
        self.files: list[str] = []

    def notes(self) -> list[str]:
        notes = []
        if self.settings:
            notes.append(
                "The script reads settings that are not there. Add these lines to a settings.toml "
                "beside it. Nothing goes online, so a Wi-Fi name or password can be anything."
            )
            notes += [f'{name} = "any"' for name in self.settings]
        if self.files:
            notes.append(f"The script needs {', '.join(self.files)}: add that to its folder.")
        return notes


def _remember(names: list[str], name: object) -> None:
    if str(name) not in names and len(names) < _MOST_LACKING:
        names.append(str(name))


def mount(stack: ExitStack, folder: Path, lacking: Lacking) -> None:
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
            try:
                return function(*map(on_drive, args[:paths]), *args[paths:], **kwargs)
            except FileNotFoundError:
                _remember(lacking.files, str(args[0]).lstrip("/") if args else "a file")
                raise

        return call

    def setting(key: str, default: Any = None) -> Any:
        value = settings.get(key, getenv(key, default))
        if value is None and is_boards(str(sys._getframe(1).f_globals.get("__name__"))):
            _remember(lacking.settings, key)
        return value

    stack.enter_context(patch.object(builtins, "open", translating(builtins.open, 1)))
    for name in ("chdir", "listdir", "mkdir", "remove", "rename", "rmdir", "stat"):
        stack.enter_context(
            patch.object(os, name, translating(getattr(os, name), 1 + (name == "rename")))
        )
    stack.enter_context(patch.object(os, "getenv", setting))
    os.chdir(folder)
    stack.callback(os.chdir, started_in)


def _read_settings(path: Path) -> dict[str, Any]:
    if not path.is_file():
        return {}
    try:
        return tomllib.loads(read_text(path, _MOST_SETTINGS_BYTES))
    except tomllib.TOMLDecodeError as error:
        raise ValueError(f'{path}: {error}. Each line must be like NAME = "text"') from None
