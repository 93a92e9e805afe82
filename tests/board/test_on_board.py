"""Runs the checks in this folder under MicroPython."""

import sys

import pytest

from support.processes import (
    BOARD_DIR,
    checks_in,
    make_board_lib,
    needs_micropython,
    run,
    run_on_board,
)

pytestmark = needs_micropython
FILES = ("core", "pins", "animation", "memory", "network", "releases")


@pytest.fixture(scope="module")
def lib(tmp_path_factory):
    return make_board_lib(tmp_path_factory.mktemp("lib"))


@pytest.mark.parametrize("layer", ["full", "basic"])
@pytest.mark.parametrize(
    "pixelbuf, file, check",
    [(kind, *check) for kind in ("pure", "native") for check in checks_in(*FILES)]
    + [("native", *check) for check in checks_in("native_rules")],
)
def test_on_a_board(lib, pixelbuf, file, check, layer):
    result = run_on_board(lib, pixelbuf, BOARD_DIR / f"check_{file}.py", check, layer)
    assert f"passed {check}" in result.stdout, result.stdout + result.stderr


@pytest.mark.parametrize("pixelbuf", ["pure", "native"])
def test_a_board_makes_the_same_light(lib, pixelbuf):
    desktop = run(sys.executable, BOARD_DIR / "light.py").stdout.split()
    board = run_on_board(lib, pixelbuf, BOARD_DIR / "light.py").stdout.split()
    assert len(board) == len(desktop) > 4000
    assert max(abs(int(a) - int(b)) for a, b in zip(board, desktop)) <= 1


@pytest.mark.parametrize("pixelbuf", ["pure", "native"])
def test_a_board_draws_the_same_bytes(lib, pixelbuf):
    desktop = run(sys.executable, BOARD_DIR / "drawing.py").stdout
    board = run_on_board(lib, pixelbuf, BOARD_DIR / "drawing.py")
    assert board.stdout == desktop and desktop.count("\n") == 44, board.stderr
