"""Every test here runs on each firmware that $FIRMWARE names."""

import os

import pytest

from support.pico import picos


def pytest_generate_tests(metafunc):
    if "pico" in metafunc.fixturenames:
        try:
            metafunc.parametrize("pico", picos(), ids=lambda pico: pico.version)
        except SystemExit as needs:
            pytest.fail(str(needs), pytrace=False)


@pytest.fixture
def mpy_cross():
    """CircuitPython's own compiler, which `sk6812 install` would download."""
    return os.environ.get("MPY_CROSS") or pytest.skip("MPY_CROSS does not name a compiler")
