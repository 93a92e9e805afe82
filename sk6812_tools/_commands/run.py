"""Run an unmodified script for a board or a Raspberry Pi on virtual strips."""

from __future__ import annotations

import argparse
import re
import sys
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from sk6812_circuitpython._arguments.strip import MAX_PIXELS

from .._layout import Layout
from .._screen import TextScreen, screen_for
from .._simulator.controls import Press, read_presses
from .._text import printable
from ._shared import add_variant, count_up_to, file_to_write

if TYPE_CHECKING:
    from .._simulator.bench import Bench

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


def _presses(text: str) -> list[Press]:
    try:
        return read_presses(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "What follows -- is for the script: sk6812 run lights.py -- --colour red"
    add = parser.add_argument
    add("script", type=Path, help="such as code.py")
    add_variant(parser, None, "the strip that is really there, if not the one the script expects")
    add("--frames", type=count_up_to(10**9), metavar="N", help="stop after this many frames")
    add("--seconds", type=_seconds, metavar="S", help="stop after this much of the script's time")
    add("--grid", type=_grid, metavar="WxH", help="lay the LEDs out as a matrix")
    add("--serpentine", action="store_true", help="with --grid: every second row runs backwards")
    add("--columns", action="store_true", help="with --grid: it is wired in columns, not rows")
    add("--ring", action="store_true", help="lay the LEDs out as a ring, clockwise from the top")
    add("--diffuser", action="store_true", help="show the LEDs as they look behind a shade")
    add(
        "--press",
        nargs="?",
        const="",
        type=_presses,
        action="extend",
        metavar="WHAT",
        help="work the script's inputs: each in turn, or as in D3@1.5,A0=0.8@2",
    )
    add("--strict", action="store_true", help="stop at the first hardware that is not simulated")
    add(
        "--gif",
        type=file_to_write,
        metavar="FILE",
        help=f"record, without waiting in real time ({_GIF_SECONDS} seconds, if no end is given)",
    )


def main(args: argparse.Namespace) -> int:
    from .._simulator.bench import Bench, Plan
    from .._simulator.script import run_script

    if (args.serpentine or args.columns) and not args.grid:
        raise ValueError("--serpentine and --columns describe a matrix: add --grid WxH")
    if args.ring and args.grid:
        raise ValueError("the LEDs can be a --ring or a --grid: give one of the two")
    width, height = args.grid or (0, 0)
    layout = Layout(width, args.serpentine, height * args.columns, args.ring, args.diffuser)
    plan = Plan(args.variant, args.frames, args.seconds, True, args.strict, args.press or [])
    if args.gif:
        if args.gif.resolve() == args.script.resolve():
            raise ValueError("--gif would overwrite the script: name another file")
        try:
            from .._simulator.gif import GifScreen
        except ImportError:
            raise RuntimeError("--gif needs Pillow: pip install pillow") from None
        seconds = args.seconds or (None if args.frames else _GIF_SECONDS)
        bench = Bench(plan._replace(seconds=seconds))
        bench.screen = recording = GifScreen(bench, layout)
    else:
        screen = screen_for(layout)
        # With no one watching and an end in sight, there is nothing to wait for.
        fast = isinstance(screen, TextScreen) and bool(args.frames or args.seconds)
        bench = Bench(plan._replace(fast=fast))
        bench.screen = screen

    with closing(bench.screen):
        ending = run_script(args.script, bench, args.arguments)

    for line in filter(None, [*_notes(bench, args, bool(ending.status)), ending.complaint]):
        print(printable(line), file=sys.stderr)
    if ending.status:
        return ending.status
    unknown = bench.controls.never_made()
    if unknown:
        made = ", ".join(bench.controls.all) or "none"
        raise ValueError(f"--press names {', '.join(unknown)}, but the script's inputs are: {made}")
    if args.gif:
        print(printable(recording.save(args.gif)))
    return 0


def _notes(bench: Bench, args: argparse.Namespace, failed: bool) -> list[str]:
    from .._simulator.script import read_script

    notes = list(bench.notes)
    if bench.stood_in:
        notes.insert(0, f"Stand-ins, which do nothing, were used for {', '.join(bench.stood_in)}.")
    if bench.violation:
        notes.append(f"Some pulses were outside the strip's datasheet: {bench.violation}.")
    sizes = [len(chain.leds) for chain in bench.chains]
    if args.grid and sizes and args.grid[0] * args.grid[1] not in sizes:
        notes.append(f"The grid has {args.grid[0] * args.grid[1]} places for {sizes[0]} pixels.")
    if failed or not bench.has_lit:
        notes += bench.lacking.notes()
    if failed or bench.has_lit:
        return notes
    inputs = ", ".join(f"{each.kind} {each.name}" for each in bench.controls.all.values())
    if not sizes:
        notes.append("The script made no strip.")
    elif inputs and not args.press:
        notes.append(f"Nothing lit. The script may be waiting: --press works its {inputs}.")
    elif bench.stood_in:
        notes.append(
            "Nothing lit. The script may be waiting for something that only has a stand-in."
        )
    elif any(chain.frame_count for chain in bench.chains):
        notes.append("Nothing lit: every frame was dark.")
    elif re.search(r"(?m)^[^#\n]*auto_write\s*=\s*(False|0)", read_script(args.script)):
        notes.append("The script sent no frame. With auto_write=False, it must call show().")
    else:
        notes.append("The script made a strip, but drew nothing on it.")
    return notes
