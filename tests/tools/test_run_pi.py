"""`sk6812 run` on programs for a Raspberry Pi."""

import pytest

from support.processes import frames_in, lit, sk6812, without

STRIP = "strip = Adafruit_NeoPixel(1, 18); strip.begin()\n"
SHOW = "def show(color=0xFF): strip.setPixelColor(0, color); strip.show()\n"
HEAD = "from rpi_ws281x import *\n" + STRIP + SHOW
BLUE = [[(0, 0, 255)]]


@pytest.mark.parametrize("missing", ["", "neopixel rpi_ws281x"])
@pytest.mark.parametrize("name", ["rpi_ws281x", "neopixel", "sk6812_circuitpython.rpi_ws281x"])
def test_rpi_ws281x_is_shown_under_each_name(script, name, missing):
    path = script(
        f"from {name} import *\n" + STRIP + SHOW + "show(Color(0, 0, 255)); ws.WS2812_STRIP"
    )
    assert list(lit(without(missing, "run", path, "--strict")).values()) == BLUE


def test_no_real_device_is_reached(script):
    text = "import spidev, lgpio, pigpio, smbus2\nspidev.SpiDev().open(0, 0)\n"
    text += "import _rpi_ws281x as c\nc.new_ws2811_t()"
    said = sk6812("run", script(text)).stderr
    assert "Stand-ins" in said and "spidev" in said and "use PixelStrip" in said


GPIO = "import RPi.GPIO as G; G.setmode(G.BOARD); G.setup(11, G.IN, pull_up_down=G.PUD_UP)\n"
ZERO = "from gpiozero import Button, LED; from signal import pause; LED(4).on(); b = Button(17)\n"
BUTTONS = [
    ("", GPIO + "while G.input(11): pass\nshow()"),
    ("", GPIO + "G.wait_for_edge(11, G.FALLING); show(); G.cleanup()"),
    ("", GPIO + "G.add_event_detect(11, G.FALLING, lambda pin: show(), 200); time.sleep(99)"),
    ("", GPIO + "G.add_event_detect(11, G.RISING)\nwhile not G.event_detected(11): pass\nshow()"),
    *[
        (missing, ZERO + text)
        for missing in ("", "gpiozero")
        for text in (
            "b.when_pressed = show; pause()",
            "b.when_released = lambda button: show(); pause()",
            "b.wait_for_press(); show()",
            "while not b.is_pressed: time.sleep(0.01)\nshow()",
        )
    ],
]


@pytest.mark.parametrize("missing, text", BUTTONS)
def test_a_button_is_pressed(script, missing, text):
    path = script(HEAD + text)
    pressed = without(missing, "run", path, "--seconds", 2, "--press", "GPIO17@1")
    assert pressed.returncode == 0 and list(frames_in(pressed.stdout).values()) == BLUE, (
        pressed.stderr
    )
    assert "spidev" not in pressed.stderr
    left_alone = without(missing, "run", path, "--seconds", 2)
    assert not frames_in(left_alone.stdout) and "--press works its button D17" in left_alone.stderr


def test_the_scripts_own_arguments(script):
    path = script(HEAD + "import sys; print(sys.argv[1:]); show()")
    result = sk6812("run", path, "--seconds", 1, "--", "--colour", "red", "--", "-h")
    assert "['--colour', 'red', '--', '-h']" in result.stdout and lit(result)
    assert "['x']" in sk6812("run", "--", path, "x").stdout


def test_a_missing_module_may_be_on_pypi(script):
    assert (
        "pip install paho-mqtt" in without("paho", "run", script("import paho.mqtt.client")).stderr
    )


@pytest.mark.parametrize("pace", ["time.sleep(0.02)", "threading.Event().wait(0.02)"])
@pytest.mark.parametrize(
    "ending",
    [
        "Thread(target=draw).start()",
        "t = Thread(target=draw); t.start(); t.join()",
        "Thread(target=draw, daemon=True).start()\nwhile True: time.sleep(5)",
        "Thread(target=draw).start(); Thread(target=threading.Event().wait).start()",
    ],
)
def test_a_thread_draws_until_the_run_ends(script, pace, ending):
    text = "import threading; from threading import Thread\n"
    text += f"def draw():\n  while True: show(); {pace}\n"
    frames = lit(sk6812("run", script(HEAD + text + ending), "--seconds", 2))
    assert 80 <= max(frames)[1] <= 100
