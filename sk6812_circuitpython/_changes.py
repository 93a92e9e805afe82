"""Checks a change of a strip's light options, and makes it."""

from __future__ import annotations

from micropython import const

from ._options import Options, options_of

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ._basic import BasicStrip, Light


def changed(strip: BasicStrip, changes: dict[str, Any]) -> Options:
    """The options that the strip would have. None puts one back to its default."""
    options = Options(strip)
    options.given.update(options_of(strip).given)
    for name, value in changes.items():
        options.given[name] = _checked(name, value, options)
    for name, value in options.given.items():
        if value is not None:
            setattr(options, name, value)
    order = options.order
    if options.white_mode == "boost":
        options.white_stage = "add"
    elif options.white_mode == "auto" and len(order) == 4:
        options.white_stage = "move"
    elif options.white_mode == "auto" and "R" not in order:
        options.white_stage = "warmth" if "A" in order else "brightest"
    return options


def option_with_work(options: Options) -> str:
    """The name of an option that needs the pipeline; empty if none does."""
    for name, has_work in (
        ("gamma", options.gamma != 1),
        ("max_ma", options.max_ma is not None),
        ("balance", min(options.balance or (1,)) < 1),
        ("dither", options.dither or options.fine_levels),
        ("bpp", options.bpp < len(options.order)),
        ("white_mode", options.white_stage not in ("", "brightest")),
    ):
        if has_work:
            return name
    return ""


def use(strip: BasicStrip, options: Options, light: Light | None) -> None:
    options_of(strip).is_outdated = True
    strip._sk_options, strip._sk_light = options, light
    level = 1.0 if light else strip.brightness
    # The PixelBuf dims in 256ths, and for auto_write it sends a frame when they change.
    if int(level * 256) != int(strip._sk_dimming * 256):
        strip._sk_dimming = level
    elif strip.auto_write:
        strip.show()


def _checked(name: str, value: Any, options: Options) -> object:
    if value is None and name not in ("gamma", "dither"):
        return None
    allowed = _allowed(name, options)
    if type(value) in (int, float) and type(allowed) is tuple and allowed[0] <= value <= allowed[1]:
        return float(value)
    if type(value) in (str, bool) and type(allowed) is list and value in allowed:
        return value
    from ._arguments.light import read_option

    return read_option(name, value, allowed, options.order, options.n)


def _allowed(name: str, options: Options) -> Any:
    """An option's range as a tuple, or its choices as a list; None if it has neither."""
    if name == "max_ma":
        from ._chips import figures_of

        return options.n * figures_of(options.variant, options.order).idle_ma, 100000000
    is_rgbw = len(options.order) == 4
    return {
        "white_mode": ["direct", "auto"] + ["boost"] * is_rgbw,
        "white_kelvin": (1500, 15000) if is_rgbw else None,
        "gamma": (0.1, 10),
        "dither": [False, True, "space"],
        "fine_levels": [True],
    }.get(name)
