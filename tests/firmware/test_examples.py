"""Each script of the README, the manual and examples/, as it is printed."""

import re

import pytest

from support.manual import FOR_A_PICO, libraries_for
from support.pico import CASE

# These light nothing until a button or a knob moves, or they only print.
STAY_DARK = r"\bbuttons\b(?s:.*)\bevent|\bknob\b|timing_report|class Log"


@pytest.mark.parametrize("name", FOR_A_PICO)
def test_it_lights_its_strip_inside_the_sheet(pico, name):
    script = FOR_A_PICO[name]
    run = pico.run(
        script,
        libraries=libraries_for(name),
        seconds=8 if "sunrise" in name else 5,
        answers=["green", "red", "blue", "white", "yes", "warm"] * ("identify(" in script),
    )
    frames = [frame for frame in run.frames if frame.pin == "GP0"]
    if "invert=True" in script:  # The emulator's decoder has no transistor.
        assert frames
        return
    variant = re.search(r'variant="([\w-]+)"|$', script)[1] or "rgbw"
    is_lit = any(b"".join(frame.inside(variant) for frame in frames))
    assert is_lit or re.search(STAY_DARK, script)


def test_changing_the_import_changes_no_frame(pico):
    script = """
        import board, neopixel, sk6812_circuitpython
        from adafruit_led_animation.animation.comet import Comet
        for driver in (neopixel, sk6812_circuitpython):
            for order in (driver.GRB, driver.GRBW, (1, 0, 2, 3)):
                case(driver.__name__, order)
                with driver.NeoPixel(board.GP0, 8, brightness=0.3, pixel_order=order) as pixels:
                    pixels.fill(0x808080)
                    pixels[::2] = [(255, 0, 9)] * 4
                    pixels.brightness = 1.5
                    comet = Comet(pixels, 0, 0xFF8000, tail_length=3)
                    for _ in range(6):
                        comet.animate()
    """
    cases = pico.run(CASE, script, libraries=["neopixel", "adafruit_led_animation"]).cases()
    runs = [[frame.data for frame in frames] for frames in cases.values()]
    assert runs[:3] == runs[3:] and all(len(frames) == 10 for frames in runs)


def test_identify_prints_code_that_runs(pico):
    script = """
        import board, busio
        from sk6812_circuitpython.identify import identify
        from sk6812_circuitpython.outputs.pio import PIOOutput
        for make in ("board.GP4", "PIOOutput(board.GP5)", "busio.SPI(board.GP2, MOSI=board.GP3)"):
            pin, said, made = eval(make), [], {}
            identify(pin, 30, say=said.append)
            getattr(pin, "try_lock", None) and pin.deinit()
            exec("\\n".join(said[said.index("This is your strip. Paste:") + 1 :]), made)
            print(make in said[-1], made["pixels"].byteorder)
    """
    run = pico.run(script, answers=["green", "red", "blue", "white", "yes", "warm"] * 3)
    assert run.text.count("True GRBW") == 3
