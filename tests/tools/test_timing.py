"""`sk6812 timing`, with sigrok as the judge of its waveform."""

import re

import pytest

from sk6812_tools._cli import main

from support.processes import needs, run
from support.sheets import SHEETS
from support.wire import decode

needs_sigrok = needs("sigrok-cli", "needs sigrok-cli: apt install sigrok-cli")


def table(capsys, *arguments):
    assert main(["timing", *arguments]) == 0
    rows = [line.split() for line in capsys.readouterr().out.split("\n")]
    return {" ".join(r[:-9]): r[-9:] for r in rows if r[-1:] in (["inside"], ["OUTSIDE"])}


def sigrok(path, *decoder):
    result = run("sigrok-cli", "-i", path, *decoder)
    assert result.returncode == 0, result.stderr
    return result.stdout


@pytest.mark.parametrize("timing", ["safe", "fast"])
@pytest.mark.parametrize("variant", SHEETS)
def test_each_verdict_follows_from_the_sheet(capsys, variant, timing):
    sheet = SHEETS[variant]
    rows = table(capsys, "--variant", variant, "--timing", timing)
    assert len(rows) == 24
    for name, cells in rows.items():
        windows = (sheet.t0h, sheet.t0l, sheet.t1h, sheet.t1l, sheet.period, (sheet.reset_us, 1e9))
        fits = [
            least <= int(cell.rstrip("!")) <= most for cell, (least, most) in zip(cells, windows)
        ]
        assert fits == ["!" not in cell for cell in cells[:6]], name
        assert all(fits) == (cells[-1] == "inside") and (all(fits) or name.startswith("pin"))


def test_a_pi_4(capsys):
    rows = table(capsys, "--variant", "rgbw", "--output", "Pi 4")
    assert rows["pin Pi 4"][:4] == ["407!", "815", "815!", "407!"]
    assert rows["SPI Pi 4"][-1] == "inside" and len(rows) == 2


@needs_sigrok
def test_sigrok_reads_the_colours(capsys, tmp_path):
    table(capsys, "--pixels", "4", "--vcd", str(tmp_path / "f.vcd"))
    decoder = (
        "-I",
        "vcd:downsample=25",
        "-P",
        "rgb_led_ws281x:din=din",
        "-A",
        "rgb_led_ws281x=rgb",
    )
    colors = re.findall("#(......)", sigrok(tmp_path / "f.vcd", *decoder))
    assert colors == ["00ff00", "ff0000", "0000ff", "00ff00"]


@needs_sigrok
@pytest.mark.parametrize("output", ["PIO RP2350", "SPI Pi 4"])
@pytest.mark.parametrize("timing", ["safe", "fast"])
@pytest.mark.parametrize("variant", SHEETS)
def test_sigrok_measures_every_pulse_inside_the_sheet(capsys, tmp_path, variant, timing, output):
    path = tmp_path / "f.vcd"
    options = ("--variant", variant, "--timing", timing, "--output", output, "--pixels", "2")
    table(capsys, *options, "--vcd", str(path))
    text = sigrok(path, "-I", "vcd", "-P", "timing:data=din", "-A", "timing=time")
    widths = [
        float(v) * (1 if unit == "n" else 1000) for v, unit in re.findall(r": ([\d.]+) (.)s", text)
    ]
    width = SHEETS[variant].width
    frame = decode(zip(widths[::2], widths[1::2] + [0]), variant)
    assert frame == b"\xff" + bytes(width) + b"\xff" + bytes(width - 2)


@pytest.mark.parametrize(
    "typed, word, count",
    [
        ("pico", "RP2040", 3),
        ("Raspberry Pi Pico 2 W", "RP2350", 3),
        ("pio pico", "PIO RP2040", 1),
        ("ESP32-S3", "Espressif", 1),
        ("esp32", "Espressif", 1),
        ("pi3", "Pi 0-3", 2),
        ("Pi 0-3", "Pi 0-3", 2),
        ("spi pi zero 2 w", "SPI Pi 0-3", 1),
        ("rpi5", "Pi 5", 2),
        ("raspberry pi", "Pi ", 6),
        ("trinket m0", "SAMD", 3),
    ],
)
def test_outputs_by_the_names_that_people_use(capsys, typed, word, count):
    rows = table(capsys, "--output", typed)
    assert len(rows) == count and all(word in row for row in rows)
