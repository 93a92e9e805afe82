"""Real signals from the kernel's timer, at random moments."""

import sys

import pytest

from support import ROOT
from support.processes import run

STORM = """
import faulthandler, random, signal
from sk6812_circuitpython import SK6812
from support.wire import Bus, Recorder, decode_spi

faulthandler.dump_traceback_later(200, exit=True)  # A hang.
signal.signal(signal.SIGALRM, signal.default_int_handler)  # That of Ctrl-C.
random.seed(1)
for _ in range(3000):
    output = {output}()
    pixels = SK6812(output, 2, {options})
    try:
        signal.setitimer(signal.ITIMER_REAL, random.uniform(1e-6, 3e-4), 0.5)  # Again if lost.
        while True:
            pixels.fill((255, 10, 0))
    except KeyboardInterrupt:
        signal.setitimer(signal.ITIMER_REAL, 0)
    pixels.deinit()
    last = decode_spi(output.writes[-1], "rgb") if isinstance(output, Bus) else output.frames[-1]
    assert last == bytes(6)
"""


@pytest.mark.parametrize(
    "output, options",
    [("Recorder", "gamma=2, max_ma=30"), ("Bus", ""), ("Recorder", "background=True")],
)
def test_after_ctrl_c_deinit_always_blanks(output, options):
    script = STORM.format(output=output, options=options)
    result = run(sys.executable, "-c", script, cwd=ROOT / "tests")
    assert result.returncode == 0, result.stderr
