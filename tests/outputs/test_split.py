import random
import threading
from contextlib import nullcontext, suppress
from dataclasses import dataclass

import pytest

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs import Output, _split_budget
from sk6812_circuitpython.outputs.split import Split
from sk6812_tools import VirtualStrip

from support.sheets import draw_ma
from support.wire import CLOCK_TREES, Bus, Recorder, decode_spi


def test_consecutive_parts_on_a_pin_a_bus_and_an_output(pins):
    bus, far = Bus(), VirtualStrip()
    with SK6812(Split((pins.board.D5, 1), (bus, 2), (far, 1)), 4, variant="rgbw") as pixels:
        pixels[:] = [(i, 0, 0, 9) for i in range(4)]
        assert pins.frames == [bytes([0, 0, 0, 9])] and far.leds == [(3, 0, 0, 9)]
        assert decode_spi(bus.writes[0], "rgbw") == bytes([0, 1, 0, 9, 0, 2, 0, 9])
    assert not pins.claimed and far.leds == [(0, 0, 0, 0)]


def test_one_budget_covers_all_parts():
    one, two = Recorder(), Recorder()
    SK6812(Split((one, 10), (two, 10)), 20, max_ma=200)[:10] = 0xFFFFFF
    assert 195 < draw_ma("rgb", one.frames[-1] + two.frames[-1]) <= 200


class Supply:
    """Weighs all the parts each time that one of them latches."""

    def __init__(self, variant, counts):
        self.variant, self.peak_ma = variant, 0
        supply = self

        class Part(Recorder):
            is_dead = False

            def write(self, frame):
                if self.is_dead:
                    raise OSError("gone")
                super().write(frame)
                supply.peak_ma = max(supply.peak_ma, supply.ma)

        self.parts = [Part() for _ in counts]
        self.split = Split(*zip(self.parts, counts))

    @property
    def ma(self):
        return sum(draw_ma(self.variant, part.frames[-1]) for part in self.parts if part.frames)


@pytest.mark.parametrize("variant", ["rgb", "rgbw", "wwa"])
@pytest.mark.parametrize("failures", [0, 0.3])
def test_the_limit_holds_between_parts(variant, failures):
    rng, supply = random.Random(1), Supply(variant, [40, 10, 25, 25])
    pixels = SK6812(supply.split, 100, variant=variant, max_ma=700, auto_write=False)
    pixels.show()
    for _ in range(200):
        for part in supply.parts:
            part.is_dead = rng.random() < failures
        pixels.fill(0)
        start = rng.randrange(100)
        pixels[start : start + rng.randrange(60)] = tuple(rng.randbytes(pixels.bpp))
        with pytest.raises(OSError) if any(p.is_dead for p in supply.parts) else nullcontext():
            pixels.show()
        assert pixels.current_ma == pytest.approx(supply.ma)
    assert 690 < supply.peak_ma <= 700.001


@pytest.mark.parametrize("background", [False, True])
def test_a_stuck_part_counts_until_it_works_again(background):
    supply = Supply("rgb", [150, 150])
    pixels = SK6812(supply.split, 300, max_ma=4000, auto_write=False, background=background)

    def show_half(half):
        pixels.fill(0)
        pixels[150 * half : 150 * half + 150] = 0xFFFFFF
        for _ in range(3):
            with suppress(OSError):
                pixels.show()
        with suppress(OSError):
            supply.split.wait()

    show_half(1)
    supply.parts[1].is_dead = True
    show_half(0)
    assert 3900 < supply.ma <= 4000 and pixels.current_ma == pytest.approx(supply.ma)
    supply.parts[1].is_dead = False
    show_half(0)
    assert not any(supply.parts[1].frames[-1]) and 3900 < supply.ma <= 4000


def test_in_the_background_the_parts_are_on_their_wires_at_once():
    both = threading.Barrier(2, timeout=30)

    class Meeting(Bus):
        def write(self, buffer):
            both.wait()
            super().write(buffer)

    buses = Meeting(), Meeting()
    with SK6812(Split((buses[0], 1), (buses[1], 1)), 2, background=True) as pixels:
        pixels[:] = [1, 2]
    assert [decode_spi(bus.writes[0], "rgb")[2] for bus in buses] == [1, 2]


@pytest.mark.parametrize(
    "parts, words",
    [
        (lambda pin: [(pin, 4), (Recorder(), 3)], "add up to 7 pixels, and the strip has 8"),
        (lambda pin: [(pin, 4), (Bus(lambda hz: 1e6), 4)], "cannot make the pulses"),
        (lambda pin: [(pin, 4), (5, 4)], "not a pin"),
        (lambda pin: [(pin, 4), (pin, 4)], "two parts"),
        (lambda pin: [(pin, 8), (Recorder(), 0)], "1 to 65536"),
        (lambda pin: [pin, 8], r"a pair, \(pin, 30\)"),
        (lambda pin: [], "at least one"),
    ],
)
def test_if_one_part_cannot_start_none_stays_claimed(pins, parts, words):
    with pytest.raises((TypeError, ValueError), match=words):
        SK6812(Split(*parts(pins.board.D5)), 8)
    assert not pins.claimed


@pytest.mark.parametrize("background", [False, True])
def test_if_one_part_fails_the_others_are_blanked_and_released(background):
    class Failing(Recorder):
        def write(self, frame):
            raise OSError("gone")

    outputs = Recorder(), Failing(), Recorder()
    with pytest.raises(OSError, match="gone"):
        with SK6812(Split(*[(o, 1) for o in outputs]), 3, background=background) as pixels:
            pixels.fill(1)
    assert outputs[0].frames == outputs[2].frames == [b"\0\0\1", bytes(3)]
    assert [output.released for output in outputs] == [1, 1, 1]


def test_the_report_covers_every_part():
    def report(*outputs, **options):
        with SK6812(Split(*[(o, 100) for o in outputs]), 100 * len(outputs), **options) as pixels:
            return pixels.timing_report()

    exact, nrf = (
        SK6812(Bus(CLOCK_TREES[name]), 100).timing_report() for name in ("exact", "nRF52")
    )
    both = report(Bus(), Bus(CLOCK_TREES["nRF52"]))
    assert both.inside and str(exact) in str(both) and str(nrf) in str(both)
    assert both.margins["T0H"] == min(exact.margins["T0H"], nrf.margins["T0H"])
    assert 1 / both.max_fps == pytest.approx(1 / exact.max_fps + 1 / nrf.max_fps)
    assert report(Bus(), Bus(), background=True).max_fps == pytest.approx(exact.max_fps)
    assert report(Bus(), Recorder()).inside is None


@pytest.mark.parametrize("order", ["WRGB", "GWRB", "GRBW"])
def test_parts_are_weighed_in_the_order_of_the_wire(order):
    """W draws half as much again as a colour, wherever it stands in a pixel."""
    supply = Supply("rgbw", [10, 10])
    pixels = SK6812(supply.split, 20, pixel_order=order, max_ma=210, auto_write=False)
    pixels[1:10] = (0, 0, 0, 255)  # 162 mA, above the 20 of a dark strip.
    pixels.show()
    supply.parts[0].is_dead = True
    pixels[:] = [0] * 10 + [(255, 0, 0, 0)] * 10
    with pytest.raises(OSError):
        pixels.show()
    assert supply.parts[1].frames[-1][order.index("R")] == int(255 * (210 - 20 - 162) / 120)


def test_in_the_background_nothing_is_weighed_until_a_part_fails(monkeypatch):
    monkeypatch.setattr(_split_budget._Meter, "lit_ma", None)
    one, two = Recorder(), Recorder()
    with SK6812(Split((one, 10), (two, 10)), 20, max_ma=200, background=True) as pixels:
        pixels[:10] = 0xFFFFFF
    assert 195 < draw_ma("rgb", one.frames[0] + two.frames[0]) <= 200


@pytest.mark.parametrize("wrap", [lambda output: output, lambda output: Split((output, 2))])
def test_an_output_that_is_a_frozen_dataclass(wrap):
    @dataclass(frozen=True)
    class Frozen(Output):
        frames: list

        def write(self, frame):
            self.frames.append(bytes(frame))

    output = Frozen([])
    pixels = SK6812(wrap(output), 2, max_ma=500)
    pixels.fill(1)
    pixels.max_ma = 400
    assert output.frames == [b"\0\0\1" * 2] * 2
