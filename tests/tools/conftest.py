import textwrap

import pytest

from sk6812_tools._commands import install
from sk6812_tools._install.compiler import NoCompiler

HEAD = "import board, time; from sk6812_circuitpython import SK6812\n"


@pytest.fixture
def script(tmp_path):
    """Saves a code.py, whose first line imports the usual things."""

    def save(text, encoding="utf-8", newline="\n"):
        path = tmp_path / "code.py"
        path.write_bytes((HEAD + textwrap.dedent(text)).replace("\n", newline).encode(encoding))
        return path

    return save


@pytest.fixture
def offline(monkeypatch):
    def fetch_compiler(version):
        raise NoCompiler("no network")

    monkeypatch.setattr(install, "fetch_compiler", fetch_compiler)
