"""Show the pulses of every known platform and output beside a variant's datasheet."""

from __future__ import annotations

import argparse
import re
from pathlib import Path

from rich.table import Table
from rich.text import Text

from sk6812_circuitpython import Variant
from sk6812_circuitpython.report import TimingReport
from sk6812_circuitpython.timing import Timing, pulses, span

from .._platforms import known_signals
from .._screen import plain_console
from .._waveform import frame_pulses
from ._shared import add_pixels, add_variant, file_to_write

_VCD_OUTPUT = "PIO RP2040"
# The names that people use, and the words of the rows that they mean.
_CHIPS = (
    (r"(raspberry )?(pi )?pico ?2( ?w)?", "rp2350"),
    (r"(raspberry )?(pi )?pico( ?w)?", "rp2040"),
    (r"(raspberry ?pi|rpi|pi) ?(zero( ?2)?( ?w)?|[0-3][ab]?)(?!-)|zero", "pi 0-3"),
    (r"(raspberry ?pi|rpi|pi) ?([45])(b|00)?", r"pi \2"),
    (r"raspberry( ?pi)?|rpi", "pi"),
    (r"esp ?32( ?[sc]\d+)?|esp", "espressif"),
    (r"(circuit playground )?bluefruit|cpb|clue|nrf ?52\d*|nordic", "nrf52"),
    (
        r"((trinket|gemma|feather|metro|itsybitsy|qt ?py) ?)?m0|trinket|gemma"
        r"|cpx|circuit playground( express)?",
        "samd21",
    ),
    (r"((feather|metro|itsybitsy) ?)?m4|pyportal", "samd51"),
    (r"teensy( ?4\S*)?|imxrt", "i.mx"),
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_variant(parser, "rgb", "the kind of strip")
    add_pixels(parser, 60)
    parser.add_argument(
        "--timing",
        type=str.lower,
        choices=("safe", "fast"),
        default="safe",
        help="the timing of SPI and PIO (default safe)",
    )
    parser.add_argument(
        "--output",
        metavar="WORDS",
        help='only the rows that have these words, such as pico or "spi pi 4"',
    )
    parser.add_argument(
        "--vcd",
        type=file_to_write,
        metavar="FILE",
        help=f"write a frame's waveform: that of {_VCD_OUTPUT}, or of the first row of --output",
    )


def main(args: argparse.Namespace) -> int:
    signals = known_signals(args.variant, args.timing)
    words = _words(args.output or "")
    chosen = {
        name: signal
        for name, signal in signals.items()
        if all(_names(name, word) for word in words)
    }
    if not chosen:
        raise ValueError(
            f"no row has the words {args.output!r}: leave --output out to see them all"
        )
    reports = {name: TimingReport(args.variant, args.pixels, s) for name, s in chosen.items()}
    _print_table(args.variant, args.pixels, reports)
    if args.vcd:
        name = next(iter(chosen)) if words else _VCD_OUTPUT
        _write_vcd(args.vcd, _test_frame(args.variant, args.pixels), chosen[name].timing)
        print(f"Wrote one frame of {name}. Pixel 0 has its first byte at 255, 1 its second...")
    return 0


def _names(row: str, word: str) -> bool:
    # A Pi is not PIO, and the SAMD rows of SPI are for both chips.
    parts = row.lower().replace(",", "").split()
    if word == "pi":
        return word in parts
    return any(part.startswith(word) or part == "samd" == word[:4] for part in parts)


def _words(typed: str) -> list[str]:
    """What was typed, with each board's name turned into that of its chip."""
    text = re.sub(r"[_,]|(?<!\d)-|-(?!\d)", " ", typed.lower())
    for board, chip in _CHIPS:
        text = re.sub(rf"\b(?:{board})\b", chip, text)
    return text.split()


def _print_table(variant: Variant, n: int, reports: dict[str, TimingReport]) -> None:
    windows = pulses(variant, Timing(0, 0, 0))
    table = Table(box=None, pad_edge=False, padding=(0, 1, 0, 0))
    table.add_column("output", no_wrap=True)
    for heading in [name for name, _, _ in windows] + ["reset", "margin", "fps", "sheet"]:
        table.add_column(heading, justify="right", no_wrap=True)
    for name, report in reports.items():
        assert report.signal
        timing = report.signal.timing
        lengths = [(pulse, length) for pulse, length, _ in pulses(variant, timing)]
        cells = [
            Text(f"{length:.0f}!", "red") if report.margins[pulse] < 0 else Text(f"{length:.0f} ")
            for pulse, length in lengths + [("reset", timing.reset_us or 0)]
        ]
        margin = min(report.margins[pulse] for pulse, _ in lengths)
        verdict = Text("inside", "green") if report.inside else Text("OUTSIDE", "red")
        table.add_row(name, *cells, f"{margin:+.0f}", f"{report.max_fps:.1f}", verdict)

    sheet = ", ".join(f"{name} {span(window)}" for name, _, window in windows)
    print(f"The {variant.name} sheet, in ns: {sheet}.")
    print(f"Its reset is {variant.reset_us:g} us or more. Frame rates are for {n} pixels.\n")
    console = plain_console()
    console.width = max(console.width, 100)  # A figure that is cut short would be a wrong one.
    console.print(table)
    print("\n! is outside the sheet; margin is the least of any pulse. Nothing here was measured:")
    print("pin rows (neopixel_write) are from the table of ports; SPI and PIO rows are computed.")


def _test_frame(variant: Variant, n: int) -> bytes:
    width = len(variant.order)
    return bytes(255 * (slot == pixel % width) for pixel in range(n) for slot in range(width))


def _write_vcd(path: Path, frame: bytes, timing: Timing) -> None:
    from vcd import VCDWriter  # Here, so that no other command waits for it to load.

    with path.open("w", encoding="ascii") as file, VCDWriter(file, timescale="1 ns") as vcd:
        din = vcd.register_var("strip", "din", "wire", size=1, init=0)
        now = (timing.reset_us or 0) * 1000  # Decoders want to see the line rest first.
        for high, low in frame_pulses(frame, timing):
            if high:
                vcd.change(din, round(now), 1)
                vcd.change(din, round(now + high), 0)
            now += high + low
        vcd.flush(round(now))
