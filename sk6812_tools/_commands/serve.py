"""Show what WLED, xLights, LedFx and others send over DDP, on real LEDs or a virtual strip."""

from __future__ import annotations

import argparse
import ipaddress
import sys
import time
from contextlib import ExitStack, closing, suppress
from itertools import repeat
from operator import add
from typing import Any

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.outputs.ddp import PORT

from .._ddp.assembler import Frame
from .._ddp.packet import Channels
from .._ddp.server import Server
from .._layout import Layout
from .._screen import screen_for
from .._virtual import VirtualStrip, shared_screen
from ._shared import add_hardware, add_pixels, add_variant, count_up_to, number_from, open_hardware


def _address(text: str) -> Any:
    try:
        return ipaddress.ip_address("127.0.0.1" if text == "localhost" else text.strip())
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"{text!r} is not an IP address: 0.0.0.0 stands for all of this computer's"
        ) from None


def _networks(text: str) -> list[Any]:
    try:
        return [ipaddress.ip_network(part.strip(), strict=False) for part in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"{text!r} is not an IP address or a network, such as 192.168.1.0/24"
        ) from None


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_variant(parser, "rgbw", "the kind of strip")
    add_pixels(parser, 30)
    add_hardware(parser)
    option = parser.add_argument
    option("--brightness", type=number_from(0, 1), default=1, help="from 0 to 1 (default 1)")
    option("--gamma", type=number_from(0.1, 10), default=1, help="2.2 evens out fades (default 1)")
    option("--white-mode", metavar="MODE", help="direct, auto or boost (default: auto on whites)")
    option("--max-ma", type=number_from(0, 1e8, "ma"), metavar="MA", help="a current limit")
    option(
        "--channels",
        type=int,
        choices=(3, 4),
        help="4 if the sender's pixels are RGBW (default: as its packets say)",
    )
    option(
        "--start-channel",
        type=count_up_to(1 << 32),
        default=1,
        metavar="N",
        help="the sender's number for this strip's first channel (default 1)",
    )
    option(
        "--port", type=count_up_to(65535, 0), default=PORT, help=f"the UDP port (default {PORT})"
    )
    option(
        "--listen",
        type=_address,
        default="127.0.0.1",
        metavar="ADDRESS",
        help="0.0.0.0 lets other computers send (default: only this one can)",
    )
    option(
        "--allow",
        type=_networks,
        action="extend",
        default=[],
        metavar="ADDRESS",
        help="take packets only from this address or network; may be given again",
    )
    option(
        "--silence",
        type=number_from(0, 86400, "s"),
        default=2.5,
        metavar="S",
        help="go dark after this many seconds without data; 0 for never (default 2.5)",
    )
    option("--frames", type=count_up_to(10**9), metavar="N", help="stop after this many frames")


def main(args: argparse.Namespace) -> int:
    with ExitStack() as stack:
        channels = Channels(args.pixels, args.channels, args.start_channel - 1)
        server = Server(args.listen, args.port, args.allow, channels, args.silence)
        stack.enter_context(closing(server))
        output = open_hardware(args)
        title = f"{args.pixels} {args.variant.name} pixels"
        if output is None:
            stack.enter_context(shared_screen(stack.enter_context(closing(screen_for(Layout())))))
            output, title = VirtualStrip(), title + " on a virtual strip"
        pixels = SK6812(
            output,
            args.pixels,
            variant=args.variant,
            auto_write=False,
            brightness=args.brightness,
            gamma=args.gamma,
            white_mode=args.white_mode or ("auto" if args.variant.kind == "wwa" else None),
            max_ma=args.max_ma,
        )
        with pixels, suppress(KeyboardInterrupt):
            print(f"{title}, taking DDP on {args.listen} port {server.port}. Ctrl-C stops.")
            if args.listen.is_loopback:
                print("Only this computer can send. For others, add --listen 0.0.0.0.")
            elif not args.allow:
                print("Anyone on the network can send. To limit that, add --allow ADDRESS.")
            sys.stdout.flush()
            _serve(server, pixels, args.frames)
    counts = ", ".join(f"{count} {reason}" for reason, count in sorted(server.dropped.items()))
    print(f"Packets dropped: {counts or 'none'}.")
    return 0


def _serve(server: Server, pixels: SK6812, most_frames: int | None) -> None:
    shown = 0
    while shown != most_frames:
        frame = server.next_frame(0.1)
        if frame:
            pixels[:] = _channels(frame, pixels.bpp) if frame.data else 0
            pixels.show()
            shown += bool(frame.data)
        for line in server.adviser.due(time.monotonic()):
            print(line, file=sys.stderr, flush=True)


def _channels(frame: Frame, bpp: int) -> bytes:
    """The frame with ``bpp`` channels. Where there is no W, it is added to the colours."""
    if frame.width == bpp:
        return frame.data
    channels = bytearray(len(frame.data) // frame.width * bpp)
    for channel in range(3):
        plane = frame.data[channel :: frame.width]
        if frame.width == 4:
            plane = bytes(map(min, map(add, plane, frame.data[3::4]), repeat(255)))
        channels[channel::bpp] = plane
    return bytes(channels)
