"""What pip and mpy-cross make of the project."""

import sys
import zipfile

import pytest

from support import ROOT
from support.processes import frames_in, needs_micropython, run, tool

DRIVER = sorted(ROOT.glob("sk6812_circuitpython/**/*.py"))


def test_a_board_needs_only_adafruits_libraries():
    assert (ROOT / "requirements.txt").read_text().split() == [
        "adafruit-blinka",
        "adafruit-circuitpython-pixelbuf",
        "adafruit-circuitpython-led-animation",
    ]


@needs_micropython
@pytest.mark.parametrize("path", DRIVER, ids=lambda path: str(path.relative_to(ROOT)))
def test_mpy_cross_compiles_it(path, tmp_path):
    result = run(tool("mpy-cross"), path, "-o", tmp_path / "out.mpy")
    assert result.returncode == 0, result.stderr


def test_a_wheel_gives_a_working_demo(source, tmp_path):
    built = run(sys.executable, "-m", "build", "--no-isolation", "-o", tmp_path, source)
    assert built.returncode == 0, built.stderr
    (wheel,) = tmp_path.glob("*.whl")
    shipped = [path for path in source.glob("sk6812_*/**/*") if path.suffix in (".py", ".typed")]
    with zipfile.ZipFile(wheel) as archive:
        assert set(archive.namelist()) >= {str(path.relative_to(source)) for path in shipped}
        assert "sk6812_circuitpython/py.typed" in archive.namelist()

    site = tmp_path / "site"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "-t", site, wheel)
    result = run(site / "bin" / "sk6812", "demo", cwd=tmp_path, env={"PYTHONPATH": str(site)})
    assert result.returncode == 0 and any(map(any, frames_in(result.stdout)[1, 1]))
