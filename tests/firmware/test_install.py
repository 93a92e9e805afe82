"""What `sk6812 install` puts on a drive, run on the firmware."""

import pytest

from sk6812_tools._cli import main

from support.drives import PICO, make_drive


def install(folder, patch, mpy_cross, pico, board, **size):
    make_drive(folder, patch, board, pico.version, **size)
    assert main(["install", str(folder), "--mpy-cross", mpy_cross]) == 0
    (folder / "boot_out.txt").unlink()
    return folder / "lib"


@pytest.mark.parametrize("outputs", [False, True])  # All at once, they would fill a Pico.
def test_every_module_loads(pico, mpy_cross, tmp_path, monkeypatch, outputs):
    lib = install(tmp_path, monkeypatch, mpy_cross, pico, PICO)
    names = [".".join(path.relative_to(lib).with_suffix("").parts) for path in lib.rglob("*.mpy")]
    names = [name for name in names if ("outputs" in name) == outputs]
    script = f"""
        import board, sk6812_circuitpython as neopixel
        neopixel.NeoPixel(board.GP0, 1, gamma=2, max_ma=100).fill((128, 0, 0))
        for name in {[name.removesuffix(".__init__") for name in names]}:
            __import__(name)
    """
    run = pico.run(script, driver=False, files=tmp_path, libraries=["adafruit_led_animation"])
    assert [frame.inside("rgb") for frame in run.frames] == [bytes([0, 64, 0])]
