"""Joins a SAMD21's basic strip to the modules that SK6812 uses, as far as they fit."""

from __future__ import annotations

from micropython import const

from ._basic import load

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ._basic import BasicStrip

_OPTIONS = ("white_mode", "white_kelvin", "gamma", "balance", "max_ma", "dither")


def read(strip: BasicStrip, name: str, *value: object) -> object:
    """An attribute of the strip. With a ``value``, that option is set first."""
    if value:
        _set(strip, name, value[0])
    if name in _OPTIONS:
        return getattr(load("_options").options_of(strip), name)
    if name in ("_sk_sender", "_sk_sent"):  # These are set when they are needed.
        return None
    if name == "write":
        return strip.show
    if name == "variant":
        return load("variants")._of(strip)
    if name == "current_ma":
        # A copy of each frame takes 3 bytes a pixel, so it is kept only once a script asks.
        strip._sk_frame = strip._sk_frame or bytearray(strip._sk_sent or len(strip) * strip.bpp)
        return load("_light.current").current_of(strip)
    if name in ("timing_report", "srgb"):
        raise RuntimeError("this board is too small for " + name)
    raise AttributeError(name)


def _set(strip: BasicStrip, name: str, value: object) -> None:
    changes = load("_changes")
    try:
        options = changes.changed(strip, {name: value})
    except (MemoryError, ImportError):
        options = None
    if not options or changes.option_with_work(options):
        raise RuntimeError("this board is too small for " + name)
    light = load("_white").PlainWhite(strip._sk_frame) if options.white_stage else None
    changes.use(strip, options, light)


def start(strip: BasicStrip, pin: Any, options: dict[str, object]) -> None:
    """Take the constructor's other arguments, and connect the strip."""
    timing, background = options.pop("timing", "safe"), options.pop("background", False)
    for name, value in options.items():
        if name not in _OPTIONS:
            raise load("_arguments.strip").no_such_argument(name)
        if value != read(strip, name):
            read(strip, name, value)
    if strip.bpp < len(strip.byteorder):
        raise RuntimeError("this board is too small for bpp=3")
    is_plain = (timing, background) == ("safe", False) and not hasattr(pin, "write")
    if is_plain and getattr(strip._sk_variant, "reset_us", 0) <= 2900:  # The port keeps that gap.
        strip._sk_claim(pin)
    else:
        variant, sending = read(strip, "variant"), load("outputs._sender")
        try:
            output = sending.start(pin, variant, len(strip), strip.byteorder, timing, background)
            sending.Sender(strip, output)
        except MemoryError:
            raise RuntimeError("this board is too small for this output") from None


def stop(strip: BasicStrip) -> None:
    strip._sk_sender.stop(strip.show)
