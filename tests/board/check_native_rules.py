"""What the native PixelBuf does, and the driver and adapter on top of the native PixelMap."""

from harness import Wire, board, raises, run
from adafruit_pixelbuf import PixelBuf
from adafruit_pixelmap import PixelMap

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.animation import adapt


class Probe(PixelBuf):
    def show(self):
        raise AssertionError("auto_write skips this")

    def _transmit(self, buffer):
        self.buffer = buffer


def test_the_pixelbuf_itself():
    probe = Probe(2, byteorder="GRBW", auto_write=True)
    assert not hasattr(probe, "parse_byteorder") and not hasattr(probe, "_pixels")
    probe[:] = [(256 + 1, 2.9, 3, 0.5), 0x7F050505]
    assert probe[:] == ((1, 2, 3, 127), (0, 0, 0, 5))
    probe.buffer[0] = 200  # It is the store itself.
    assert probe[0][1] == 200
    probe.brightness = 0.3
    assert probe.buffer[0] == 200 * 76 // 256
    raises(ValueError, "", Probe, 1, byteorder="WWW")


def test_a_native_map_goes_through_the_pipeline():
    pixels = SK6812(board.D5, 3, variant="white", brightness=0.5)
    PixelMap(pixels, [(1, 3)])[0] = (200, 0, 0)
    assert Wire.log[-1] == bytes([0] * 3 + [100] * 6)


def test_a_native_map_of_the_adapter():
    strip = adapt(SK6812(board.D5, 3, variant="wwa", auto_write=False))
    strip[0] = (0, 0, 9)
    mapped = PixelMap(strip, [(0, 1), (1, 3)])
    assert mapped[0][:3] == (0, 0, 9)
    mapped[1] = 0xFF0000
    assert Wire.log == []
    mapped.show()
    assert Wire.log == [bytes([9, 0, 0, 0, 255, 0, 0, 255, 0])]
    assert list(strip) == [(0, 0, 9), (255, 0, 0), (255, 0, 0)]
    strip.auto_write = mapped.auto_write = True
    mapped.fill((7, 7, 7))
    assert Wire.log[-1] == bytes([7, 0, 7] * 3)


run(globals())
