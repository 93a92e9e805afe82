"""`sk6812 run` and all that is not the LEDs: stand-ins, inputs and the drive."""

from importlib import metadata

import pytest
import rainbowio

from sk6812_tools._simulator.builtin import colorwheel
from sk6812_tools._simulator.names import BUILT_IN, NEVER_FAKED

from support.processes import frames_in, in_terminal, lit, sk6812, without

LAMP = """
    import digitalio
    pixels = SK6812(board.D5, 1)
    button = digitalio.DigitalInOut(board.D3)
    button.switch_to_input(pull=digitalio.Pull.{pull})
    while button.value is {idle}:
        pass
    pixels.fill(0xFF)
    start = time.monotonic()
    while button.value is not {idle}:
        pass
    print("held", round(time.monotonic() - start, 1))
"""


def test_hardware_that_is_not_the_leds_does_nothing(script):
    text = """
        import alarm, audioio, displayio, storage, usb_hid, wifi, socketpool
        import adafruit_bme280.basic, adafruit_lis3dh, adafruit_requests
        from adafruit_motor import servo

        class Eye(displayio.Group):
            def __init__(self):
                super().__init__(scale=2)
                self.x = 4

        Eye.some_class_method()
        weather = adafruit_bme280.basic.Adafruit_BME280_I2C(board.I2C())
        x, y, z = adafruit_lis3dh.LIS3DH_I2C(board.I2C()).acceleration
        with audioio.AudioOut(board.A0) as speaker:
            speaker.play(None)
            while speaker.playing:
                pass
        try:
            servo.Servo(None).angle += 5
        except servo.ServoError:
            pass
        while not wifi.radio.connected:
            pass
        session = adafruit_requests.Session(socketpool.SocketPool(wifi.radio))
        low, high = session.get("http://localhost:1").json()["range of the day"]
        print(f"{low:.1f}", len(usb_hid.devices), Eye().x, 1 / high)
        SK6812(board.D5, 1).fill((weather.temperature, z, 0))
    """
    result = sk6812("run", script(text))
    assert frames_in(result.stdout) == {(1, 1): [(22, 9, 0)]} and "0.0 0 4 0" in result.stdout
    (note,) = result.stderr.splitlines()
    assert all(note.count(name) == 1 for name in ("usb_hid", "adafruit_motor", "board.I2C"))


def test_none_of_blinkas_modules_is_ever_reached(script):
    files = metadata.files("adafruit-blinka")
    names = {file.parts[0].removesuffix(".py") for file in files if file.suffix == ".py"}
    names -= {"adafruit_blinka", "micropython-stubs", ".."}
    assert {"keypad", "usb_hid"} < names <= BUILT_IN
    text = f"""
        for name in {sorted(names)}:
            assert "__file__" not in vars(__import__(name)), name
        import adafruit_blinka.agnostic
    """
    result = sk6812("run", script(text))
    assert result.returncode == 1 and "line 5: Blinka's own modules cannot" in result.stderr


@pytest.mark.parametrize(
    "line, words",
    [
        ("import neopixle", "Did you mean neopixel?"),
        ("import adafruit_lis3hd", "Did you mean adafruit_lis3dh?"),
        ("from adafruit_led_animaton import color", "Did you mean adafruit_led_animation?"),
        ("import Digitalio", "Did you mean digitalio?"),
        ("import my_palettes", "Put its .py file beside the script."),
    ],
)
def test_a_mistyped_import_is_an_error(script, line, words):
    result = sk6812("run", script(line))
    assert result.returncode == 1 and words in result.stderr and "pip install" not in result.stderr


def test_a_library_that_decides_the_light_is_never_faked(script):
    result = without(
        "adafruit_fancyled", "run", script("import adafruit_fancyled.adafruit_fancyled")
    )
    assert result.returncode == 1 and "pip install adafruit-circuitpython-fancyled" in result.stderr
    for module, package in NEVER_FAKED.items():
        assert any(file.parts[0].startswith(module) for file in metadata.files(package))


def test_what_a_board_adds_to_python(script):
    text = """
        import asyncio, gc, neopixel, neopixel_spi
        from ulab import numpy as np
        asyncio.run(asyncio.sleep_ms(const(5)))
        assert gc.mem_free() > 0 and np.sum(np.ones(3, dtype=np.float)) == 3
        neopixel_spi.NeoPixel_SPI(board.SPI(), 1, pixel_order=neopixel_spi.GRBW).fill(1)
    """
    assert lit(without("neopixel neopixel_spi", "run", script(text))) == {(1, 1): [(0, 0, 1, 0)]}
    assert list(map(colorwheel, range(255))) == list(map(rainbowio.colorwheel, range(255)))


def test_a_dotstar_is_ignored(script):
    text = """
        from adafruit_pixelbuf import PixelBuf
        class DotStar(PixelBuf):
            def _transmit(self, buffer):
                board.SPI().write(buffer)
        DotStar(1, byteorder="PBGR", auto_write=True).fill(9)
        SK6812(board.D5, 1).fill(1)
    """
    result = sk6812("run", script(text))
    assert frames_in(result.stdout) == {(1, 1): [(0, 0, 1)]} and "DotStar" in result.stderr


@pytest.mark.parametrize("pull, idle", [("UP", True), ("DOWN", False)])
@pytest.mark.parametrize("press, held", [((), 0.2), (("board.d3 @ 1.5s + 2",), 2.0), (("a",), 0.2)])
def test_a_button(script, pull, idle, press, held):
    result = sk6812(
        "run", script(LAMP.format(pull=pull, idle=idle)), "--seconds", 5, "--press", *press
    )
    assert lit(result) == {(1, 1): [(0, 0, 255)]} and f"held {held}" in result.stdout


def test_a_lamp_that_waits_names_its_button(script):
    path = script(LAMP.format(pull="UP", idle=True))
    assert "--press works its button D3" in sk6812("run", path, "--seconds", 2).stderr
    result = sk6812("run", path, "--seconds", 2, "--press", "D4")
    assert result.returncode == 1 and "inputs are: D3" in result.stderr


def test_a_key_presses_the_button_under_the_dark_strip(script):
    path = script(LAMP.format(pull="UP", idle=True))
    status, shown = in_terminal("run", path, "--seconds", 20, keys=("[a] button D3", "a"))
    assert status == 0 and shown.index("·") < shown.index("[a] button D3") < shown.index("●")


def test_keys_pads_knobs_and_encoders(script):
    text = """
        import analogio, keypad, rotaryio, touchio
        from adafruit_circuitplayground import cp
        from adafruit_debouncer import Debouncer
        keys = keypad.Keys((board.D1, board.D2), value_when_pressed=False)
        pad, knob = Debouncer(touchio.TouchIn(board.A1)), analogio.AnalogIn(board.A0)
        encoder, seen = rotaryio.IncrementalEncoder(board.D8, board.D9), []
        while not cp.button_a:
            event = keys.events.get()
            pad.update()
            seen += [(event.key_number, event.pressed)] if event else ["touch"] * pad.rose
        print(seen, knob.value, encoder.position)
    """
    presses = "D2@1,A1@2,A0=0.25@2,D8=-3@2,D8@2.5,button_a@3"
    result = sk6812("run", script(text), "--seconds", 5, "--press", presses)
    assert "[(1, True), (1, False), 'touch'] 16384 -2" in result.stdout


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_scripts_folder_is_its_drive(script, tmp_path, encoding):
    (tmp_path / "font.bin").write_bytes(b"\7")
    (tmp_path / "settings.toml").write_text('NAME = "Zoë"\r\nCOUNT = 2\r\n', encoding)
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "elsewhere" / "mine.txt").write_text("5")
    text = """
        import os
        assert os.getenv("NAME") == "Zoë" and os.getenv("NOPE") is None
        assert "font.bin" in os.listdir("/")
        color = open("font.bin", "rb").read() + open("/font.bin", "rb").read()
        SK6812(board.D5, os.getenv("COUNT")).fill((*color, int(open("mine.txt").read())))
        open("/log.txt", "w").close()
    """
    assert lit(sk6812("run", script(text), cwd=tmp_path / "elsewhere")) == {(1, 1): [(7, 7, 5)] * 2}
    assert (tmp_path / "log.txt").exists()


def test_a_faulty_settings_file_names_its_line(script, tmp_path):
    (tmp_path / "settings.toml").write_text("A = 1\nSSID = my wifi\n")
    result = sk6812("run", script("pass"))
    assert result.returncode == 1 and "line 2" in result.stderr and "Traceback" not in result.stderr


@pytest.mark.parametrize(
    "line, pixels, count",
    [
        ("from adafruit_circuitplayground import cp", "cp.pixels", 10),
        ("from adafruit_circuitplayground.express import cpx", "cpx.pixels", 10),
        ("from adafruit_circuitplayground.bluefruit import cpb", "cpb.pixels", 10),
        ("from adafruit_macropad import MacroPad", "MacroPad(rotation=0).pixels", 12),
        ("from adafruit_magtag.magtag import MagTag", "MagTag().peripherals.neopixels", 4),
        ("from adafruit_neopxl8 import NeoPxl8", "NeoPxl8(board.D5, 6, num_strands=2)", 6),
    ],
)
def test_the_pixels_of_a_boards_own_library(script, line, pixels, count):
    text = f"{line}\npixels = {pixels}\npixels.brightness = 1\npixels[1] = (255, 0, 0)"
    *_, leds = lit(sk6812("run", script(text), "--strict")).values()
    assert leds == [(0, 0, 0), (255, 0, 0)] + [(0, 0, 0)] * (count - 2)


def test_a_circuit_playgrounds_buttons_switch_and_pads(script):
    text = """
        from adafruit_circuitplayground import cp
        seen = [None]
        while time.monotonic() < 5:
            now = (cp.button_b, cp.switch, cp.touch_A2, cp.touched == [board.A2])
            seen += [now] * (now != seen[-1])
            time.sleep(0.1)
        print(*["".join("01"[part] for part in now) for now in seen[1:]], cp.temperature)
    """
    result = sk6812("run", script(text), "--seconds", 9, "--press", "button_b,switch,touch_A2")
    assert "0000 1000 0000 0100 0111 0100 22.0" in result.stdout


def test_a_macropads_keys_and_a_magtags_buttons(script):
    text = """
        from adafruit_macropad import MacroPad
        from adafruit_magtag.magtag import MagTag
        pad, tag, keys = MacroPad(), MagTag().peripherals, []
        while not tag.button_c_pressed:
            event = pad.keys.events.get()
            pad.encoder_switch_debounced.update()
            keys += [event.key_number] if event else ["knob"] * pad.encoder_switch_debounced.pressed
            turned = pad.encoder
        print(keys, turned)
    """
    presses = "KEY3,encoder_switch,encoder=2,BUTTON_C"
    assert (
        "[2, 2, 'knob'] 2" in sk6812("run", script(text), "--seconds", 9, "--press", presses).stdout
    )


def test_the_board_says_that_it_has_no_dotstar(script):
    text = """
        if not hasattr(board, "APA102_SCK") and "NEOPIXEL" in dir(board) and board.APA102_SCK:
            SK6812(board.NEOPIXEL, 1).fill(1)
    """
    assert lit(sk6812("run", script(text))) == {(1, 1): [(0, 0, 1)]}


@pytest.mark.parametrize(
    "text, words",
    [
        ("import os\nassert os.getenv('CIRCUITPY_WIFI_SSID')", 'CIRCUITPY_WIFI_SSID = "any"'),
        ("from secrets import secrets", "Put a secrets.py beside it"),
        ("open('/sounds/roar.wav', 'rb')", "needs sounds/roar.wav: add that to its folder"),
    ],
)
def test_a_script_that_lacks_a_setting_or_a_file_is_told_what_to_add(script, text, words):
    result = sk6812("run", script(text))
    assert result.returncode == 1 and words in result.stderr
