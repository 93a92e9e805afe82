"""Run an unmodified CircuitPython or Blinka script on virtual strips."""

from __future__ import annotations

import argparse
import re
import sys
from contextlib import closing, suppress
from pathlib import Path

from sk6812_circuitpython._options.chip import MAX_PIXELS

from .._look import Layout
from .._screen import TextScreen, screen_for
from .._text import printable
from ._shared import add_variant, count_up_to, file_to_write

_GIF_SECONDS = 10


def _grid(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"\s*(\d{1,5})\s*[x×*,]\s*(\d{1,5})\s*", text.lower())
    if not match or not 1 <= int(match[1]) * int(match[2]) <= MAX_PIXELS:
        raise argparse.ArgumentTypeError(
            f"{text!r} is not a width and a height, such as 16x8, of up to {MAX_PIXELS} pixels"
        )
    return int(match[1]), int(match[2])


def _seconds(text: str) -> float:
    with suppress(ValueError):
        seconds = float(text.replace(",", ".").removesuffix("s"))
        if 0 < seconds < 1e9:
            return seconds
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above 0")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("script", type=Path, help="such as code.py")
    add_variant(parser, None, "the strip that is really there, if not the one the script expects")
    add("--frames", type=count_up_to(10**9), metavar="N", help="stop after this many frames")
    add("--seconds", type=_seconds, metavar="S", help="stop after this much of the script's time")
    add("--grid", type=_grid, metavar="WxH", help="lay the LEDs out as a matrix")
    add("--serpentine", action="store_true", help="with --grid: every second row runs backwards")
    add(
        "--gif",
        type=file_to_write,
        metavar="FILE",
        help=f"record, without waiting in real time ({_GIF_SECONDS} seconds, if no end is given)",
    )


def main(args: argparse.Namespace) -> int:
    from .._simulator.bench import Bench
    from .._simulator.script import run_script

    if args.serpentine and not args.grid:
        raise ValueError("--serpentine describes a matrix: add --grid WxH")
    layout = Layout(args.grid[0] if args.grid else 0, args.serpentine)
    if args.gif:
        if args.gif.resolve() == args.script.resolve():
            raise ValueError("--gif would overwrite the script: name another file")
        try:
            from .._simulator.gif import GifScreen
        except ImportError:
            raise RuntimeError("--gif needs Pillow: pip install pillow") from None
        seconds = args.seconds or (None if args.frames else _GIF_SECONDS)
        bench = Bench(args.variant, args.frames, seconds, fast=True)
        bench.screen = recording = GifScreen(bench, layout)
    else:
        screen = screen_for(layout)
        # With no one watching and an end in sight, there is nothing to wait for.
        fast = isinstance(screen, TextScreen) and bool(args.frames or args.seconds)
        bench = Bench(args.variant, args.frames, args.seconds, fast)
        bench.screen = screen

    with closing(bench.screen):
        ending = run_script(args.script, bench)

    notes = bench.notes
    if bench.violation:
        notes.append(f"Some pulses were outside the strip's sheet: {bench.violation}.")
    sizes = [len(chain.leds) for chain in bench.chains]
    if args.grid and sizes and args.grid[0] * args.grid[1] not in sizes:
        notes.append(f"The grid has {args.grid[0] * args.grid[1]} places for {sizes[0]} pixels.")
    if not (sizes or ending.status or args.gif):
        notes.append("The script sent no frame. With auto_write=False, it must call show().")
    for line in filter(None, [*notes, ending.complaint]):
        print(printable(line), file=sys.stderr)
    if args.gif and not ending.status:
        print(printable(recording.save(args.gif)))
    return ending.status
