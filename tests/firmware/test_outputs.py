"""Every output on every variant, decoded from the pins and held against the sheets."""

import pytest

from support.pico import CASE
from support.sheets import SHEETS

HEAD = """
import board, busio
from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs.pio import PIOOutput
bus = busio.SPI(board.GP2, MOSI=board.GP3)
"""
DATA = bytes([0x80, 0x01, 0x55, 0xFF, 0x00, 0xAB] * 2)


@pytest.mark.parametrize(
    "output, options",
    [
        ("board.GP0", ""),
        ("bus", ""),
        ("bus", "timing='fast'"),
        ("PIOOutput(board.GP0)", ""),
        ("PIOOutput(board.GP0)", "timing='fast', background=True"),
    ],
)
def test_every_variant_is_inside_its_sheet(pico, output, options):
    script = f"""
        for variant in {list(SHEETS)}:
            case(variant)
            order = {{"rgbw": "RGBW", "wwa": "WAW", "white": "WWW"}}.get(variant, "RGB")
            with SK6812({output}, 12 // len(order), variant=variant, pixel_order=order,
                        white_mode="direct", {options}) as pixels:
                pixels[:] = {DATA}
                pixels.show()
                assert pixels.timing_report().inside
    """
    cases = pico.run(CASE, HEAD, script).cases()
    for variant in SHEETS:
        assert [frame.inside(variant) for frame in cases[variant]] == [DATA, DATA, bytes(12)]


@pytest.mark.parametrize("timing", ["'safe'", "Timing(320, 700, 1300)"])
def test_a_long_frame_over_spi(pico, timing):
    script = f"""
        from sk6812_circuitpython import Timing
        SK6812(bus, 256, pixel_order="RGB", timing={timing})[:] = bytes(range(256)) * 3
        import sys
        assert "sk6812_circuitpython.outputs._array_encoder" in sys.modules
    """
    (frame,) = pico.run(HEAD, script).frames
    assert frame.inside("rgb") == bytes(range(256)) * 3


@pytest.mark.parametrize("background", [False, True])
def test_pio_behind_an_inverter(pico, background):
    script = f"""
        for variant in {list(SHEETS)}:
            order = {{"rgbw": "RGBW", "wwa": "WAW", "white": "WWW"}}.get(variant, "RGB")
            with SK6812(PIOOutput(board.GP22, invert=True), 12 // len(order), variant=variant,
                        pixel_order=order, white_mode="direct", background={background}) as pixels:
                case(variant)
                pixels[:] = {DATA}
                pixels.show()
                case("end")
    """
    cases = pico.run(CASE, HEAD, script).cases()  # GP22 has the inverter.
    for variant in SHEETS:
        assert [frame.inside(variant) for frame in cases[variant]] == [DATA, DATA]


def test_a_report_says_when_no_state_machine_is_left(pico):
    script = """
        plain = SK6812(board.GP0, 1)
        strips = [SK6812(PIOOutput(getattr(board, "GP%d" % (8 + i))), 1) for i in range(7)]
        assert plain.timing_report().inside and "left" not in str(strips[-1].timing_report())
        plain.fill(1)
        eighth = SK6812(PIOOutput(board.GP15), 1)
        for strip in (eighth, plain):
            assert "No state machine is left" in str(strip.timing_report())
        assert plain.timing_report().inside is None
        plain.fill(2)
    """
    assert [frame.data for frame in pico.run(HEAD, script).frames] == [b"\0\0\1"]


def test_a_split_sends_the_part_that_dims_first(pico):
    script = """
        from sk6812_circuitpython.outputs.split import Split
        pixels = SK6812(Split((board.GP0, 2), (board.GP1, 2)), 4, variant="rgbw", max_ma=50)
        pixels[:] = [0, 0, 0xFFFFFF, 0xFFFFFF]
        pixels[:] = [0xFFFFFF, 0xFFFFFF, 0, 0]
        assert pixels.current_ma == 40
    """
    assert [frame.pin for frame in pico.run(HEAD, script).frames] == ["GP0", "GP1", "GP1", "GP0"]


def test_the_parts_of_a_split_go_side_by_side(pico):
    script = """
        from sk6812_circuitpython.outputs.split import Split
        parts = [(PIOOutput(getattr(board, "GP%d" % (8 + i))), 100) for i in range(8)]
        with SK6812(Split(*parts), 800, background=True) as pixels:
            pixels[:] = [i // 100 + 1 for i in range(800)]
            report = pixels.timing_report()
            assert report.inside and len(report.parts) == 8 and report.max_fps > 290
    """
    frames = pico.run(HEAD, script).frames
    for i in range(8):
        sent = [frame.inside("rgb") for frame in frames if frame.pin == f"GP{8 + i}"]
        assert sent == [bytes([0, 0, i + 1]) * 100, bytes(300)]
    assert frames[1].start_ms < frames[0].end_ms


@pytest.mark.parametrize("output", ["bus", "PIOOutput(board.GP0)"])
def test_the_deepest_start_leaves_the_script_room_for_calls_of_its_own(pico, output):
    script = f"""
        from sk6812_circuitpython.outputs.wire import Wire
        def make(depth):
            return make(depth - 1) if depth else SK6812(Wire({output}), 1)
        make(2).fill(1)
    """
    assert [frame.data for frame in pico.run(HEAD, script).frames] == [b"\0\0\1"]


@pytest.mark.parametrize("output", ["board.GP0", "bus", "PIOOutput(board.GP0)"])
def test_a_wire_of_mixed_chips(pico, output):
    script = f"""
        from sk6812_circuitpython.outputs.wire import Wire
        wire = Wire({output}, skip=1)
        ring = SK6812(wire, 1, brightness=0.5)
        shelf = SK6812(wire, 1, variant="rgbw")
        lamp = SK6812(wire, 1, variant="white")
        ring.fill(2); shelf.fill((0, 0, 0, 7)); lamp.fill(9)
        shelf.deinit(); ring.deinit(); lamp.deinit()
        SK6812(board.GP0, 1)
    """
    frames = pico.run(HEAD, script).frames
    for variant in ("rgb", "rgbw", "white"):
        assert [frame.inside(variant).hex() for frame in frames[2:4] + frames[-1:]] == [
            "000000" + "000001" + "00000007" + "090909",
            "000000" + "000001" + "00000000" + "090909",
            "00" * 13,
        ]
