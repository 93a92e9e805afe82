"""Ctrl-C at each moment of a frame, inside `with`: the last frame is whole and black."""

import pytest

from support.pico import CASE

STEPS = 60


@pytest.mark.parametrize(
    "output, options",
    [
        ("board.GP0", ""),
        ("board.GP0", "gamma=2.2"),
        ("bus", ""),
        ("PIOOutput(board.GP0)", ""),
        ("PIOOutput(board.GP0)", "background=True"),
    ],
)
def test_ctrl_c_swept_across_a_frame(pico, output, options):
    # USB brings Ctrl-C on its own beat, so it is the frames that start a little later each time.
    script = f"""
        import board, busio, microcontroller
        from sk6812_circuitpython import SK6812
        from sk6812_circuitpython.outputs.pio import PIOOutput
        bus = busio.SPI(board.GP2, MOSI=board.GP3)
        output = {output}
        for step in range({STEPS}):
            case(step)
            try:
                with SK6812(output, 8, auto_write=False, {options}) as pixels:
                    pixels.fill(0xFFFFFF)
                    print("@ctrl-c 6")
                    microcontroller.delay_us(37 * step)
                    while True:
                        pixels.show()
            except KeyboardInterrupt:
                assert bus.try_lock()
                bus.unlock()
    """
    cases = pico.run(CASE, script).cases()
    assert len(cases) == STEPS
    for frames in cases.values():
        *lit, last = [frame.inside("rgb") for frame in frames]
        assert set(lit) == {b"\xff" * 24} and last == bytes(24)
