"""What pyright, mypy and jedi say of a user's script."""

import inspect
import json
import re
import sys

import jedi
import pytest

from sk6812_circuitpython import SK6812

from support import ROOT
from support.processes import run

MISTAKES = """\
import board
from sk6812_circuitpython import SK6812
pixels = SK6812(board.D5, 8, max_mA=500)
pixels.gamma = "high"
pixels.kelvin("warm")
pixels.fill(None)
pixels[0].upper()
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory, source):
    """The README's scripts and the examples, beside an installed driver and a board's stubs."""
    folder = tmp_path_factory.mktemp("project")
    scripts = re.findall(r"(?ms)^```python\n(.*?)^```", (ROOT / "README.md").read_text("utf-8"))
    scripts += [path.read_text("utf-8") for path in sorted(ROOT.glob("examples/*.py"))]
    # The libraries of those for a network have types that even their own examples do not fit.
    scripts = [text for text in scripts if "import wifi" not in text]
    for number, text in enumerate(scripts):
        (folder / f"script_{number}.py").write_text(text, "utf-8")
    (folder / "mistakes.py").write_text(MISTAKES)
    for name in ("board", "keypad", "analogio"):  # Blinka's depend on the computer.
        (folder / f"{name}.pyi").write_text(
            "from typing import Any\ndef __getattr__(name: str) -> Any: ...\n"
        )
    return folder


def test_pyright_finds_the_mistakes_and_nothing_else(project, source):
    (project / "pyrightconfig.json").write_text(json.dumps({"extraPaths": [str(source)]}))
    command = [sys.executable, "-m", "pyright", "--outputjson", "--pythonpath", sys.executable]
    result = run(*command, cwd=project, env={"PYRIGHT_PYTHON_IGNORE_WARNINGS": "1"})
    found = [
        (each["file"].rpartition("/")[2], each["range"]["start"]["line"] + 1)
        for each in json.loads(result.stdout)["generalDiagnostics"]
        if each["rule"] != "reportMissingModuleSource"
    ]
    assert found == [("mistakes.py", line) for line in range(3, 8)], result.stdout


def test_mypy_finds_the_mistakes_and_nothing_else(project, source):
    command = [sys.executable, "-m", "mypy", "--ignore-missing-imports", "--follow-imports=silent"]
    result = run(*command, ".", cwd=project, env={"MYPYPATH": str(source)})
    found = re.findall(r"(?m)^(\S+):(\d+): error", result.stdout)
    assert found == [("mistakes.py", line) for line in "34567"], result.stdout


def typed(text):
    head = "from sk6812_circuitpython import SK6812, animation\n"
    return jedi.Script(head + text, project=jedi.Project(ROOT))


def test_an_editor_shows_each_argument_with_its_type_and_text():
    (call,) = typed("SK6812(").get_signatures()
    shown = {each.name: each.to_string() for each in call.params}
    assert list(shown) == list(inspect.signature(SK6812).parameters)
    for name in set(shown) - {"misspelled"}:
        assert ": " in shown[name] and f":param {name}:" in call.docstring()


@pytest.mark.parametrize(
    "name, kind",
    [("gamma", "float"), ("white_mode", "str"), ("variant", "Variant"), ("current_ma", "float")],
)
def test_an_editor_knows_each_option_of_a_strip(name, kind):
    script = typed(f"SK6812(1, 1).{name}")
    assert kind in [each.name for each in script.infer()]
    assert script.goto()[0].docstring()


@pytest.mark.parametrize("name", ["Sunrise", "KelvinFade", "Candle", "adapt"])
def test_an_editor_knows_each_effect(name):
    (call,) = typed(f"animation.{name}(").get_signatures()
    assert call.params and all(": " in each.to_string() for each in call.params)
    assert call.docstring(raw=True)
