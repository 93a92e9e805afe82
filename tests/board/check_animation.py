"""The adapter and the effects, with the real library, in a board's language."""

from harness import Wire, board, needs_room, run
from adafruit_led_animation.animation.grid_rain import MatrixRain
from adafruit_led_animation.animation.pulse import Pulse
from adafruit_led_animation.animation.rainbow import Rainbow
from adafruit_led_animation.animation.sparkle import Sparkle
from adafruit_led_animation.grid import PixelGrid
from adafruit_led_animation.sequence import AnimationSequence

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import Candle, KelvinFade, Sunrise, adapt

KINDS = ("rgb", "rgbw", "wwa", "white")


def play(animation, frames):
    Wire.log.clear()
    for _ in range(frames):
        Wire.now_ms += 100
        animation.animate()


def test_pixels_read_back_as_written():
    for kind in KINDS:
        with SK6812(board.D5, 4, variant=kind) as pixels:
            strip = adapt(pixels)
            strip[:] = [(5, 5, 5), (1, 2, 3, 4), 0x010203, (300, -1, 2.5)]
            assert list(strip) == [(5, 5, 5), (1, 2, 3, 4), (1, 2, 3), (255, 0, 2)]
            assert len(strip) == 4 and strip[-1] == (255, 0, 2) and strip[:1] == ((5, 5, 5),)
            strip.brightness = 0.5
            assert pixels.brightness == 0.5 and strip.auto_write


@needs_room
def test_no_hue_is_black():
    for kind in KINDS:
        with SK6812(board.D5, 1, variant=kind, gamma=2.2) as pixels:
            play(Rainbow(adapt(pixels), 0, period=4), 40)
            assert len(Wire.log) == 40 and all(map(any, Wire.log))


def test_the_faults_of_the_native_pixelbuf_are_mended():
    strip = adapt(SK6812(board.D5, 4, variant="rgbw"))
    play(Pulse(strip, 0, (0, 0, 0, 200.0), period=1), 10)
    assert Wire.log[-1][3] == 200
    play(MatrixRain(PixelGrid(strip, 2, 2), 0), 10)
    assert set(b"".join(Wire.log)) <= {0, 32, 200, 255}
    sparkle = Sparkle(strip, 0, (200, 200, 200), num_sparkles=99)
    play(sparkle, 3)
    sparkle.color = (200, 0, 0)
    strip.show()
    assert Wire.log[-1] == bytes([0, 50, 0, 0] * 4)


def test_the_effects_in_a_sequence():
    for kind in KINDS:
        with SK6812(board.D5, 2, variant=kind) as pixels:
            strip = adapt(pixels)
            members = (
                Sunrise(strip, duration=1),
                KelvinFade(strip, period=1),
                Candle(strip, period=1),
            )
            sequence = AnimationSequence(*members, advance_on_cycle_complete=True)
            play(sequence, 70)
            assert [member.cycle_count for member in members] == [2, 2, 2]
            assert max(b"".join(Wire.log)) > 200


def test_the_adapter_releases_its_strip():
    with adapt(SK6812(board.D5, 1)) as strip:
        strip.fill(9)
    assert Wire.log[-1] == bytes(3) and Wire.claimed == [] and strip[0] == (0, 0, 0)
    strip.deinit()


run(globals())
