"""The options that several commands have."""

from __future__ import annotations

import argparse
import re
from contextlib import suppress
from pathlib import Path
from typing import Any, Callable

from sk6812_circuitpython import Variant, variants
from sk6812_circuitpython._arguments.strip import MAX_PIXELS


def _variant(text: str) -> Variant:
    try:
        return variants.get(text)
    except ValueError:
        choices = ", ".join(variants.NAMES)
        raise argparse.ArgumentTypeError(f"{text!r} is none of {choices}") from None


def count_up_to(most: int, least: int = 1) -> Callable[[str], int]:
    def count(text: str) -> int:
        try:
            if least <= int(text) <= most:
                return int(text)
        except ValueError:
            pass
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from {least} to {most}")

    return count


def number_from(least: float, most: float, unit: str = "") -> Callable[[str], float]:
    def number(text: str) -> float:
        with suppress(ValueError):
            # A comma is a decimal point, unless it marks thousands.
            plain = re.sub(r"(?<=[1-9]),(?=\d{3}$)|(?<=\d\d),(?=\d{3}$)", "", text.strip())
            value = float(plain.replace(",", ".").lower().removesuffix(unit))
            if least <= value <= most:
                return value
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from {least:g} to {most:g}")

    return number


def file_to_write(text: str) -> Path:
    """Checked before the work starts, so that none is lost to a mistyped folder."""
    path = Path(text).expanduser()
    if path.is_dir():
        raise argparse.ArgumentTypeError(f"{text!r} is a folder: name a file")
    if not path.parent.is_dir():
        raise argparse.ArgumentTypeError(f"there is no folder {str(path.parent)!r}: make it first")
    return path


def add_variant(parser: argparse.ArgumentParser, default: str | None, meaning: str) -> None:
    text = f"{meaning}: {', '.join(variants.NAMES)}" + (f" (default {default})" if default else "")
    parser.add_argument("--variant", type=_variant, default=default, metavar="V", help=text)


def add_pixels(parser: argparse.ArgumentParser, default: int) -> None:
    text = f"the strip's length (default {default})"
    count = count_up_to(MAX_PIXELS)
    parser.add_argument("--pixels", type=count, default=default, metavar="N", help=text)


def add_hardware(parser: argparse.ArgumentParser) -> None:
    group = parser.add_mutually_exclusive_group()
    group.add_argument("--pin", help="use real LEDs on this pin, such as D18")
    group.add_argument("--spi", action="store_true", help="use real LEDs on the SPI bus's MOSI")


def open_hardware(args: argparse.Namespace) -> Any:
    """The pin or bus that the options name; None if they name neither."""
    if args.pin is None and not args.spi:
        return None
    advice = "Run sk6812 doctor, or leave out --pin and --spi for a virtual strip"
    try:
        import board

        if args.spi:
            return board.SPI()
        pins = {name.upper(): name for name in dir(board) if name[0].isupper()}
    except Exception as error:  # Blinka's back ends raise all sorts.
        reason = str(error).strip().partition("\n")[0]
        what = "an SPI bus" if args.spi else "the pins"
        raise RuntimeError(f"Blinka cannot open {what} here ({reason}). {advice}") from error
    typed = args.pin.strip().upper().removeprefix("BOARD.")
    for name in (typed, "D" + typed.removeprefix("GPIO").lstrip()):
        if name in pins and not callable(getattr(board, pins[name])):
            return getattr(board, pins[name])
    has = ", ".join(sorted(pins.values())) or "none"
    raise ValueError(f"this computer has no pin {args.pin!r}; it has {has}. {advice}")
