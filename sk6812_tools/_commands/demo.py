"""Play a few animations on a virtual strip, or on real LEDs."""

from __future__ import annotations

import argparse
import time
from contextlib import closing, suppress
from typing import Any, Callable

from sk6812_circuitpython import SK6812

from .._layout import Layout
from .._screen import TextScreen, screen_for
from .._virtual import VirtualStrip, shared_screen
from ._shared import add_hardware, add_pixels, add_variant, count_up_to, open_hardware

_FRAME_S = 1 / 30
_FRAMES = 360
_TEXT_FRAMES = 4
_USB_MA = 400  # Beside the idle draw: real LEDs may be hanging on a USB port.


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_variant(parser, "rgbw", "the kind of strip")
    add_pixels(parser, 30)
    parser.add_argument(
        "--frames",
        type=count_up_to(10**9),
        metavar="N",
        help=f"how many to play, 30 a second (default {_FRAMES}; {_TEXT_FRAMES} as plain text)",
    )
    add_hardware(parser)


def main(args: argparse.Namespace) -> int:
    hardware = open_hardware(args)
    title = f"{args.pixels} {args.variant.name} pixels"
    with suppress(KeyboardInterrupt):
        if hardware is not None:
            budget = _USB_MA + args.pixels * args.variant.idle_ma
            with SK6812(hardware, args.pixels, variant=args.variant, max_ma=budget) as pixels:
                print(f"{title}, held under {budget:g} mA. Ctrl-C stops.")
                _play(pixels, args.frames or _FRAMES, print)
            return 0
        with closing(screen_for(Layout())) as screen, shared_screen(screen):
            as_text = isinstance(screen, TextScreen)
            print(f"{title} on a virtual strip" + (", in hex." if as_text else ". Ctrl-C stops."))
            with SK6812(VirtualStrip(), args.pixels, variant=args.variant) as pixels:
                name = print if as_text else lambda text: screen.caption([text])
                _play(pixels, args.frames or (_TEXT_FRAMES if as_text else _FRAMES), name)
    return 0


def _play(pixels: SK6812, frames: int, name: Callable[[str], object]) -> None:
    sequence = _sequence(pixels)
    due, playing = time.monotonic(), None
    for _ in range(frames):
        if sequence.current_animation is not playing:
            playing = sequence.current_animation
            name(f"Playing {type(playing).__name__}")
        sequence.animate()
        due = max(due + _FRAME_S, time.monotonic())
        time.sleep(max(due - time.monotonic(), 0))


def _sequence(pixels: SK6812) -> Any:
    from adafruit_led_animation.animation.chase import Chase
    from adafruit_led_animation.animation.comet import Comet
    from adafruit_led_animation.animation.rainbow import Rainbow
    from adafruit_led_animation.color import AMBER, JADE
    from adafruit_led_animation.sequence import AnimationSequence

    from sk6812_circuitpython.animation import KelvinFade, adapt

    strip = adapt(pixels)
    hues = min(max(len(strip), 30), 256)  # One rainbow to the strip, moving a pixel each frame.
    # With a speed of 0 every call draws, and _play sets the pace.
    return AnimationSequence(
        Rainbow(strip, 0, period=hues * _FRAME_S, step=256 / hues),
        Comet(strip, 0, JADE, tail_length=max(len(strip) // 3, 2), bounce=True),
        KelvinFade(strip, 0, period=3),
        Chase(strip, 0, AMBER, size=3, spacing=6),
        advance_interval=3,
        auto_clear=False,
    )
