"""The datasheets' figures, typed in apart from the driver's own table."""

from collections import namedtuple
from math import inf

Sheet = namedtuple("Sheet", "width t0h t0l t1h t1l period reset_us channel_ma idle_ma")

_LATER = ((200, 400), (800, 20000))
_COMMON = ((800, 1050), (650, 750), (450, 750), (1200, 1850), 200)
SHEETS = {
    "5050": Sheet(3, (150, 450), (750, 1050), (450, 750), (450, 750), (650, 1850), 80, [20] * 3, 1),
    "mini-e": Sheet(3, *_LATER, (580, 1000), (200, 20000), (1200, inf), 80, [12] * 3, 1),
    "side-a": Sheet(3, *_LATER, (650, 1000), (200, 20000), (1200, inf), 200, [12] * 3, 0.25),
    "wwa": Sheet(3, *_LATER, (650, 1000), (200, 20000), (1200, inf), 200, [12] * 3, 0.25),
    "white": Sheet(
        3, (200, 350), (550, 15000), (550, 1200), (200, 15000), (910, inf), 80, [12] * 3, 0.3
    ),
    "rgb": Sheet(3, (200, 400), *_COMMON, [20] * 3, 1),
    "rgbw": Sheet(4, (250, 400), *_COMMON, [12, 12, 12, 18], 1),
}
KINDS = ("rgb", "rgbw", "wwa", "white")

# CIE 1931 x, y and mid-range mcd of the cool, amber and warm die.
WWA_DIES = ((0.3135, 0.3181, 1537.5), (0.5689, 0.4235, 345), (0.4452, 0.4081, 1537.5))
# The red, green and blue die: from each sheet, and for rgb from JChalka's measured RGBW strip.
COLOR_DIES = {
    "rgb": ((0.6866, 0.3136, 142.4), (0.1365, 0.7544, 546.9), (0.1293, 0.0690, 131.5)),
    "5050": ((0.695, 0.305, 850), (0.125, 0.760, 2750), (0.134, 0.049, 1250)),
    "mini-e": ((0.691, 0.309, 240), (0.125, 0.760, 1045), (0.138, 0.042, 180)),
    "side-a": ((0.691, 0.309, 345), (0.141, 0.765, 930), (0.128, 0.059, 240)),
}
MEASURED_WHITE = (0.3292, 0.3578, 1496.4)


def draw_ma(variant, frame):
    """Red and green draw alike on every sheet, so wire order serves as colour order."""
    sheet = SHEETS[variant]
    lit = sum(v * sheet.channel_ma[i % sheet.width] for i, v in enumerate(frame)) / 255
    return lit + len(frame) // sheet.width * sheet.idle_ma
