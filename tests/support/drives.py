"""A folder that looks like a board's drive, down to its free space."""

import os
from types import SimpleNamespace

PICO = "Raspberry Pi Pico with rp2040\r\nBoard ID:raspberry_pi_pico"
SAMD21 = "Adafruit Trinket M0 with samd21e18\r\nBoard ID:trinket_m0"


def make_drive(folder, patch, board, version="10.0.3", clusters=2000):
    """It has this many free clusters of 512 bytes."""
    folder.mkdir(exist_ok=True)
    (folder / "boot_out.txt").write_text(
        f"Adafruit CircuitPython {version} on 2025-10-17; {board}\r\n"
    )
    space = SimpleNamespace(
        f_frsize=512, f_blocks=clusters + 8, f_bfree=clusters, f_bavail=clusters
    )
    patch.setattr(os, "statvfs", lambda path: space)
    return folder


def contents(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def put_old_driver(folder):
    (folder / "lib/sk6812_circuitpython/_bulk").mkdir(parents=True)
    for name in ("__init__.py", "_bulk/old.py"):
        (folder / "lib/sk6812_circuitpython" / name).write_text("old")
    return contents(folder / "lib/sk6812_circuitpython")


def fake_compiler(header=r"C\006"):
    """The text of a program that answers as mpy-cross does. Its files hold only this header."""
    return f'#!/bin/sh\n[ "$1" = --version ] || printf \'{header}\' > "$5"\n'
