"""`sk6812 doctor` on the files of a Pi 3, 4 and 5, another board and a PC."""

import os
import re
import sys
from types import SimpleNamespace

import pytest
from adafruit_blinka.platform_dependencies import get_platform_dependencies

from sk6812_tools._cli import main
from sk6812_tools._doctor import board as board_checks
from sk6812_tools._doctor import pin as pin_checks
from sk6812_tools._doctor.machine import Machine
from sk6812_tools._simulator.drive import tomllib

from support import ROOT

MODEL, CONFIG = "proc/device-tree/model", "boot/firmware/config.txt"
BUFSIZ = "sys/module/spidev/parameters/bufsiz"
JACK = "sys/module/snd_bcm2835/parameters/enable_headphones"
SPI = {"dev/spidev0.0": "", BUFSIZ: "4096\n"}
STEADY = "core_freq=500\ncore_freq_min=500\n"
PI3 = {MODEL: "Raspberry Pi 3 Model B Plus Rev 1.3\0", CONFIG: "core_freq=250\n", **SPI}
PI4 = {MODEL: "Raspberry Pi 4 Model B Rev 1.4\0", CONFIG: STEADY, **SPI}
PI5 = {MODEL: "Raspberry Pi 5 Model B Rev 1.0\0", CONFIG: "", "dev/pio0": "", **SPI}
PYTHON_3_13 = {"version_info": (3, 13, 5)}
ORANGE = {MODEL: "Xunlong Orange Pi PC\0", **SPI}


@pytest.fixture
def doctor(tmp_path, capsys, monkeypatch):
    def check(files, *options, missing="", denied="", user=0, gpiod="2.3.0"):
        """The faults with their cures. A file whose text is None is absent."""
        for name, text in files.items():
            if text is not None:
                (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
                (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        versions = {missing: None, "gpiod": None if missing == "gpiod" else gpiod}
        installed = staticmethod(lambda module, package: versions.get(module, "9.0"))
        monkeypatch.setattr(Machine, "installed", installed)
        for module in (board_checks, pin_checks):  # That of Raspberry Pi OS.
            monkeypatch.setattr(module, "sys", SimpleNamespace(**{**vars(sys), **PYTHON_3_13}))
        monkeypatch.setattr(os, "geteuid", lambda: user)
        monkeypatch.setattr(os, "access", lambda path, _: path.exists() and path.name != denied)
        before = {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")}
        status = main(["doctor", "--root", str(tmp_path), *options])
        assert before == {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")}
        check.said = capsys.readouterr().out
        faults = re.findall(r"  FIX  (.*\n(?: {7}.*\n)*)", check.said)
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
        (PI4, {"gpiod": "2.1.3"}, 'pip install --upgrade "gpiod>=2.2.2"'),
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
        ({**PI4, CONFIG: STEADY + "dtparam=audio=on"}, {}, "line 3"),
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
        ("core_freq_fixed=1\n", True),
        ("core_freq_fixed=0\n", False),
        ("core_freq_fixed=1\ncore_freq=600\n", False),
        ("core_freq_fixed=1\nhdmi_enable_4kp60=1\n", False),
        (STEADY + "enable_tvout=1\n", True),  # Composite video leaves the core clock alone.
        ("gpu_freq=750\ncore_freq_min=500\n", False),
        ("gpu_freq=500\ngpu_freq_min=500\n", True),
        (STEADY + "gpu_freq=750\n", True),
        (STEADY + "hdmi_enable_4kp60=1\n", False),
        ("\ufeff[pi4]\r\n" + STEADY.replace("\n", "\r\n"), True),
        ("\ufeff" + STEADY, True),
        (b"# caf\xe9\n" + STEADY.encode(), True),
        ("include leds.txt\ninclude config.txt\n", True),
    ],
)
def test_config_as_people_save_it(doctor, text, steady):
    faults = doctor({**PI4, CONFIG: text, "boot/firmware/leds.txt": STEADY})
    assert ["core clock" in fault for fault in faults] == ([] if steady else [True])


# The settings of Raspberry Pi OS as it is installed.
BOOKWORM = """dtparam=audio=on
camera_auto_detect=1
display_auto_detect=1
auto_initramfs=1
dtoverlay=vc4-kms-v3d
max_framebuffers=2
disable_fw_kms_setup=1
arm_boost=1
[cm4]
otg_mode=1
[cm5]
dtoverlay=dwc2,dr_mode=host
[all]
"""
TRIXIE = BOOKWORM.replace("[all]", "[pi5]\ndtoverlay=nospi10\n[all]")


def firmware_reads(text, model):
    """Raspberry Pi's documented rules, written apart from the doctor's, for plain files."""
    found, overlay, applies = {}, "", True
    for line in [line.strip() for line in text.split("\n") if line.strip()[:1] not in ("", "#")]:
        key, _, value = line.partition("=")
        if line[0] == "[":
            applies = line in ("[all]", f"[{model}]")
        elif applies and key == "dtoverlay":
            overlay = value.split(",")[0]
            found[overlay] = "loaded"
        elif applies and key == "dtparam":
            params = dict((part + "=on").split("=")[:2] for part in value.split(","))
            found |= {k: v for k, v in params.items() if (overlay, k) != ("vc4-kms-v3d", "audio")}
        elif applies:
            found[key] = int(value)
    most, least = (500, 200) if model == "pi4" else (400, 250)
    most = found.get("core_freq", found.get("gpu_freq", most))
    most = max(most, 550) if found.get("hdmi_enable_4kp60") and model == "pi4" else most
    if found.get("core_freq_fixed"):
        return found, {most}
    return found, {most, min(most, found.get("core_freq_min", found.get("gpu_freq_min", least)))}


def apply_cure(text, cure):
    lines = [line[9:] for line in cure.split("\n") if line.startswith(" " * 9)]
    changed = re.search(r"Change line (\d+) of", cure)
    old = text.split("\n")
    if changed:
        old[int(changed[1]) - 1 : int(changed[1])] = lines
    return "\n".join(old if changed else old + lines)


@pytest.mark.parametrize("files, model, mhz", [(PI3, "pi3", 250), (PI4, "pi4", 500)])
@pytest.mark.parametrize("stock", [BOOKWORM, TRIXIE], ids=["Bookworm", "Trixie"])
@pytest.mark.parametrize(
    "added",
    [
        "",
        "dtparam=audio=off",
        "dtoverlay=\ndtparam=i2c_arm=on,audio",
        "gpu_freq=750\ncore_freq_min=500",
        "gpu_freq_min=100\nhdmi_enable_4kp60=1",
        "core_freq_fixed=1\ngpu_freq=600",
        "dtoverlay=pwm-2chan,pin=18\n[cm4]",
    ],
)
def test_each_cure_removes_its_fault(doctor, files, model, mhz, stock, added):
    text = stock + added
    for _ in range(2):  # Where audio was turned on twice, the second line shows up next.
        for fault in doctor({**files, CONFIG: text, "dev/spidev0.0": None}):
            text = apply_cure(text, fault)
    settings, core_mhz = firmware_reads(text, model)
    assert (settings["audio"], settings["spi"], core_mhz) == ("off", "on", {mhz})
    assert "pwm-2chan" not in settings and settings["vc4-kms-v3d"]
    assert doctor({**files, CONFIG: text}) == []


def test_an_audio_line_after_the_graphics_overlay_is_the_overlays(doctor):
    (fault,) = doctor({**PI4, CONFIG: BOOKWORM + "dtparam=audio=off"}, "--pin")
    assert "Change line 1 of /boot/firmware/config.txt" in fault


@pytest.mark.parametrize(
    "files, pin, words",
    [
        (PI4, "D4", "D4 cannot drive LEDs"),
        (PI5, "D4", None),
        (PI5, "GPIO40", "D40 cannot drive LEDs"),
        ({**PI4, CONFIG: BOOKWORM}, "D21", None),
        ({**PI4, CONFIG: BOOKWORM}, "board.d13", "Analog audio"),
        ({**PI4, CONFIG: "dtoverlay=hifiberry-dac"}, "21", "I2S"),
        ({**PI4, CONFIG: BOOKWORM + STEADY}, "MOSI", None),
        ({**PI4, "dev/spidev0.0": None}, "D10", "dtparam=spi=on"),
        ({**PI4, "proc/modules": "snd_bcm2835 1", JACK: "N"}, "D18", None),
    ],
)
def test_the_pin_that_was_named(doctor, files, pin, words):
    faults = doctor(files, "--pin", pin)
    assert [words in fault for fault in faults] == ([True] if words else [])


def test_the_bus_that_is_there_or_was_named(doctor):
    files = {**PI4, "dev/spidev0.0": None, "dev/spidev1.0": ""}
    assert doctor(files, "--spi") == []
    assert "busio.SPI(board.D21, MOSI=board.D20)" in doctor.said and "no DMA" in doctor.said
    assert "dtparam=spi=on" in doctor(files, "--spi", "0")[0]
    assert "dtoverlay=spi4-1cs" in doctor(files, "--spi", "spidev4.0")[0]


def test_the_serial_console_holds_a_pi_3s_clock(doctor):
    assert doctor({**PI3, CONFIG: "enable_uart=1"}) == []
    assert doctor({**PI3, CONFIG: "enable_uart=1\ndtoverlay=disable-bt"})


@pytest.mark.parametrize("names", [(), ("config.txt", "cmdline.txt")])
def test_a_root_that_names_no_board(tmp_path, capsys, names):
    for name in names:
        (tmp_path / name).write_text("")
    assert main(["doctor", "--root", str(tmp_path)]) == 1
    assert "must hold" in capsys.readouterr().err


@pytest.mark.parametrize("extra", ["pi", "pi5"])
def test_the_install_line_leaves_blinka_nothing_to_ask(extra):
    board = SimpleNamespace(any_raspberry_pi=True, any_raspberry_pi_5_board=extra == "pi5")
    wanted = {pin for _, pin in get_platform_dependencies(SimpleNamespace(board=board), (3, 11))}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert {line.partition(";")[0] for line in project["optional-dependencies"][extra]} == wanted
    assert f'pip install ".[{extra}]"' in (ROOT / "docs/getting-started.md").read_text("utf-8")
