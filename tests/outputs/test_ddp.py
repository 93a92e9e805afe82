"""DDPOutput, into a decoder that follows WLED's rules. On loopback only."""

import errno
import random
import socket
from contextlib import closing

import pytest

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs.ddp import DDPOutput
from sk6812_circuitpython.outputs.wire import Wire

from support.ddp import Wled, only_loopback


@pytest.fixture(autouse=True)
def names(monkeypatch):
    only_loopback(monkeypatch)


@pytest.mark.parametrize("order", ["GRB", "BRG", "GRBW", "WRGB", "WAW", "AWC"])
@pytest.mark.parametrize("n", [1, 360, 480, 1000])
def test_channels_arrive_in_a_colours_order(order, n):
    rng = random.Random(n)
    with closing(Wled(n)) as wled:
        with SK6812(DDPOutput("wled.local", wled.port), n, pixel_order=order) as pixels:
            for _ in range(17):  # The sequence number comes round.
                pixels[:] = colors = [tuple(rng.randbytes(len(order))) for _ in range(n)]
                assert wled.next_frame() == colors
        assert wled.next_frame() == [(0,) * len(order)] * n


def test_light_options_apply_and_a_browsers_address_works():
    with closing(Wled(1)) as wled:
        output = DDPOutput(" http://wled.local/ ", port=wled.port)
        SK6812(output, 1, variant="rgbw", bpp=3, gamma=2, background=True).fill((255, 128, 128))
        assert wled.next_frame() == [(191, 0, 0, 64)]


def test_a_controller_that_is_off_loses_no_frame_once_it_is_on():
    with closing(Wled(1)) as wled:
        pixels = SK6812(DDPOutput("wled.local", wled.port), 1)
    for _ in range(5):
        pixels.fill(1)
    with closing(Wled(1, wled.port)) as wled:
        pixels.fill(2)
        assert wled.next_frame() == [(0, 0, 2)]


@pytest.mark.parametrize("code", [errno.ENETUNREACH, errno.EHOSTDOWN, errno.EAGAIN])
def test_a_network_that_drops_for_a_while(monkeypatch, code):
    def refuse(*arguments):
        tries.append(arguments)
        raise OSError(code, "gone")

    tries = []
    with closing(Wled(2000)) as wled, SK6812(DDPOutput("wled.local", wled.port), 2000) as pixels:
        with monkeypatch.context() as patch:
            patch.setattr(socket.socket, "send", refuse, raising=False)
            pixels.fill(1)
        pixels.fill(2)
        assert wled.next_frame() == [(0, 0, 2)] * 2000 and 0 < len(tries) <= 2


@pytest.mark.parametrize(
    "make, error, words",
    [
        (lambda: DDPOutput("wlde.local"), OSError, "wlde.local.*IP address"),
        (lambda: DDPOutput(None), TypeError, "wled.local"),
        (lambda: DDPOutput("wled.local", "4048"), ValueError, "1 to 65535"),
        (lambda: [SK6812(o, 1) for o in [DDPOutput("wled.local")] * 2], ValueError, "one for each"),
        (
            lambda: [SK6812(w, 1, bpp=b) for w in [Wire(DDPOutput("wled.local"))] for b in (3, 4)],
            ValueError,
            "one kind of pixel",
        ),
    ],
)
def test_mistakes(make, error, words):
    with pytest.raises(error, match=words):
        make()
