"""Runs the checks in this folder under MicroPython."""

import sys

import pytest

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
