"""The chips of the family, as plain data from their datasheets."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# One row per chip:
#   its name, its other spellings, and the order of its channels on the wire;
#   the least and most T0H, T0L, T1H, T1L and period in ns, and the reset in µs;
#   mA at idle, and mA for each channel;
#   CIE 1931 x and y and the intensity of each die, in a colour's order.
# Flat, because nested tuples cost a board RAM. docs/light.md says where the dies come from.
# fmt: off
SHEETS: tuple[tuple[Any, ...], ...] = (
    ("rgb", "grb", "GRB",
     200, 400, 800, 1050, 650, 750, 450, 750, 1200, 1850, 200,
     1, 20, 20, 20,
     0.6866, 0.3136, 142.4,  0.1365, 0.7544, 546.9,  0.1293, 0.0690, 131.5),
    ("rgbw", "grbw rgbwnw rgbwww rgbwcw rgbnw rgbcw", "GRBW",
     250, 400, 800, 1050, 650, 750, 450, 750, 1200, 1850, 200,
     1, 12, 12, 12, 18,
     0.6866, 0.3136, 142.4,  0.1365, 0.7544, 546.9,  0.1293, 0.0690, 131.5,
     0.3135, 0.3236, 1496.4),
    ("wwa", "waw", "WAW",
     200, 400, 800, 20000, 650, 1000, 200, 20000, 1200, None, 200,
     0.25, 12, 12, 12,
     0.3135, 0.3181, 1537.5,  0.5689, 0.4235, 345,  0.4452, 0.4081, 1537.5),
    ("white", "www", "WWW",
     200, 350, 550, 15000, 550, 1200, 200, 15000, 910, None, 80,
     0.3, 12, 12, 12,
     0.3804, 0.3767, 1220,  0.3804, 0.3767, 1220,  0.3804, 0.3767, 1220),
    ("5050", "", "GRB",
     150, 450, 750, 1050, 450, 750, 450, 750, 650, 1850, 80,
     1, 20, 20, 20,
     0.695, 0.305, 850,  0.125, 0.760, 2750,  0.134, 0.049, 1250),
    ("mini-e", "minie", "GRB",
     200, 400, 800, 20000, 580, 1000, 200, 20000, 1200, None, 80,
     1, 12, 12, 12,
     0.691, 0.309, 240,  0.125, 0.760, 1045,  0.138, 0.042, 180),
    ("side-a", "sidea sidearvs", "GRB",
     200, 400, 800, 20000, 650, 1000, 200, 20000, 1200, None, 200,
     0.25, 12, 12, 12,
     0.691, 0.309, 345,  0.141, 0.765, 930,  0.128, 0.059, 240),
)
# fmt: on


class Sheet:
    """The part of a row that light needs. ``Variant`` adds the rest."""

    tint_k: int | None = None  # The white that an RGBW part number names.

    def __init__(self, name: str) -> None:
        self.row = row = [row for row in SHEETS if row[0] == name][0]
        self.name = name
        self.order: str = row[2]
        self.idle_ma: float = row[14]
        end = 15 + len(self.order)
        self.channel_ma = row[15:end]
        self.dies = tuple([row[i : i + 3] for i in range(end, len(row), 3)])


def kind_of(order: str) -> str:
    """The kind of strip that has this order. It is also the name of that kind's usual row."""
    return "wwa" if "A" in order else "white" if order == "WWW" else "rgbw"[: len(order)]


def wire_slots(order: str) -> list[int]:
    """Where each of a colour's channels stands in a pixel on the wire."""
    if order in ("WAW", "WWW"):
        return [0, 1, 2]
    return [order.index(name) for name in ("CAW" if "A" in order else "RGBW")[: len(order)]]
