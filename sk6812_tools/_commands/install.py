"""Put the driver on a CircuitPython board."""

from __future__ import annotations

import argparse
import errno
import shutil
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from .._install import parts
from .._install.compiler import NoCompiler, compile_to, fetch_compiler, named_compiler
from .._install.drive import Drive, Folder
from .._install.parts import EXTRAS, NOT_FOR_A_SAMD21, OPTIONAL, PACKAGE, board_sources, leave_out
from .._install.target import Target
from .._text import printable

# The bytes to leave free, as far as leaving features out can.
_FOR_LIBRARIES = 45 * 512
_FOR_THE_SCRIPT = 4 * 512
_SOURCE_NOTE = (
    "There is no compiler ({}), so the files are .py. Most boards run those, but a SAMD21 (an M0 "
    "board, or a Circuit Playground Express) has too little memory: for one, run this again "
    "online, or with --mpy-cross PATH."
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "drive",
        nargs="?",
        type=Path,
        metavar="DRIVE",
        help="the CIRCUITPY drive (default: find it)",
    )
    where.add_argument(
        "--host", metavar="NAME", help="install over Wi-Fi, to the board with this name or address"
    )
    where.add_argument(
        "--folder", type=Path, metavar="DIR", help="write a lib folder here, to upload by hand"
    )
    parser.add_argument(
        "--mpy-cross", metavar="PATH", help="CircuitPython's compiler (default: download it)"
    )


def main(args: argparse.Namespace) -> int:
    if not find_spec("circup"):
        raise RuntimeError('this needs circup. In the clone: pip install ".[board]"')
    target = _target(args)
    target.check_version()
    print(printable(target.title))
    compiler = None
    try:
        compiler = (
            named_compiler(args.mpy_cross) if args.mpy_cross else fetch_compiler(target.version)
        )
    except NoCompiler as why:
        print(printable(_SOURCE_NOTE.format(why)))
    with TemporaryDirectory() as folder:
        lib, too_small = Path(folder, "lib"), None
        _gather(lib, compiler, target.version)
        if compiler and target.is_samd21:
            too_small, name = Path(folder, "too_small.mpy"), Path("too_small.py")
            compile_to(
                compiler, Path(parts.__file__).parent / name, name, too_small, target.version
            )
        left_out, free = _make_fit(lib, target, bool(compiler), too_small)
        try:
            target.replace_driver(lib / PACKAGE)
        except OSError as error:
            if error.errno in (errno.ENOSPC, errno.EDQUOT):
                raise RuntimeError(
                    "the drive is full: delete files from it, empty the trash, and run this again"
                ) from error
            advice = "If boot.py remounts it for the board, start the board in safe mode. Then run"
            what, cure = ("folder", "Mend that, and run") if args.folder else ("drive", advice)
            raise RuntimeError(
                f"the {what} could not be written ({error.strerror}). {cure} this again"
            ) from error

    print(f"Installed {PACKAGE} in lib, as {'.mpy' if compiler else '.py'}.")
    if left_out:
        print(f"Left out, as too much for this board: {'; '.join(left_out)}.")
    if args.folder:
        print("Upload that lib folder to the board, with Thonny or code.circuitpython.org.")
    else:
        print(f"About {free // 1024:,} KB of the drive is free.")
    if isinstance(target, Drive) and (target.path / PACKAGE).exists():
        print(f"Delete the other {PACKAGE} folder, beside code.py: the board would load that one.")
    return 0


def _target(args: argparse.Namespace) -> Target:
    if args.host is not None:
        from .._install.web import WebBoard

        return WebBoard(args.host)
    return Folder(args.folder) if args.folder else Drive(args.drive)


def _gather(lib: Path, compiler: Path | None, version: str) -> None:
    for place, source in board_sources().items():
        (lib / place).parent.mkdir(parents=True, exist_ok=True)
        if compiler:
            compile_to(compiler, source, place, (lib / place).with_suffix(".mpy"), version)
        else:
            shutil.copyfile(source, lib / place)


def _make_fit(
    lib: Path, target: Target, is_compiled: bool, too_small: Path | None
) -> tuple[list[str], int]:
    """The features that were left out, and the bytes that will be free."""
    room = target.room()
    left_out = []
    for feature in OPTIONAL:
        wanted = _FOR_LIBRARIES if feature in EXTRAS else _FOR_THE_SCRIPT
        if too_small and (feature in NOT_FOR_A_SAMD21 or room - target.bytes_for(lib) < wanted):
            leave_out(feature, lib, too_small)
            left_out.append(feature)
    needed = target.bytes_for(lib)
    if needed > room:
        smaller = "" if is_compiled else ", or install it as .mpy, which is smaller"
        raise ValueError(
            f"the driver needs {-(-needed // 1024)} KB, and the drive has {room // 1024}: delete "
            f"files from it and empty the trash{smaller}. Nothing was changed"
        )
    return left_out, room - needed
