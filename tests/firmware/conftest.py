"""The Pico's tests run on each firmware that $FIRMWARE names. $SAMD21 names the small boards'."""

import os

import pytest

from support.pico import picos
from support.samd21 import SmallBoard


def pytest_generate_tests(metafunc):
    if "pico" in metafunc.fixturenames:
        try:
            metafunc.parametrize("pico", picos(), ids=lambda pico: pico.version)
        except SystemExit as needs:
            pytest.fail(str(needs), pytrace=False)


@pytest.fixture
def oldest_pico():
    return picos()[0]


@pytest.fixture
def newest_pico():
    return picos()[-1]


@pytest.fixture
def trinket():
    return SmallBoard("trinket_m0")


@pytest.fixture
def playground():
    return SmallBoard("circuitplayground_express")


@pytest.fixture
def mpy_cross():
    """CircuitPython's own compiler, which `sk6812 install` would download."""
    return os.environ.get("MPY_CROSS") or pytest.fail("MPY_CROSS does not name a compiler")
