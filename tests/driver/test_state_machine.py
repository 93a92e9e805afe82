"""Random operations and output faults, through every variant and output into the chain model."""

import sys
from types import ModuleType

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs.pio import PIOOutput
from sk6812_tools import Chain, VirtualStrip

from support.rp2 import Rp2, emulate
from support.sheets import SHEETS, draw_ma
from support.wire import CLOCK_TREES, Bus, Faulty, bits_of, spi_to_pulses

N = 3
LEVELS = st.sampled_from([0, 1, 128, 255]) | st.integers(0, 255)
COLORS = st.integers(0, 0xFFFFFF) | st.tuples(*[LEVELS] * 3) | st.tuples(*[LEVELS] * 4)
INDEXES = st.integers(-N, N - 1)
BAD = [(1, 300, 3), -1, 1 << 24, "red", None, (1, 2), (0, float("nan"), 0)]


class Rig(Faulty):
    """An output with a chain on its wire. Setting `faulty.fault` fails its next write."""

    def __init__(self, kind, variant, patch, pins):
        self.chain, self.faulty = Chain(variant, N), self
        self._pulses = lambda: []
        self.holds_nothing = lambda: not pins.claimed
        if kind == "pin":
            self.pin = pins.board.D5
            patch.setitem(sys.modules, "neopixel_write", ModuleType("neopixel_write"))
            sys.modules["neopixel_write"].neopixel_write = self._send
        elif kind == "virtual":
            self.pin = self.chain = VirtualStrip()
            write = self.pin.write
            self.pin.write = lambda frame: self.fail() or write(frame)
        elif kind == "pio":
            self.pin, self.faulty = PIOOutput(object()), Rp2(patch)
            rp2 = self.faulty
            self._pulses = lambda: [
                emulate(self._machine, data) if event == "frame" else [(0, data * 1000)]
                for event, data in self._take(rp2.events)
            ]
            self.holds_nothing = lambda: not rp2.machines
        else:
            self.pin = self.faulty = bus = Bus(CLOCK_TREES[kind])
            self._pulses = lambda: [spi_to_pulses(*write) for write in self._take(bus.writes)]
            self.holds_nothing = lambda: not bus.locked

    def leds(self):
        """What shows once the line has rested."""
        if getattr(self.faulty, "machines", None):
            (self._machine,) = self.faulty.machines
        for pulses in self._pulses():
            self.chain.feed(pulses)
        if isinstance(self.chain, Chain):
            self.chain.feed([(0, 300_000)])
        assert not self.chain.violations
        return self.chain.leds

    def _send(self, pin, frame):
        self.fail()
        pulses = [(703, 547) if bit else (312, 938) for bit in bits_of(frame)]
        self.chain.feed(pulses + [(0, 977_000)])

    @staticmethod
    def _take(log):
        taken, log[:] = log[:], []
        return taken


class Strip(RuleBasedStateMachine):
    def __init__(self, kind, variant, pins):
        super().__init__()
        self.kind, self.variant, self.width = kind, variant, SHEETS[variant].width
        self.patch = pytest.MonkeyPatch()
        self.rig = Rig(kind, variant, self.patch, pins)
        self.stored = [(0,) * self.width] * N
        self.shown = [[0] * self.width] * N
        self.pixels, self.budget = None, None

    @initialize(fast=st.booleans(), background=st.booleans(), auto_write=st.booleans())
    def start(self, fast, background, auto_write):
        self.options = {"brightness": 1, "gamma": 1, "max_ma": None, "dither": False}
        self.options["white_mode"] = "auto" if self.variant == "white" else "direct"
        self.auto_write = auto_write
        self.pixels = SK6812(
            self.rig.pin,
            N,
            variant=self.variant,
            timing="fast" if fast and self.kind != "pin" else "safe",
            background=background,
            auto_write=auto_write,
        )
        self.show()

    # The reference: design rules in plain floats.

    def as_stored(self, color):
        color = tuple(color.to_bytes(3, "big")) if isinstance(color, int) else color
        if self.width == 3 or len(color) == 4:
            return color[: self.width]
        return (0, 0, 0, color[0]) if len(set(color)) == 1 else (*color, 0)

    def light(self, color):
        levels = [255 * (value / 255) ** self.options["gamma"] for value in color]
        if self.options["white_mode"] == "auto" and self.variant == "white":
            levels = [max(levels)] * 3
        elif self.options["white_mode"] == "auto" and self.width == 4 and not color[3]:
            levels = [level - min(levels[:3]) for level in levels[:3]] + [min(levels[:3])]
        return [level * self.options["brightness"] for level in levels]

    def sent(self, now=False):
        if now or self.auto_write:
            frame, self.budget = (
                [self.light(color) for color in self.stored],
                self.options["max_ma"],
            )
            idle = N * SHEETS[self.variant].idle_ma
            lit = draw_ma(self.variant, sum(frame, [])) - idle
            dim = min(1, (self.budget - idle) / lit) if self.budget and lit else 1
            self.shown = [[level * dim for level in levels] for levels in frame]

    # What a script may do.

    @rule(index=INDEXES, color=COLORS)
    def set_pixel(self, index, color):
        self.pixels[index] = color
        self.stored[index] = self.as_stored(color)
        self.sent()

    @rule(part=st.slices(N), colors=st.lists(COLORS, min_size=N, max_size=N))
    def set_slice(self, part, colors):
        colors = colors[: len(self.stored[part])]
        self.pixels[part] = colors
        self.stored[part] = map(self.as_stored, colors)
        self.sent()

    @rule(color=COLORS)
    def fill(self, color):
        self.pixels.fill(color)
        self.stored = [self.as_stored(color)] * N
        self.sent()

    @rule()
    def show(self):
        self.pixels.show()
        self.sent(now=True)

    @rule(
        change=st.tuples(st.just("brightness"), st.floats(0, 1))
        | st.tuples(st.just("gamma"), st.sampled_from([1, 0.8, 2.2]))
        | st.tuples(st.just("max_ma"), st.none() | st.integers(N, 150))
        | st.tuples(st.just("dither"), st.booleans())
        | st.tuples(st.just("white_mode"), st.sampled_from(["direct", "auto"]))
    )
    def set_option(self, change):
        name, value = change
        if (self.variant, value) != ("wwa", "auto") and self.options[name] != value:
            setattr(self.pixels, name, value)
            self.options[name] = value
            self.sent()

    @rule(bad=st.sampled_from(BAD), index=INDEXES, good=COLORS)
    def assign_nonsense(self, bad, index, good):
        colors = [good] * N
        colors[index] = bad
        for where, what in ((index, bad), (slice(None), colors), (slice(None), [good] * (N + 2))):
            with pytest.raises((TypeError, ValueError)):
                self.pixels[where] = what

    @rule(name=st.sampled_from(["brightness", "gamma", "max_ma", "balance", "white_mode"]))
    def set_nonsense(self, name):
        with pytest.raises((TypeError, ValueError), match=name):
            setattr(self.pixels, name, float("nan"))

    @rule(fault=st.sampled_from([OSError, KeyboardInterrupt]))
    def lose_a_frame(self, fault):
        self.rig.faulty.fault = fault()
        with pytest.raises((fault, RuntimeError)):
            self.pixels.show()
            self.pixels.show()  # A frame in the background fails at the next one.
        assert not self.rig.faulty.fault

    @invariant()
    def the_leds_are_the_reference(self):
        self.pixels._sk_sender.output.wait()
        leds = self.rig.leds()
        assert list(self.pixels) == self.stored
        # Brightness comes in 256ths, and a frame at its budget may need a further cut.
        slack = 3 if self.budget else 2
        assert sum(leds, ()) == pytest.approx(tuple(sum(self.shown, [])), abs=slack)
        assert not self.budget or draw_ma(self.variant, sum(leds, ())) <= self.budget + 1e-9

    def teardown(self):
        try:
            if self.pixels:
                self.pixels.deinit()
                assert not any(map(any, self.rig.leds())) and self.rig.holds_nothing()
        finally:
            self.patch.undo()


@pytest.mark.parametrize("kind", ["pin", "virtual", "pio", "exact", "RP2040", "nRF52"])
@pytest.mark.parametrize("variant", SHEETS)
def test_the_leds_follow_a_simple_reference(pins, kind, variant):
    run_state_machine_as_test(
        lambda: Strip(kind, variant, pins),
        settings=settings(max_examples=8, stateful_step_count=25),
    )
