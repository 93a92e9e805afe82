"""Runs the checks in this folder under MicroPython."""

import sys

import pytest

from sk6812_tools._install.compiler import for_a_board
from sk6812_tools._install.parts import board_sources

from support.processes import BOARD_DIR, make_board_lib, needs_micropython, run, run_on_board

pytestmark = needs_micropython
CHECKS = ("core", "pins", "animation", "memory", "network", "releases")


@pytest.fixture(scope="module")
def lib(tmp_path_factory):
    return make_board_lib(tmp_path_factory.mktemp("lib"))


@pytest.mark.parametrize(
    "pixelbuf, check",
    [(kind, check) for kind in ("pure", "native") for check in CHECKS]
    + [("native", "native_rules")],
)
def test_on_a_board(lib, pixelbuf, check):
    result = run_on_board(lib, pixelbuf, BOARD_DIR / f"check_{check}.py")
    assert result.returncode == 0, result.stdout + result.stderr
    assert "passed" in result.stdout


@pytest.mark.parametrize("pixelbuf", ["pure", "native"])
def test_a_board_makes_the_same_light(lib, pixelbuf):
    desktop = run(sys.executable, BOARD_DIR / "light.py").stdout.split()
    board = run_on_board(lib, pixelbuf, BOARD_DIR / "light.py").stdout.split()
    assert len(board) == len(desktop) > 4000
    assert max(abs(int(a) - int(b)) for a, b in zip(board, desktop)) <= 1


@pytest.mark.parametrize("check", CHECKS)
def test_as_install_compiles_it(lib, check, tmp_path):
    for place, source in board_sources().items():
        (tmp_path / place).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / place).write_text(for_a_board(source.read_text("utf-8")), "utf-8")
    result = run_on_board(lib, "native", BOARD_DIR / f"check_{check}.py", driver=tmp_path)
    assert result.returncode == 0 and "passed" in result.stdout, result.stdout + result.stderr
