"""`sk6812 install` over a network: the compiler's download, and boards with no drive."""

import platform
import time
from itertools import count

import platformdirs
import pytest

from sk6812_tools._cli import main
from sk6812_tools._install import compiler
from sk6812_tools._install.parts import PACKAGE, board_sources
from sk6812_tools._install.web import WebBoard

from support.drives import contents, fake_compiler, put_old_driver
from support.web_workflow import Quiet, board_with, serving

# As CircuitPython's build workflows name them. Macs lost their universal file with 10.1.
UPLOADS = {
    f"/{name.format(version)}"
    for version in ("9.2.1", "10.0.3", "10.1.0-beta.1", "10.2.0")
    for name in (
        "linux-amd64/mpy-cross-linux-amd64-{}.static",
        "linux-aarch64/mpy-cross-linux-aarch64-{}.static-aarch64",
        "linux-raspbian/mpy-cross-linux-raspbian-{}.static-raspbian",
        "windows/mpy-cross-windows-{}.static.exe",
        "macos/mpy-cross-macos-{}-arm64",
        *["macos/mpy-cross-macos-{}-universal"] * (version in ("9.2.1", "10.0.3")),
    )
}


@pytest.fixture
def downloads(tmp_path, monkeypatch):
    class Downloads(Quiet):
        body, delay_s, asked = fake_compiler().encode(), 0, []

        def do_GET(self):
            self.asked.append(self.path)
            time.sleep(self.delay_s)
            self.reply(*(200, self.body) if self.path in UPLOADS else (403,))

    monkeypatch.setattr(platformdirs, "user_cache_path", lambda name: tmp_path)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving(Downloads) as address:
        monkeypatch.setattr(compiler, "DOWNLOADS", f"http://{address}")
        yield Downloads


def pretend(monkeypatch, system, machine):
    monkeypatch.setattr(platform, "system", lambda: system)
    monkeypatch.setattr(platform, "machine", lambda: machine)


@pytest.mark.parametrize("version", ["9.2.1", "10.1.0-beta.1-12-gabc123", "10.2.0"])
@pytest.mark.parametrize(
    "system, machine, word",
    [
        ("Linux", "x86_64", "amd64"),
        ("Linux", "aarch64", "aarch64"),
        ("Linux", "armv7l", "raspbian"),
        ("Darwin", "arm64", "arm64"),
        ("Darwin", "x86_64", "universal"),
        ("Windows", "AMD64", ".exe"),
    ],
)
def test_each_computer_downloads_a_compiler_once(
    downloads, monkeypatch, system, machine, word, version
):
    pretend(monkeypatch, system, machine)
    path = compiler.fetch_compiler(version)
    assert word in path.name and path.read_bytes() == downloads.body
    downloads.asked.clear()
    assert compiler.fetch_compiler(version) == path and downloads.asked == []


@pytest.mark.parametrize(
    "machine, faults, words",
    [
        ("riscv64", {}, "offers none for Linux on riscv64"),
        ("x86_64", {"body": b"<html>Please log in</html>"}, "download failed"),
        ("x86_64", {"delay_s": 1}, "download failed"),
    ],
)
def test_why_there_is_no_compiler(downloads, monkeypatch, tmp_path, machine, faults, words):
    pretend(monkeypatch, "Linux", machine)
    monkeypatch.setattr(compiler, "_SILENCE_S", 0.3)
    for name, value in faults.items():
        setattr(downloads, name, value)
    with pytest.raises(compiler.NoCompiler, match=words):
        compiler.fetch_compiler("10.0.3")
    assert contents(tmp_path) == {}


@pytest.fixture
def board(tmp_path, monkeypatch, offline):
    model = board_with(tmp_path)
    monkeypatch.setenv("CIRCUP_WEBWORKFLOW_PASSWORD", model.password)
    with serving(model) as model.address:
        yield model


def test_over_wifi_it_replaces_an_older_copy(board, tmp_path, capsys):
    put_old_driver(tmp_path)
    assert main(["install", "--host", board.address]) == 0
    wanted = {str(place): source.read_bytes() for place, source in board_sources().items()}
    assert contents(tmp_path / "lib") == wanted
    assert board.password not in "".join(capsys.readouterr())


@pytest.mark.parametrize(
    "fault, value, words",
    [
        ("password", "another", "refused the password"),
        ("password", "", "CIRCUITPY_WEB_API_PASSWORD"),
        ("writable", False, "eject"),
        ("clusters", 100, "delete files"),
        ("uploads_until_full", 9, "is full"),
        ("uploads_until_lost", 9, "connection"),
    ],
)
def test_a_failure_over_wifi_keeps_the_old_driver(board, tmp_path, capsys, fault, value, words):
    old, password = put_old_driver(tmp_path), board.password
    setattr(board, fault, value)
    assert main(["install", "--host", f"http://{board.address}/"]) == 1
    said = "".join(capsys.readouterr())
    assert words in said and password not in said
    assert contents(tmp_path / "lib" / PACKAGE) == old


@pytest.mark.parametrize(
    "form", [":{}@HOST", "http://me:{}@HOST/", "{}@HOST", "127.0.0.1:{}", "http://:{}@127.0.0.1:x"]
)
@pytest.mark.parametrize("secret", ["hunter2", "hun/ter2#", "hun@ter2["])
def test_a_password_in_the_address_is_never_printed(board, capsys, form, secret):
    main(
        [
            "install",
            "--host",
            form.format(secret if "@" in form else "hunter2").replace("HOST", board.address),
        ]
    )
    said = "".join(capsys.readouterr())
    assert "sk6812: " in said and "hun" not in said and "ter2" not in said


def test_a_password_in_the_address_is_used(board, monkeypatch):
    monkeypatch.delenv("CIRCUP_WEBWORKFLOW_PASSWORD")
    assert main(["install", "--host", f"http://:{board.password}@{board.address}"]) == 0


def test_a_driver_that_had_to_make_room_is_put_back(board, tmp_path, monkeypatch):
    assert main(["install", "--host", board.address]) == 0
    (tmp_path / "lib" / PACKAGE / "__init__.py").write_text("old")
    old, write, writes = contents(tmp_path), WebBoard.write, count()
    board.clusters = sum(-(-len(data) // 512) for data in old.values()) + 100

    def interrupted(*arguments):
        if next(writes) == 9:
            raise KeyboardInterrupt
        write(*arguments)

    monkeypatch.setattr(WebBoard, "write", interrupted)
    assert main(["install", "--host", board.address]) == 130 and contents(tmp_path) == old
