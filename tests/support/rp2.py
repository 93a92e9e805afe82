"""rp2pio as its source behaves, with rp2040-pio-emulator running the words that it is given."""

import sys
import weakref
from collections import deque
from types import ModuleType, SimpleNamespace

import pioemu

from .wire import Faulty, runs_to_pulses


class Rp2(Faulty):
    interrupt_after_start = False

    def __init__(self, patch, system_hz=125_000_000):
        self.events = []  # ("delay", us) and ("frame", bytes), in order.
        self.machines = []
        rp2 = self

        class StateMachine:
            def __init__(self, program, frequency, *, first_sideset_pin, **options):
                if rp2.fault:
                    raise rp2.fault
                if len(rp2.machines) == 8:
                    raise RuntimeError("All state machines in use")
                self.words, self.options = list(program), options
                self.program = weakref.ref(program)  # The firmware keeps only its address.
                self.divider = system_hz * 256 // frequency
                self.divider += system_hz * 256 % self.divider > 0
                self.frequency = system_hz * 256 // self.divider
                self._live, self._polls = None, float("inf")  # `writing` starts out True.
                rp2.machines.append(self)

            def write(self, frame):
                rp2.fail()
                rp2.events.append(("frame", bytes(frame)))

            def background_write(self, frame):
                assert self._live is None, "a queued buffer would follow with no reset"
                rp2.fail()
                self._live, self._polls = frame, 3
                if rp2.interrupt_after_start:
                    rp2.interrupt_after_start = False
                    raise KeyboardInterrupt

            @property
            def writing(self):
                self._polls -= 1
                if self._polls == 0:  # DMA reads the buffer as it is now.
                    rp2.events.append(("frame", bytes(self._live)))
                    self._live = None
                return self._polls > 0

            def deinit(self):
                rp2.machines.remove(self)

        modules = {name: ModuleType(name) for name in ("rp2pio", "microcontroller", "board")}
        modules["rp2pio"].StateMachine = StateMachine
        modules["microcontroller"].cpu = SimpleNamespace(frequency=system_hz)
        modules["microcontroller"].delay_us = lambda us: self.events.append(("delay", us))
        for name, module in modules.items():
            patch.setitem(sys.modules, name, module)

    @property
    def frames(self):
        return [data for event, data in self.events if event == "frame"]


def emulate(machine, frame, inverter=False):
    """The line's pulses while the machine sends `frame` and then waits for more."""
    limit = (8 * len(frame) + 4) * sum((word >> 8 & 15) + 1 for word in machine.words[:3])
    rest = machine.options.get("initial_sideset_pin_state", 0)
    assert rest == inverter, "the line must start low"
    levels = []
    for before, after in pioemu.emulate(
        machine.words,
        stop_when=lambda _, state: state.clock >= limit,
        initial_state=pioemu.State(
            pin_directions=1, pin_values=rest, transmit_fifo=deque(byte << 24 for byte in frame)
        ),
        auto_pull=machine.options["auto_pull"],
        pull_threshold=machine.options["pull_threshold"],
        shift_osr_right=machine.options["out_shift_right"],
        side_set_count=1,
    ):
        levels += [after.pin_values & 1 ^ inverter] * (after.clock - before.clock)
    assert not any(levels[-8:]), "the line must rest low"
    return runs_to_pulses(levels, 1e9 / machine.frequency)
