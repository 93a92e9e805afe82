"""The ``sk6812`` command."""

from __future__ import annotations

import argparse
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import NoReturn

from sk6812_circuitpython import __version__

from ._commands import demo, doctor, identify, install, run, serve, timing
from ._text import printable


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="sk6812", description="Try, check and identify SK6812 LED strips.")
    parser.add_argument("--version", action="version", version=f"sk6812 {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND")
    for module in (demo, run, install, identify, timing, doctor, serve):
        name = module.__name__.rpartition(".")[2]
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(command=module.main)
    return parser


@contextmanager
def _ending_as_ctrl_c() -> Iterator[None]:
    """So that a command that systemd, `kill` or a closed terminal ends blanks its LEDs too."""
    with ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            for name in ("SIGTERM", "SIGHUP"):
                number = getattr(signal, name, None)  # Windows has no SIGHUP.
                if number and signal.getsignal(number) != signal.SIG_IGN:  # As it is under nohup.
                    before = signal.signal(number, _interrupt)
                    stack.callback(signal.signal, number, before)
        yield


def _interrupt(number: int, frame: object) -> NoReturn:
    # A closing terminal sends two SIGHUPs, and the second must not stop the blanking.
    if number != signal.SIGTERM:
        signal.signal(number, signal.SIG_IGN)
    raise KeyboardInterrupt


def _cut_at_dashes(words: list[str]) -> tuple[list[str], list[str]]:
    """The command's own words, and those after `--` that `run` hands to its script."""
    if words[:1] != ["run"] or "--" not in words:
        return words, []
    at = words.index("--")
    files = [word for word in words[1:at] if word.endswith(".py") or os.path.isfile(word)]
    if all(word.endswith(".gif") for word in files):  # The script itself follows the dashes.
        return words[: at + 2], words[at + 2 :]
    return words[:at], words[at + 1 :]


def main(argv: Sequence[str] | None = None) -> int:
    parser = _parser()
    words, for_the_script = _cut_at_dashes(list(sys.argv[1:] if argv is None else argv))
    args = parser.parse_args(words)
    args.arguments = for_the_script
    if "command" not in args:
        parser.print_help()
        return 0
    try:
        with _ending_as_ctrl_c():
            status: int = args.command(args)
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader has left, as `head` does. Python's last flush must not complain either.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (ValueError, TypeError, RuntimeError, OSError) as error:
        # The driver's errors already name the cause and the cure.
        named = isinstance(error, OSError) and error.filename
        text = f"{error.filename}: {error.strerror}" if named else error  # type: ignore[union-attr]
        print(f"sk6812: {printable(text)}", file=sys.stderr)
        return 1
