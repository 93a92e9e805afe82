"""`sk6812 doctor` on the files of a Pi 3, 4 and 5, another board and a PC."""

import os

import pytest

from sk6812_tools._cli import main
from sk6812_tools._doctor.machine import Machine

MODEL, CONFIG = "proc/device-tree/model", "boot/firmware/config.txt"
BUFSIZ = "sys/module/spidev/parameters/bufsiz"
SPI = {"dev/spidev0.0": "", BUFSIZ: "4096\n"}
STEADY = "core_freq=500\ncore_freq_min=500\n"
PI3 = {MODEL: "Raspberry Pi 3 Model B Plus Rev 1.3\0", CONFIG: "core_freq=250\n", **SPI}
PI4 = {MODEL: "Raspberry Pi 4 Model B Rev 1.4\0", CONFIG: STEADY, **SPI}
PI5 = {MODEL: "Raspberry Pi 5 Model B Rev 1.0\0", CONFIG: "", "dev/pio0": "", **SPI}
ORANGE = {MODEL: "Xunlong Orange Pi PC\0", **SPI}


@pytest.fixture
def doctor(tmp_path, capsys, monkeypatch):
    def check(files, *options, missing="", denied="", user=0):
        """The faults with their cures. A file whose text is None is absent."""
        for name, text in files.items():
            if text is not None:
                (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
                (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        monkeypatch.setattr(Machine, "has_module", staticmethod(lambda name: name != missing))
        monkeypatch.setattr(os, "geteuid", lambda: user)
        monkeypatch.setattr(os, "access", lambda path, _: path.exists() and path.name != denied)
        before = {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")}
        status = main(["doctor", "--root", str(tmp_path), *options])
        assert before == {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")}
        faults = capsys.readouterr().out.split("  FIX  ")[1:]
        assert status == bool(faults)
        return faults

    return check


@pytest.mark.parametrize("files", [PI3, PI4, PI5, ORANGE, {"proc/cpuinfo": "x86"}])
def test_nothing_to_fix(doctor, files):
    assert doctor(files) == []


@pytest.mark.parametrize(
    "files, state, cure",
    [
        (PI4, {"missing": "_rpi_ws281x"}, "pip install rpi_ws281x"),
        (PI4, {"missing": "gpiod"}, "pip install gpiod"),
        (PI5, {"missing": "adafruit_raspberry_pi5_neopixel_write"}, "Raspberry-Pi5-Neopixel"),
        (PI3, {"user": 1000}, "sudo"),
        (PI4, {"denied": "spidev0.0"}, "usermod -aG spi"),
        (ORANGE, {"denied": "spidev0.0"}, "99-spi.rules"),
        (PI5, {"denied": "pio0", "user": 1000}, "99-pio.rules"),
        ({**PI5, "dev/pio0": None}, {}, "full-upgrade"),
        ({**PI5, "dev/spidev0.0": None, "dev/spidev10.0": ""}, {}, "dtparam=spi=on"),
        ({**PI5, "dev/spidev0.0": None, CONFIG: "dtparam=i2c=on,spi"}, {}, "sudo reboot"),
        ({**ORANGE, "dev/spidev0.0": None}, {}, "spidev overlay"),
        ({**PI3, CONFIG: ""}, {}, "core_freq=250"),
        ({**PI3, CONFIG: None, "boot/config.txt": ""}, {}, "end of /boot/config.txt"),
        ({**PI4, CONFIG: "core_freq=500"}, {}, "core_freq_min=500"),
        ({**PI4, CONFIG: STEADY + "dtparam=audio=on"}, {}, "dtparam=audio=off"),
        ({**PI4, "proc/modules": "snd_bcm2835 24576 1 - Live"}, {}, "blacklist snd_bcm2835"),
        (PI4, {"denied": "config.txt"}, "sudo"),
    ],
)
def test_each_fault_has_its_cure(doctor, files, state, cure):
    (fault,) = doctor(files, **state)
    assert cure in fault


def test_bufsiz_against_the_strips_length(doctor):
    strip = ("--variant", "rgb", "--pixels", "400")
    (fault,) = doctor(PI4, *strip)
    assert "spidev.bufsiz=8192 to the end of the one line in /boot/firmware/cmdline.txt" in fault
    assert doctor({**PI4, BUFSIZ: "8192\n"}, *strip) == []


def test_only_the_chosen_output_is_checked(doctor):
    assert doctor(PI4, "--spi", user=1000) == []
    assert doctor({**PI4, CONFIG: ""}, "--pin") == []


@pytest.mark.parametrize(
    "text, steady",
    [
        ("[pi4]\n" + STEADY, True),
        ("[pi3]\n" + STEADY, False),
        ("[cm4]\notg_mode=1\n" + STEADY, False),
        ("[pi5]\nx=1\n[all]\n" + STEADY, True),
        ("[pi5]\nx=1\n[pi4]\n" + STEADY, True),
        ("[none]\n[pi4]\n" + STEADY, False),
        ("core_freq=500\n#core_freq_min=500\n", False),
        ("core_freq=500 # steady\n  core_freq_min=500  ", True),
        (STEADY + "core_freq_min=200\n", False),
        ("force_turbo=1\n", True),
        ("\ufeff[pi4]\r\n" + STEADY.replace("\n", "\r\n"), True),
        ("\ufeff" + STEADY, True),
        (b"# caf\xe9\n" + STEADY.encode(), True),
        ("include leds.txt\ninclude config.txt\n", True),
    ],
)
def test_config_as_people_save_it(doctor, text, steady):
    faults = doctor({**PI4, CONFIG: text, "boot/firmware/leds.txt": STEADY})
    assert ["core clock" in fault for fault in faults] == ([] if steady else [True])


def test_following_the_cure_works_after_any_section(doctor):
    text = "dtparam=audio=on\n[cm4]\notg_mode=1\n"
    for fault in doctor({**PI4, CONFIG: text}):
        text += "".join(line[9:] + "\n" for line in fault.split("\n") if line.startswith(" " * 9))
    assert "[all]" in text and doctor({**PI4, CONFIG: text}) == []
