"""`sk6812 install`, on folders that look like drives. tests/firmware runs what it installs."""

import ast
import errno
import os
import sys
from itertools import count
from pathlib import Path

import pytest
from circup import command_utils

from sk6812_tools._cli import main
from sk6812_tools._install import drive as drive_module
from sk6812_tools._install.drive import Drive
from sk6812_tools._install.parts import OPTIONAL, PACKAGE, board_sources

from support.drives import PICO, SAMD21, contents, fake_compiler, make_drive, put_old_driver
from support.processes import needs_micropython, tool

pytestmark = pytest.mark.usefixtures("offline")
SOURCES = {str(place): source.read_bytes() for place, source in board_sources().items()}


@pytest.fixture
def compiler(tmp_path):
    """MicroPython's makes files of the same size, which begin with M in place of C."""
    path = tmp_path / "mpy-cross"
    path.write_text(f"""#!{sys.executable} -S
import subprocess, sys
subprocess.run([{tool("mpy-cross")!r}, *sys.argv[1:]], check=True)
with open(sys.argv[sys.argv.index("-o") + 1], "r+b") as file:
    file.write(b"C")
""")
    path.chmod(0o755)
    return path


@pytest.fixture
def drive(tmp_path, monkeypatch):
    return lambda *args, **kwargs: make_drive(tmp_path / "CIRCUITPY", monkeypatch, *args, **kwargs)


def test_it_finds_the_drive_and_replaces_only_an_older_copy(drive, monkeypatch, capsys):
    folder = drive(PICO)
    monkeypatch.setattr(command_utils, "find_device", lambda: str(folder))
    (folder / "lib" / PACKAGE / "_bulk").mkdir(parents=True)
    for name in ("code.py", "lib/neopixel.mpy", f"lib/{PACKAGE}/_bulk/old.py"):
        (folder / name).write_text("mine")
    assert main(["install"]) == 0
    files = contents(folder)
    ours = {f"lib/{place}": text for place, text in SOURCES.items()}
    assert files == {
        **ours,
        "code.py": b"mine",
        "lib/neopixel.mpy": b"mine",
        "boot_out.txt": files["boot_out.txt"],
    }
    assert not any("_cpython" in name for name in files) and "SAMD21" in capsys.readouterr().out


@needs_micropython
@pytest.mark.parametrize(
    "clusters, spare, words", [(115, 30, "PIOOutput"), (38, 4, "kelvin()"), (20, 0, "mistakes")]
)
def test_a_small_drive_gets_what_fits(drive, compiler, capsys, clusters, spare, words):
    folder = drive(SAMD21, clusters=clusters)
    assert main(["install", str(folder), "--mpy-cross", str(compiler)]) == 0
    assert words in capsys.readouterr().out and (folder / f"lib/{PACKAGE}/__init__.mpy").exists()
    taken = 0
    for path in [folder / "lib", *folder.glob("lib/**/*")]:
        # FAT gives each name 32 bytes, and as many again for every 13 letters.
        names = os.listdir(path) if path.is_dir() else ()
        size = 64 + sum(32 + 32 * -(-len(n) // 13) for n in names) if names else path.stat().st_size
        taken += -(-size // 512)
    assert taken <= clusters - spare


def test_what_is_kept_never_imports_what_was_left_out():
    sources = {
        str(place.with_suffix("")).partition("/")[2]: s for place, s in board_sources().items()
    }
    for modules in OPTIONAL.values():
        gone = [
            name
            for name in sources
            for m in modules.split()
            if name == m or m == name.split("/")[0] + "/*"
        ]
        assert len(gone) >= len(modules.split()) or modules.startswith("outputs ")  # Stand-ins.
        sources = {name: source for name, source in sources.items() if name not in gone}
        for name, source in sources.items():
            for node in ast.parse(source.read_text("utf-8")).body:
                if isinstance(node, ast.ImportFrom) and node.level and node.module:
                    path = "/".join(name.split("/")[: -node.level] + node.module.split("."))
                    assert path in sources or f"{path}/__init__" in sources, (name, path)


@pytest.mark.parametrize(
    "board, version, clusters, options, words",
    [
        (SAMD21, "10.0.3", 115, [], "as .mpy"),
        (PICO, "10.0.3", 150, [], "delete files"),
        (PICO, "8.2.10", 2000, [], "9.2 or later"),
        (PICO, "unknown", 2000, [], "boot_out.txt"),
        (PICO, "10.0.3", 2000, ["--mpy-cross", "nowhere"], "check the path"),
    ],
)
def test_a_refusal_changes_nothing(drive, capsys, board, version, clusters, options, words):
    folder = drive(board, version, clusters)
    (folder / "lib" / PACKAGE).mkdir(parents=True)
    (folder / "lib" / PACKAGE / "__init__.py").write_text("old")
    before = contents(folder)
    assert main(["install", str(folder), *options]) == 1
    assert words in capsys.readouterr().err and contents(folder) == before


@pytest.mark.parametrize("header, status", [(r"C\006", 0), (r"M\006", 1), (r"C\005", 1)])
def test_a_compiler_in_this_folder(drive, tmp_path, monkeypatch, header, status):
    (tmp_path / "mpy-cross").write_text(fake_compiler(header))
    (tmp_path / "mpy-cross").chmod(0o755)
    monkeypatch.chdir(tmp_path)
    folder = drive(PICO)
    assert main(["install", str(folder), "--mpy-cross", "./mpy-cross"]) == status
    assert set(contents(folder / "lib").values()) == (set() if status else {b"C\6"})


def test_the_files_that_macos_adds_are_removed(drive, monkeypatch):
    folder = drive(PICO)
    put_old_driver(folder)
    for path in list(folder.glob("lib/**/*")):
        path.with_name("._" + path.name).write_text("attributes")

    def with_companion(method, makes):
        def as_on_macos(path, *arguments, **options):
            method(path, *arguments, **options)
            companion = path.with_name("._" + path.name)
            if makes and folder in path.parents:
                companion.write_text("attributes")
            elif companion.exists():
                os.remove(companion)

        return as_on_macos

    for name in ("mkdir", "unlink", "rmdir"):
        monkeypatch.setattr(Path, name, with_companion(getattr(Path, name), name == "mkdir"))
    for _ in range(2):
        assert main(["install", str(folder)]) == 0
        assert contents(folder / "lib") == SOURCES and not list(folder.glob("._*"))


@pytest.mark.parametrize("step", ["write", "rename", "remove"])
def test_cut_off_at_any_step_one_driver_is_whole(tmp_path, monkeypatch, step):
    new = {name.partition("/")[2]: text for name, text in SOURCES.items()}
    method = getattr(drive_module.Folder, step)
    for last in (1, 2, 3, 30):
        folder, calls = make_drive(tmp_path / str(last), monkeypatch, PICO), count(1)
        old = put_old_driver(folder)

        def interrupted(*arguments, calls=calls, last=last):
            if next(calls) == last:
                raise KeyboardInterrupt
            method(*arguments)

        monkeypatch.setattr(drive_module.Folder, step, interrupted)
        main(["install", str(folder)])
        assert contents(folder / "lib" / PACKAGE) in (old, new)
        monkeypatch.setattr(drive_module.Folder, step, method)
        assert main(["install", str(folder)]) == 0 and contents(folder / "lib") == SOURCES


@pytest.mark.parametrize(
    "names, words",
    [(["CIRCUITPY", "CIRCUITPY1"], ["CIRCUITPY and ", "CIRCUITPY1"]), ([], ["--host", "--folder"])],
)
def test_two_drives_or_none(tmp_path, monkeypatch, capsys, names, words):
    drives = [make_drive(tmp_path / name, monkeypatch, PICO) for name in names]
    monkeypatch.setattr(command_utils, "find_device", lambda: drives and str(drives[0]))
    monkeypatch.setattr(drive_module, "_mounted", list)
    assert main(["install"]) == 1
    said = capsys.readouterr().err
    assert all(word in said for word in words) and not list(tmp_path.glob("*/lib"))


def test_a_folder_to_upload(tmp_path):
    assert main(["install", "--folder", str(tmp_path / "new" / "upload")]) == 0
    assert contents(tmp_path / "new/upload/lib") == SOURCES


def test_folders_of_the_users_are_kept(tmp_path, monkeypatch, offline):
    make_drive(tmp_path, monkeypatch, PICO)
    for name in ("sk6812_old", "sk6812_new"):
        (tmp_path / "lib" / name).mkdir(parents=True)
        (tmp_path / "lib" / name / "mine.py").write_text("mine")
    before = contents(tmp_path)
    assert main(["install", str(tmp_path)]) == 0
    assert before.items() < contents(tmp_path).items()


@pytest.mark.parametrize("is_tight", [False, True])
def test_a_drive_that_fills_up_is_named_and_keeps_its_driver(
    tmp_path, monkeypatch, offline, capsys, is_tight
):
    make_drive(tmp_path, monkeypatch, PICO)
    put_old_driver(tmp_path)
    before, copy, copies = contents(tmp_path), Drive.write, count()

    def write(*arguments):
        if next(copies) == 9:
            raise OSError(errno.ENOSPC, "No space left on device")
        copy(*arguments)

    monkeypatch.setattr(Drive, "write", write)
    if is_tight:
        monkeypatch.setattr(Drive, "room", lambda drive: 10**7)
        monkeypatch.setattr(Drive, "free_bytes", lambda drive: 0)
    assert main(["install", str(tmp_path)]) == 1 and contents(tmp_path) == before
    said = capsys.readouterr().err
    assert "is full" in said and "boot.py" not in said
