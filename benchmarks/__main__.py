import platform
import sys

from . import board, desktop, print_table, wire

TABLES = {
    "speed": ("CPU time for 1,024 pixels, with show()", desktop.speed),
    "scale": ("Growth with the strip's length", desktop.scale),
    "wire": ("Keeping up with the wire", wire.rows),
    "board": ("On a board's interpreter", board.rows),
}

names = sys.argv[1:] or list(TABLES)
if not set(names) <= set(TABLES):
    sys.exit(f"The tables are: {', '.join(TABLES)}.")
print(f"{platform.python_implementation()} {platform.python_version()} on {platform.machine()}")
for name in names:
    title, rows = TABLES[name]
    print_table(title, rows())
