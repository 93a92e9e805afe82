import re
import sys
from types import ModuleType, SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("support")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def module(**members):
    made = ModuleType("stand_in")
    vars(made).update(members)
    return made


class Pins:
    """A board's pin modules, with a record of what they are asked to do."""

    def __init__(self):
        self.claimed = {}
        self.frames = []
        self.board = module(D5=object(), D6=object())
        pins = self

        class DigitalInOut:
            def __init__(self, pin):
                if type(pin) is not object:
                    raise TypeError("pin must be of type Pin")
                if pin in pins.claimed:
                    raise ValueError("D5 in use")
                self.pin = pin
                pins.claimed[pin] = self

            def switch_to_output(self, value=False):
                self.value = value

            def deinit(self):
                del pins.claimed[self.pin]

        self.modules = {
            "board": self.board,
            "digitalio": module(DigitalInOut=DigitalInOut, Direction=SimpleNamespace(OUTPUT=1)),
            "microcontroller": module(Pin=object),
            "neopixel_write": module(
                neopixel_write=lambda out, frame: self.frames.append(bytes(frame))
            ),
        }


@pytest.fixture
def pins(monkeypatch):
    fake = Pins()
    for name, module in fake.modules.items():
        monkeypatch.setitem(sys.modules, name, module)
    yield fake
    sys.modules.pop("neopixel", None)  # It has bound these modules.


# The libraries that judge these are not made for every Python.
collect_ignore = []
if not (3, 11) <= sys.version_info < (3, 15):
    collect_ignore += ["driver/test_kelvin.py", "driver/test_lamp_light.py"]
if sys.version_info < (3, 11):
    collect_ignore += ["project/test_bundle.py", "tools/test_ledfx.py"]


# Nor are the PIO emulator, and Blinka's support for the Pi 5's pins.
_NEEDS_3_11 = re.compile(
    r"test_pio.py::test_(the_words|behind_an|a_users_timing|fast_is)|test_spi_and_pio|-pio\]"
    r"|test_the_bytes_on_a_pin\[test_a_pi_5"
    r"|test_blinka.py::(test_a_pi_5|test_a_wire_of_any_length_on_a_pi\[pi5)"
)


def pytest_collection_modifyitems(items):
    if sys.version_info < (3, 11):
        items[:] = [item for item in items if not _NEEDS_3_11.search(item.nodeid)]
