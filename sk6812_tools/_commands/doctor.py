"""Check a Linux board for what stops LEDs from working. It changes nothing."""

from __future__ import annotations

import argparse
from pathlib import Path
from textwrap import indent

from .._doctor.checks import check_board, check_pin, check_spi
from .._doctor.machine import Machine
from .._text import printable
from ._shared import add_pixels, add_variant


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_variant(parser, "rgbw", "the kind of strip")
    add_pixels(parser, 60)
    group = parser.add_mutually_exclusive_group()
    group.add_argument("--pin", nargs="?", const="D18", help="check only for a plain pin")
    group.add_argument("--spi", action="store_true", help="check only for SPI")
    parser.add_argument(
        "--root", type=Path, default=Path("/"), metavar="DIR", help="read the files under DIR"
    )


def main(args: argparse.Namespace) -> int:
    if not args.root.is_dir():
        raise ValueError(f"--root must name a folder, and {args.root} is none")
    machine = Machine(args.root)
    if not machine.model and not machine.spi_devices:
        print("This looks like a PC: it has no pins and no SPI device, so nothing needs checking.")
        print("Try `sk6812 demo` or `sk6812 run code.py` here, and `sk6812 doctor` on the board.")
        return 0

    strip = f"{args.pixels} {args.variant.name} pixels"
    parts = {machine.model or "A Linux computer with SPI": check_board(machine)}
    if not args.pin:
        parts[f"SPI, for {strip}"] = check_spi(machine, args.variant, args.pixels)
    if args.pin or machine.sections and not args.spi:
        parts[f"A plain pin, for {strip}"] = check_pin(machine, args.variant, args.pixels)
    faults = 0
    for title, findings in parts.items():
        print(printable(title))
        for finding in findings:
            print(f"  {'FIX' if finding.cure else 'ok':<5}{printable(finding.text)}")
            if finding.cure:
                print(indent(printable(finding.cure), " " * 7))
                faults += 1
        print()
    print(f"{faults} to fix." if faults else "Nothing to fix.")
    if faults and len(parts) == 3:
        print("A strip needs only one of SPI and a plain pin; --spi or --pin checks that one.")
    return 1 if faults else 0
