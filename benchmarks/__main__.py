import os
import platform
import sys

from . import board, desktop, network, print_table, wire

TABLES = {
    "speed": ("CPU time for 1,024 pixels, with show()", desktop.speed),
    "scale": ("Growth with the strip's length", desktop.scale),
    "wire": ("Keeping up with the wire", wire.rows),
    "network": ("DDP, on loopback", network.rows),
    "heap": ("Heap on the emulated Pico, for 30 pixels", board.heap_rows),
    "board": ("Time on the emulated Pico", board.time_rows),
    "stutter": ("The slowest frame on the emulated Pico", board.stutter_rows),
    "adapt": ("Effects on 144 pixels of the emulated Pico", board.adapt_rows),
}

on_firmware = ("heap", "board", "stutter", "adapt")
names = sys.argv[1:] or [n for n in TABLES if os.environ.get("FIRMWARE") or n not in on_firmware]
if not set(names) <= set(TABLES):
    sys.exit(f"The tables are: {', '.join(TABLES)}.")
print(f"{platform.python_implementation()} {platform.python_version()} on {platform.machine()}")
for name in names:
    title, rows = TABLES[name]
    print_table(title, rows())
