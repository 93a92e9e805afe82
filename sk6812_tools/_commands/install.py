"""Put the driver on a plugged-in CircuitPython board."""

from __future__ import annotations

import argparse
import shutil
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from .._install.compiler import compile_to, fetch_compiler, named_compiler
from .._install.drive import Drive
from .._install.parts import NOT_FOR_A_SAMD21, OPTIONAL, PACKAGE, board_sources, leave_out
from .._text import printable

_FOR_THE_SCRIPT = 30 * 512  # The bytes to leave free, as far as leaving features out can.
_SOURCE_NOTE = (
    "CircuitPython's mpy-cross could not be downloaded, so the files are .py. Most boards run "
    "those, but a SAMD21 (an M0 board, or a Circuit Playground Express) has too little memory: "
    "for one, run this again online with Python 3.10 or later, or with --mpy-cross PATH."
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "drive",
        nargs="?",
        type=Path,
        metavar="DRIVE",
        help="the CIRCUITPY drive (default: find it)",
    )
    parser.add_argument(
        "--mpy-cross", metavar="PATH", help="CircuitPython's compiler (default: download it)"
    )


def main(args: argparse.Namespace) -> int:
    drive = Drive(args.drive)
    print(
        printable(f"CircuitPython {drive.version} on {drive.board_id or 'a board'}, {drive.path}")
    )
    compiler = named_compiler(args.mpy_cross) if args.mpy_cross else fetch_compiler(drive.version)
    if not compiler:
        print(_SOURCE_NOTE)
    with TemporaryDirectory() as folder:
        lib = Path(folder)
        _gather(lib, drive, compiler)
        left_out, free = _make_fit(lib, drive)
        added = [path.stem for path in sorted(lib.iterdir(), reverse=True)]
        _copy(lib, drive.path / "lib")

    print(f"Installed {' and '.join(added)} in lib, as {'.mpy' if compiler else '.py'}.")
    if left_out:
        print(f"Left out, as too much for this board: {'; '.join(left_out)}.")
    print(f"About {free // 1024:,} KB of the drive is free.")
    if (drive.path / PACKAGE).exists():
        print(f"Delete the other {PACKAGE} folder, beside code.py: the board would load that one.")
    return 0


def _gather(lib: Path, drive: Drive, compiler: Path | None) -> None:
    sources = board_sources()
    pixelbuf = find_spec("adafruit_pixelbuf")
    if not drive.has_pixelbuf and pixelbuf and pixelbuf.origin:
        sources[Path("adafruit_pixelbuf.py")] = Path(pixelbuf.origin)
    for place, source in sources.items():
        (lib / place).parent.mkdir(parents=True, exist_ok=True)
        if compiler:
            compile_to(compiler, source, (lib / place).with_suffix(".mpy"), drive.version)
        else:
            shutil.copyfile(source, lib / place)


def _make_fit(lib: Path, drive: Drive) -> tuple[list[str], int]:
    """The features that were left out, and the bytes that will be free."""
    room = drive.free_bytes + drive.bytes_taken(drive.path / "lib" / PACKAGE)
    left_out = []
    for feature in OPTIONAL:
        tight = room - drive.bytes_taken(lib) < _FOR_THE_SCRIPT
        if drive.is_samd21 and (tight or feature in NOT_FOR_A_SAMD21):
            leave_out(feature, lib)
            left_out.append(feature)
    needed = drive.bytes_taken(lib)
    if needed > room:
        smaller = "" if any(lib.rglob("*.mpy")) else ", or install it as .mpy, which is smaller"
        raise ValueError(
            f"the driver needs {-(-needed // 1024)} KB, and the drive has {room // 1024}: delete "
            f"files from it and empty the trash{smaller}. Nothing was changed"
        )
    return left_out, room - needed


def _copy(lib: Path, target: Path) -> None:
    old = target / PACKAGE
    try:
        if old.is_symlink():
            old.unlink()
        elif old.exists():
            shutil.rmtree(old)
        for source in sorted(path for path in lib.rglob("*") if path.is_file()):
            place = target / source.relative_to(lib)
            place.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, place)
            place.with_name("._" + place.name).unlink(missing_ok=True)  # macOS adds 4 KB for each.
    except OSError as error:
        raise RuntimeError(
            f"the drive could not be written ({error.strerror}). If boot.py remounts it for the "
            "board, start the board in safe mode. Then run this again"
        ) from error
