import textwrap

import pytest

HEAD = "import board, time; from sk6812_circuitpython import SK6812\n"


@pytest.fixture
def script(tmp_path):
    """Saves a code.py, whose first line imports the usual things."""

    def save(text, encoding="utf-8", newline="\n"):
        path = tmp_path / "code.py"
        path.write_bytes((HEAD + textwrap.dedent(text)).replace("\n", newline).encode(encoding))
        return path

    return save
