"""Find out which strip you have, in a few questions."""

from __future__ import annotations

import argparse
from functools import partial

from rich.segment import Segments

from sk6812_circuitpython.identify import identify

from .._layout import Layout
from .._screen import as_text, in_color, picture, plain_console
from .._virtual import VirtualStrip
from ._shared import add_hardware, add_pixels, add_variant, open_hardware


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_hardware(parser)
    add_pixels(parser, 8)
    add_variant(parser, None, "practise on a virtual strip of this kind")


def main(args: argparse.Namespace) -> int:
    real = args.pin is not None or args.spi
    if real == bool(args.variant):
        raise ValueError(
            "name one strip: --pin D18 or --spi for real LEDs, or --variant rgbw for virtual ones"
        )
    try:
        if real:
            found = identify(open_hardware(args), args.pixels)
        else:
            strip = VirtualStrip(args.variant, show=False)
            found = identify(strip, args.pixels, ask=partial(_ask, strip), say=_say, confirm=True)
    except EOFError:
        raise ValueError("the answers ran out: run this where you can type them") from None
    return 0 if found else 1


def _say(line: str) -> None:
    print(line.replace("SK6812(pin,", "SK6812(board.D18,"))  # A virtual strip has no pin.


def _ask(strip: VirtualStrip, question: str) -> str:
    console = plain_console()
    if in_color(console):
        console.print(Segments(picture(strip._chain, Layout(), console)))
    else:
        print(as_text(strip.leds))
    return input(question)
