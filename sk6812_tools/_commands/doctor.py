"""Check a Linux board for what stops LEDs from working. It changes nothing."""

from __future__ import annotations

import argparse
import re
from pathlib import Path
from textwrap import indent

from .._doctor.board import check_board
from .._doctor.machine import Machine
from .._doctor.pin import check_pin
from .._doctor.spi import check_spi
from .._text import printable
from ._shared import add_pixels, add_variant

_ANY_BUS = -1
_PIN_NAMES = {"MOSI": 10, "MISO": 9, "SCK": 11, "SCLK": 11, "SDA": 2, "SCL": 3, "TX": 14, "RX": 15}
_PIN_NAMES |= {"CE0": 8, "CE1": 7, "TXD": 14, "RXD": 15, "MISO_1": 19, "MOSI_1": 20, "SCK_1": 21}


def _bus(text: str) -> int:
    found = re.fullmatch(r"(?:/dev/)?(?:spidev|spi)?(\d{1,2})(?:\.\d)?", text.strip().lower())
    if not found:
        raise argparse.ArgumentTypeError(f"{text!r} is not a bus's number, such as 0 or 1")
    return int(found[1])


def _gpio(text: str) -> int:
    name = text.strip().upper().removeprefix("BOARD.")
    found = re.fullmatch(r"(?:D|GPIO|BCM)?\s*(\d{1,3})", name)
    if not found and name not in _PIN_NAMES:
        raise ValueError(f"{text!r} is not a pin of a Pi: name one such as D18")
    return int(found[1]) if found else _PIN_NAMES[name]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_variant(parser, "rgbw", "the kind of strip")
    add_pixels(parser, 60)
    group = parser.add_mutually_exclusive_group()
    group.add_argument("--pin", nargs="?", const="D18", help="check only this pin (default D18)")
    group.add_argument(
        "--spi", nargs="?", const=_ANY_BUS, type=_bus, metavar="BUS", help="check only SPI"
    )
    parser.add_argument(
        "--root", type=Path, default=Path("/"), metavar="DIR", help="read the files under DIR"
    )


def main(args: argparse.Namespace) -> int:
    if not args.root.is_dir():
        raise ValueError(f"--root must name a folder, and {args.root} is none")
    machine = Machine(args.root)
    if not machine.model and not machine.spi_buses:
        if args.root != Path("/") and (machine.config_exists or not machine.has("/proc")):
            raise ValueError(
                f"{args.root} does not say which board it is from. It must hold the board's "
                "proc/device-tree/model, boot/firmware and dev. Or run sk6812 doctor on the board"
            )
        print("This looks like a PC: it has no pins and no SPI device, so nothing needs checking.")
        print("Try `sk6812 demo` or `sk6812 run code.py` here, and `sk6812 doctor` on the board.")
        return 0

    strip = f"{args.pixels} {args.variant.name} pixels"
    parts = {machine.model or "A Linux computer with SPI": check_board(machine)}
    if not args.pin:
        bus = None if args.spi == _ANY_BUS else args.spi
        parts[f"SPI, for {strip}"] = check_spi(machine, bus, args.variant, args.pixels)
    if args.pin or machine.is_pi and args.spi is None:
        gpio = _gpio(args.pin or "D18") if machine.is_pi else 0
        title = f"Pin D{gpio}" if machine.is_pi else "A plain pin"
        parts[f"{title}, for {strip}"] = check_pin(machine, gpio, args.variant, args.pixels)
    faults = 0
    for title, findings in parts.items():
        print(printable(title))
        for finding in findings:
            print(f"  {finding.label:<5}{printable(finding.text)}")
            if finding.cure:
                print(indent(printable(finding.cure), " " * 7))
                faults += 1
        print()
    print(f"{faults} to fix." if faults else "Nothing to fix.")
    if faults and len(parts) == 3:
        print("A strip needs only one of SPI and a plain pin; --spi or --pin checks that one.")
    return 1 if faults else 0
