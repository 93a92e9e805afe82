"""What the Community Bundle's tools and circup make of the project."""

import logging

import pytest
from circuitpython_build_tools import build
from circup.shared import _get_modules_file

import sk6812_circuitpython

from support.processes import run


@pytest.fixture(scope="module")
def tagged(source):
    for command in ("init", "commit --allow-empty -m release", "tag 1.2.3"):
        run("git", "-c", "user.name=test", "-c", "user.email=test", *command.split(), cwd=source)
    return source


def test_the_bundle_takes_the_driver_and_its_examples(tagged):
    info = build.get_package_info(tagged, "")
    assert info["module_name"] == "sk6812_circuitpython" and info["is_package"]
    assert {path.relative_to(tagged).parts[0] for path in info["package_files"]} == {
        "sk6812_circuitpython"
    }
    assert set(info["package_files"]) >= set(tagged.glob("sk6812_circuitpython/**/*.py"))
    assert sorted(info["example_files"]) == sorted(tagged.glob("examples/*.py"))


def test_circup_reads_the_tag_and_the_address_from_a_bundle(tagged, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # The tools copy examples to a path that has lost its first slash.
    (tmp_path / "lib").mkdir()
    build.library(str(tagged), "./lib", "")
    found = _get_modules_file(str(tmp_path / "lib"), logging.getLogger())["sk6812_circuitpython"]
    assert found["__version__"] == "1.2.3"
    assert found["__repo__"] == sk6812_circuitpython.__repo__
