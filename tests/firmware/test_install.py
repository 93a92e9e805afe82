"""What `sk6812 install` puts on a drive, run on the firmware with a small board's heap."""

import os
import shutil
from pathlib import Path

import pytest

from sk6812_tools._cli import main
from sk6812_tools._install.compiler import compile_to

from support.drives import PICO, SAMD21, make_drive
from support.heap import leaving_free
from support.pico import copy_library


def install(folder, patch, mpy_cross, pico, board, **size):
    make_drive(folder, patch, board, pico.version, **size)
    assert main(["install", str(folder), "--mpy-cross", mpy_cross]) == 0
    (folder / "boot_out.txt").unlink()
    return folder / "lib"


def test_every_module_loads(pico, mpy_cross, tmp_path, monkeypatch):
    lib = install(tmp_path, monkeypatch, mpy_cross, pico, PICO)
    names = [".".join(path.relative_to(lib).with_suffix("").parts) for path in lib.rglob("*.mpy")]
    script = f"""
        import board, sk6812_circuitpython as neopixel
        neopixel.NeoPixel(board.GP0, 1, gamma=2, max_ma=100).fill((128, 0, 0))
        for name in {[name.removesuffix(".__init__") for name in names]}:
            __import__(name)
    """
    run = pico.run(script, driver=False, files=tmp_path, libraries=["adafruit_led_animation"])
    assert [frame.inside("rgb") for frame in run.frames] == [bytes([0, 64, 0])]


@pytest.mark.parametrize(
    "use",
    [
        "NeoPixel(board.GP0, 30, brightness=0.5, pixel_order=neopixel.GRBW).fill((0, 0, 0, 9))",
        "NeoPixel(board.GP0, 30)[::2] = [(9, 0, 0)] * 15",
        "NeoPixel(board.GP0, 30, variant='white').fill(9)",
        "NeoPixel(board.GP0, 30, pixel_order=(1, 0, 2, 3)).fill((0, 0, 0, 9))",
        "NeoPixel(board.GP0, 30, variant='wwa').fill((0, 9, 0))",
        "NeoPixel(board.GP0, 144, variant='white').fill(9)",
    ],
)
def test_with_a_trinket_m0s_drive_heap_and_pixelbuf(pico, mpy_cross, tmp_path, monkeypatch, use):
    lib = install(tmp_path, monkeypatch, mpy_cross, pico, SAMD21, clusters=115)
    os.rename(lib / "adafruit_pixelbuf.mpy", lib / "pure.mpy")  # Past the one that is built in.
    script = f"""
        import board, pure, sys
        sys.modules["adafruit_pixelbuf"] = pure
        import sk6812_circuitpython as neopixel
        neopixel.{use}
    """
    (frame,) = pico.run(leaving_free(17024), script, driver=False, files=tmp_path).frames
    assert any(frame.data)


def test_comet_with_the_heap_of_a_circuit_playground_express(
    pico, mpy_cross, tmp_path, monkeypatch
):
    lib = install(tmp_path / "drive", monkeypatch, mpy_cross, pico, SAMD21)
    copy_library("adafruit_led_animation", lib)
    for source in list(lib.glob("adafruit_led_animation/**/*.py")):
        compile_to(Path(shutil.which(mpy_cross)), source, source.with_suffix(".mpy"), pico.version)
        source.unlink()
    script = """
        import board
        import sk6812_circuitpython as neopixel
        from adafruit_led_animation.animation.comet import Comet
        comet = Comet(neopixel.NeoPixel(board.GP0, 30, brightness=0.5), 0, 0xFF00FF)
        for _ in range(20):
            comet.animate()
    """
    run = pico.run(leaving_free(16064), script, driver=False, files=tmp_path / "drive")
    assert len(run.frames) == 20 and any(run.frames[-1].data)


def test_kelvin_with_the_heap_of_a_circuit_playground_express(
    pico, mpy_cross, tmp_path, monkeypatch
):
    install(tmp_path, monkeypatch, mpy_cross, pico, SAMD21)
    script = """
        import board
        from sk6812_circuitpython import SK6812
        for variant in ("wwa", "rgbw"):
            with SK6812(board.GP0, 30, variant=variant) as pixels:
                pixels.fill(pixels.kelvin(2700))
    """
    run = pico.run(leaving_free(16064), script, driver=False, files=tmp_path)
    assert [any(frame.data) for frame in run.frames] == [True, False] * 2
