import sys

import adafruit_pioasm
import pytest

from sk6812_circuitpython import SK6812, Timing
from sk6812_circuitpython.outputs.pio import PIOOutput

from support.rp2 import Rp2, emulate
from support.sheets import SHEETS
from support.wire import decode

PIN = object()


@pytest.fixture
def rp2(monkeypatch):
    return Rp2(monkeypatch)


@pytest.mark.parametrize("system_hz", [125_000_000, 150_000_000, 200_000_000, 133_000_000])
@pytest.mark.parametrize("timing", ["safe", "fast"])
@pytest.mark.parametrize("variant", SHEETS)
def test_the_words_in_the_emulator(monkeypatch, variant, timing, system_hz):
    rp2 = Rp2(monkeypatch, system_hz)
    pixels = SK6812(PIOOutput(PIN), 2, variant=variant, timing=timing, white_mode="direct")
    pixels[:] = [(0x80, 0x01, 0x55), (0xFF, 0x00, 0xAB)]
    (machine,), (frame,) = rp2.machines, rp2.frames
    pulses = emulate(machine, frame)
    assert decode(pulses, variant) == frame and sorted(frame)[-3:] == [0x80, 0xAB, 0xFF]
    assert machine.divider % 256 == 0  # A fractional divider jitters.
    told = pixels.timing_report().signal.timing
    assert sorted({high for high, _ in pulses if high}) == pytest.approx([told.t0h_ns, told.t1h_ns])
    assert rp2.events[0] == ("delay", told.reset_us) and told.reset_us > SHEETS[variant].reset_us


@pytest.mark.parametrize("timing", ["safe", "fast"])
@pytest.mark.parametrize("variant", SHEETS)
def test_behind_an_inverter(rp2, variant, timing):
    output = PIOOutput(PIN, invert=True)
    SK6812(output, 2, variant=variant, timing=timing, white_mode="direct").fill((0x80, 1, 0x55))
    assert decode(emulate(rp2.machines[0], rp2.frames[0], inverter=True), variant) == rp2.frames[0]


def test_the_program_is_kept_alive(rp2):
    with SK6812(PIOOutput(PIN), 1):
        assert rp2.machines[0].program() is not None


def test_the_last_state_machine_is_reported(rp2):
    strips = [SK6812(PIOOutput(object()), 1) for _ in range(7)]
    assert "state machine" not in str(strips[-1].timing_report()) and len(rp2.machines) == 7
    report = SK6812(PIOOutput(PIN), 1).timing_report()
    assert report.inside and "No state machine is left" in str(report)


def test_a_users_timing_and_adafruits_assembler(rp2):
    SK6812(PIOOutput(PIN), 1, variant="wwa", timing=Timing(320, 800, 1600, 400)).fill(0x00FF00)
    machine = rp2.machines[0]
    pulses = emulate(machine, rp2.frames[0])
    assert {(round(high), round(high + low)) for high, low in pulses[1:-1]} == {
        (320, 1600),
        (800, 1600),
    }
    start, extra, rest = (round(ns * machine.frequency / 1e9) - 1 for ns in (320, 480, 800))
    source = f"""
        .side_set 1
        next:
        out x 1 side 0 [{rest}]
        jmp !x zero side 1 [{start}]
        jmp next side 1 [{extra}]
        zero:
        jmp next side 0 [{extra}]
    """
    assert machine.words == list(adafruit_pioasm.assemble(source))
    assert rp2.events[0] == ("delay", 400)


@pytest.mark.parametrize("variant, sheet_fps", [("wwa", 33.7), ("white", 44.5)])
def test_fast_is_near_the_sheets_rate(rp2, variant, sheet_fps):
    SK6812(PIOOutput(PIN), 1024, variant=variant, timing="fast").show()
    period_ns = sum(emulate(rp2.machines[0], b"\0")[1])
    assert 1e6 / (1024 * 24 * period_ns / 1000 + rp2.events[0][1]) >= 0.97 * sheet_fps


@pytest.mark.parametrize("background", [False, True])
def test_frames_are_whole_and_latch_one_by_one(rp2, background):
    with SK6812(PIOOutput(PIN), 2, background=background) as pixels:
        for level in (1, 2, 3):
            pixels.fill((level,) * 3)
    assert rp2.frames == [bytes([level] * 6) for level in (1, 2, 3, 0)]
    gaps = [0]
    for event, value in rp2.events:
        if event == "frame":
            gaps.append(0)
        else:
            gaps[-1] += value
    # `writing` clears up to 90 µs before the last bit is out.
    assert min(gaps[1:]) > 200 + 90 * background and not rp2.machines


def test_background_returns_before_the_frame_is_out(rp2):
    with SK6812(PIOOutput(PIN), 2, background=True) as pixels:
        pixels.show()
        assert rp2.frames == []


@pytest.mark.parametrize(
    "fault, words",
    [
        (ValueError("GP0 in use"), r"deinit\(\)"),
        (RuntimeError("All state machines in use"), "use SPI"),
        (TypeError("pin must be of type Pin"), "not a pin"),
    ],
)
def test_a_machine_that_cannot_start(rp2, fault, words):
    rp2.fault = fault
    with pytest.raises(type(fault), match=words):
        SK6812(PIOOutput(PIN), 2)


def test_one_output_drives_one_strip(rp2):
    output = PIOOutput(PIN)
    with SK6812(output, 2), pytest.raises(ValueError, match="one for each"):
        SK6812(output, 2)
    assert not rp2.machines


def test_a_board_without_pio(rp2, monkeypatch):
    monkeypatch.setitem(sys.modules, "rp2pio", None)
    with pytest.raises(RuntimeError, match="RP2040.*SPI"):
        SK6812(PIOOutput(PIN), 2)


@pytest.mark.parametrize("started", [False, True])
def test_ctrl_c_on_either_side_of_the_first_background_write(rp2, started):
    with pytest.raises(KeyboardInterrupt), SK6812(PIOOutput(PIN), 1, background=True) as pixels:
        rp2.interrupt_after_start, rp2.fault = started, None if started else KeyboardInterrupt()
        pixels.fill(1)
    assert rp2.frames == [b"\0\0\1"] * started + [bytes(3)]


def test_no_pin_is_refused_at_once():
    with pytest.raises(TypeError, match="None is not a pin"):
        PIOOutput(None)
