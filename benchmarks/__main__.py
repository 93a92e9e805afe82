import os
import platform
import sys
from pathlib import Path

from . import board, desktop, drawing, learn, network, print_table, wire

TABLES = {
    "speed": ("CPU time for 1,024 pixels, with show()", desktop.speed),
    "rpi_ws281x": ("CPU time for 1,024 pixels, beside rpi_ws281x", desktop.rpi_ws281x),
    "scale": ("Growth with the strip's length", desktop.scale),
    "wire": ("Keeping up with the wire", wire.rows),
    "network": ("DDP, on loopback", network.rows),
    "heap": ("Heap on the emulated Pico, for 30 pixels", board.heap_rows),
    "board": ("Time on the emulated Pico. The aim for gamma is 9 µs a byte", board.time_rows),
    "stutter": ("The slowest frame on the emulated Pico", board.stutter_rows),
    "lamp": ("A Lamp on the emulated Pico. The limit for the mean is 10 ms", board.lamp_rows),
    "parts": ("Lamps on one strip of the emulated Pico. The floor is 20", board.parts_rows),
    "canvas": (
        "Drawing on the emulated Pico. Limits: 17 ms on 300 RGB; 110% of the loop",
        drawing.board_rows,
    ),
    "drawing": (
        "Drawing 1,024 pixels on CPython. Limits: 10% with numpy, 33% without",
        drawing.desktop_rows,
    ),
    "adapt": ("Effects on 144 pixels of the emulated Pico", board.adapt_rows),
}

if sys.argv[1:2] == ["learn"]:
    if len(sys.argv) != 3:
        sys.exit('Name a clone of the Learn guides: make bench ARGS="learn PATH"')
    print_table(
        "Learn-guide scripts under `sk6812 run`", learn.rows(Path(sys.argv[2]).expanduser())
    )
    sys.exit()

on_firmware = ("heap", "board", "stutter", "lamp", "parts", "adapt", "canvas")
names = sys.argv[1:] or [n for n in TABLES if os.environ.get("FIRMWARE") or n not in on_firmware]
if not set(names) <= set(TABLES):
    sys.exit(f"The tables are: {', '.join(TABLES)}, and learn PATH.")
print(f"{platform.python_implementation()} {platform.python_version()} on {platform.machine()}")
for name in names:
    title, rows = TABLES[name]
    print_table(title, rows())
