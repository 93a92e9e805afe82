"""`sk6812 install`, on folders that look like drives. tests/firmware runs what it installs."""

import ast
import os
import sys

import pytest
from circuitpython_build_tools import build
from circup import command_utils

from sk6812_tools._cli import main
from sk6812_tools._install.parts import OPTIONAL, PACKAGE, board_sources

from support.drives import PICO, SAMD21, make_drive
from support.processes import tool


@pytest.fixture(autouse=True)
def offline(monkeypatch):
    def download(version, quiet):
        raise OSError("no network")

    monkeypatch.setattr(build, "mpy_cross", download)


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


def contents(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_it_finds_the_drive_and_replaces_only_an_older_copy(drive, monkeypatch, capsys):
    folder = drive(PICO)
    monkeypatch.setattr(command_utils, "find_device", lambda: str(folder))
    (folder / "lib" / PACKAGE / "_bulk").mkdir(parents=True)
    for name in ("code.py", "lib/neopixel.mpy", f"lib/{PACKAGE}/_bulk/old.py"):
        (folder / name).write_text("mine")
    assert main(["install"]) == 0
    files = contents(folder)
    ours = {f"lib/{place}": source.read_bytes() for place, source in board_sources().items()}
    assert files == {
        **ours,
        "code.py": b"mine",
        "lib/neopixel.mpy": b"mine",
        "boot_out.txt": files["boot_out.txt"],
    }
    assert not any("_cpython" in name for name in files) and "SAMD21" in capsys.readouterr().out


def test_it_downloads_the_compiler_of_the_boards_release(drive, monkeypatch, compiler):
    asked = []
    monkeypatch.setattr(
        build, "mpy_cross", lambda version, quiet: asked.append(version) or compiler
    )
    folder = drive(PICO, "10.1.0-beta.1-12-gabc123")
    assert main(["install", str(folder)]) == 0
    assert asked[0]["tag"] == "10.1.0-beta.1"
    assert {path.suffix for path in folder.glob("lib/**/*.*")} == {".mpy"}


def test_on_the_smallest_drive_it_leaves_30_clusters(drive, compiler, capsys):
    folder = drive(SAMD21, clusters=115)
    assert main(["install", str(folder), "--mpy-cross", str(compiler)]) == 0
    assert (
        "PIOOutput" in capsys.readouterr().out and (folder / "lib/adafruit_pixelbuf.mpy").exists()
    )
    taken = 0
    for path in [folder / "lib", *folder.glob("lib/**/*")]:
        # FAT gives each name 32 bytes, and as many again for every 13 letters.
        names = os.listdir(path) if path.is_dir() else ()
        size = 64 + sum(32 + 32 * -(-len(n) // 13) for n in names) if names else path.stat().st_size
        taken += -(-size // 512)
    assert taken <= 115 - 30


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
        assert len(gone) >= len(modules.split())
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
        (PICO, "10.0.3", 2000, ["--mpy-cross", tool("mpy-cross")], "MicroPython's"),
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
