"""What pip, circup and the bundle make of the project."""

import shutil
import sys
import zipfile

import pytest
from circuitpython_build_tools.build import get_package_info

import sk6812_circuitpython

from support import ROOT
from support.processes import frames_in, run, tool

DRIVER = sorted(ROOT.glob("sk6812_circuitpython/**/*.py"))


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """The project without what has been built in it."""
    made = shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "__pycache__")
    return shutil.copytree(ROOT, tmp_path_factory.mktemp("copy") / "project", ignore=made)


def test_the_bundle_takes_the_driver_and_its_examples(source):
    for command in ("init", "commit --allow-empty -m version"):  # It asks git for a version.
        run("git", "-c", "user.name=test", "-c", "user.email=test", *command.split(), cwd=source)
    info = get_package_info(source, "")
    files = {path.relative_to(source) for path in info["package_files"]}
    assert info["module_name"] == "sk6812_circuitpython" and info["is_package"]
    assert {path.parts[0] for path in files} == {"sk6812_circuitpython"}
    assert files >= {path.relative_to(ROOT) for path in DRIVER}
    assert sorted(info["example_files"]) == sorted(source.glob("examples/*.py"))


def test_a_board_needs_only_adafruits_libraries():
    assert (ROOT / "requirements.txt").read_text().split() == [
        "adafruit-blinka",
        "adafruit-circuitpython-pixelbuf",
        "adafruit-circuitpython-led-animation",
    ]


@pytest.mark.parametrize("path", DRIVER, ids=lambda path: str(path.relative_to(ROOT)))
def test_mpy_cross_compiles_it(path, tmp_path):
    result = run(tool("mpy-cross"), path, "-o", tmp_path / "out.mpy")
    assert result.returncode == 0, result.stderr


def test_a_wheel_gives_a_working_demo(source, tmp_path):
    built = run(sys.executable, "-m", "build", "--no-isolation", "-o", tmp_path, source)
    assert built.returncode == 0, built.stderr
    (wheel,) = tmp_path.glob(f"*-{sk6812_circuitpython.__version__}-*.whl")
    shipped = [path for path in source.glob("sk6812_*/**/*") if path.suffix in (".py", ".typed")]
    with zipfile.ZipFile(wheel) as archive:
        assert set(archive.namelist()) >= {str(path.relative_to(source)) for path in shipped}
        assert "sk6812_circuitpython/py.typed" in archive.namelist()

    site = tmp_path / "site"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "-t", site, wheel)
    result = run(site / "bin" / "sk6812", "demo", cwd=tmp_path, env={"PYTHONPATH": str(site)})
    assert result.returncode == 0 and any(map(any, frames_in(result.stdout)[1, 1]))
