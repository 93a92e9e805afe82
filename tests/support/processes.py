"""Other processes: the command, a second Python, and a board's interpreter."""

import os
import pty
import re
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from . import ROOT
from .pico import copy_library

BOARD_DIR = ROOT / "tests" / "board"
_LIBRARIES = "rainbowio adafruit_pixelmap adafruit_led_animation"


def run(*command, env=None, stdin="", cwd=None):
    environment = {**os.environ, "PYTHONUTF8": "1", **(env or {})}
    for forced in ("FORCE_COLOR", "TTY_COMPATIBLE"):
        environment.pop(forced, None)
    return subprocess.run(
        [str(part) for part in command],
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        env=environment,
        cwd=cwd,
        timeout=300,
    )


def sk6812(*arguments, **options):
    return run(sys.executable, "-m", "sk6812_tools", *arguments, **options)


def without(module, *arguments):
    """The command, on a computer where `module` is not installed."""
    program = f"""
import sys
from importlib.machinery import PathFinder
find = PathFinder.find_spec
PathFinder.find_spec = lambda name, *rest: None if name in {module.split()} else find(name, *rest)
from sk6812_tools._cli import main
sys.exit(main(sys.argv[1:]))
"""
    return run(sys.executable, "-c", program, *arguments)


def in_terminal(*arguments, interrupt_at=None, keys=None):
    """The command's exit status and all that it wrote to a colour terminal.

    `keys` says what to type once some text has appeared, as (text, keys).
    """
    reader, terminal = pty.openpty()
    env = {**os.environ, "PYTHONUTF8": "1", "TERM": "xterm", "COLORTERM": "truecolor"}
    env.pop("NO_COLOR", None)
    with subprocess.Popen(
        [sys.executable, "-m", "sk6812_tools", *map(str, arguments)],
        stdin=terminal,
        stdout=terminal,
        stderr=terminal,
        env={**env, "COLUMNS": "100", "LINES": "30"},
        # A runner in the background hands down an ignored Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        shown = b""
        with open(reader, "rb", buffering=0) as screen, suppress(OSError):  # Linux ends with EIO.
            while chunk := screen.read(65536):
                shown += chunk
                if keys and keys[0].encode() in shown:
                    time.sleep(0.2)
                    os.write(reader, keys[1].encode())
                    keys = None
                if interrupt_at and shown.count(interrupt_at.encode()) > 100:
                    process.send_signal(signal.SIGINT)
                    interrupt_at = None
    return process.returncode, shown.decode()


def frames_in(text):
    """The frames that a command printed, as {(strip, frame): [led, ...]}."""
    lines = [
        line.replace(":", "").split() for line in text.split("\n") if line.startswith("strip ")
    ]
    return {(int(w[1]), int(w[3])): [tuple(bytes.fromhex(led)) for led in w[4:]] for w in lines}


def lit(result):
    """The frames of a command that had nothing to complain of."""
    assert (result.returncode, result.stderr) == (0, "")
    return frames_in(result.stdout)


def tool(name):
    return shutil.which(
        name, path=os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
    )


def needs(name, advice):
    """Marks a test that is skipped without this program. In CI it fails instead."""
    return pytest.mark.skipif(not tool(name) and not os.environ.get("CI"), reason=advice)


needs_micropython = needs(
    "micropython",
    "needs MicroPython and its mpy-cross on the PATH: conda install -c conda-forge micropython",
)


def make_board_lib(folder):
    """Copy Adafruit's libraries, as onto a board. The PixelBuf goes in a folder of its own."""
    (folder / "pure").mkdir(parents=True)
    copy_library("adafruit_pixelbuf", folder / "pure")
    for name in _LIBRARIES.split():
        copy_library(name, folder)
    return folder


def checks_in(*files):
    """Each check of these files in tests/board, as (file, name)."""
    texts = {file: (BOARD_DIR / f"check_{file}.py").read_text("utf-8") for file in files}
    return [(file, name) for file in files for name in re.findall(r"def (test_\w+)", texts[file])]


def run_on_board(lib, pixelbuf, script, *arguments, driver=ROOT):
    """`pixelbuf` is "pure" or "native"."""
    folders = [BOARD_DIR, driver, lib, lib / "pure" if pixelbuf == "pure" else BOARD_DIR / "native"]
    env = {"MICROPYPATH": ":".join(map(str, folders))}
    return run(tool("micropython"), "-X", "heapsize=2M", script, *arguments, env=env)
