import shutil

import pytest

from support import ROOT


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """The project without what has been built in it."""
    made = shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "__pycache__")
    return shutil.copytree(ROOT, tmp_path_factory.mktemp("copy") / "project", ignore=made)
