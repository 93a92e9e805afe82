"""DDPOutput on each kind of socket pool, whose refusals follow its source."""

from harness import run

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs import _board_network
from sk6812_circuitpython.outputs.ddp import DDPOutput


class Clock:
    slept_ms = 0

    @classmethod
    def sleep(cls, seconds):
        cls.slept_ms += seconds * 1000


_board_network.time = Clock


class Socket:
    def __init__(self, pool):
        self.pool, self.is_open = pool, True
        pool.open_sockets += 1

    def setblocking(self, blocking):
        self.pool.timeout = None if blocking else 0

    def settimeout(self, seconds):
        self.pool.timeout = seconds

    def sendto(self, packet, address):
        pool = self.pool
        assert self.is_open and pool.timeout is not None
        if not pool.is_up:
            raise pool.when_down
        if pool.full_for:
            pool.full_for -= 1
            raise pool.when_full
        pool.take(bytes(packet))

    def close(self):
        self.is_open = False
        self.pool.open_sockets -= 1
        if not self.pool.is_up and self.pool.close_fails:
            raise self.pool.close_fails


class PicoW:
    AF_INET, SOCK_DGRAM = 2, 2
    when_full, when_down = OSError(12), OSError(113)
    when_out_of_sockets = RuntimeError("Out of sockets")
    close_fails = None
    is_up, full_for, open_sockets, most_sockets = True, 0, 0, 1

    def __init__(self):
        self.leds, self.frames = {}, []

    def getaddrinfo(self, host, port):
        return [(2, 2, 0, "", ("127.0.0.1", port))]

    def socket(self, family, kind):
        if self.open_sockets == self.most_sockets:
            raise self.when_out_of_sockets
        return Socket(self)

    def take(self, packet):
        offset = packet[6] << 8 | packet[7]
        assert offset % 3 == 0 and len(packet) == 10 + (packet[8] << 8 | packet[9])
        self.leds[offset] = packet[10:]
        if packet[0] & 1:
            self.frames.append(b"".join([self.leds[at] for at in sorted(self.leds)]))


class Espressif(PicoW):
    when_full = when_down = OSError(32)  # A BrokenPipeError, whatever went wrong.


class Wiznet(PicoW):
    __module__ = "adafruit_wiznet5k.adafruit_wiznet5k_socketpool"
    when_full = RuntimeError("Unable to write data to the socket.")
    when_down = OSError("The Ethernet connection is down.")  # A ConnectionError.
    close_fails = RuntimeError("Wiznet5k failed to close socket")

    def take(self, packet):
        assert self.timeout, "with no limit, a controller that is off holds the script up"
        super().take(packet)


class ESP32SPI(PicoW):
    when_full = when_down = OSError("Failed to send UDP data")  # A ConnectionError.
    when_out_of_sockets = OSError(23)

    def take(self, packet):
        if len(packet) % 64 == 0:
            raise OSError("Failed to write 2 chunks (sent 1)")
        super().take(packet)


def each_strip():
    for kind in (PicoW, Espressif, Wiznet, ESP32SPI):
        for n in (1, 18, 82, 498):  # The last packet of three of these would have 64 or 256 bytes.
            pool = kind()
            with SK6812(DDPOutput("wled.local", pool=pool), n) as pixels:
                yield pixels, pool
            assert pool.open_sockets == 0


def test_a_full_radio_loses_no_frame():
    for pixels, pool in each_strip():
        for level in (1, 2):
            pool.full_for = 3
            pixels.fill(level)
            assert pool.frames.pop() == bytes([0, 0, level]) * len(pixels)


def test_a_lost_link_does_not_hold_the_script_up_and_its_return_is_seen():
    for pixels, pool in each_strip():
        pixels.fill(1)
        pool.is_up, Clock.slept_ms = False, 0
        for _ in range(50):
            pixels.fill(2)
        assert Clock.slept_ms < 25
        pool.is_up, pool.most_sockets = True, 0
        pixels.fill(3)
        pool.most_sockets = 1
        pixels.fill(4)
        assert [frame[-1] for frame in pool.frames] == [1, 4]


run(globals())
