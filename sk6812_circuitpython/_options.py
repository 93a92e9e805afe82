"""Checks the light options, and sets up a pipeline when one of them needs it."""

from __future__ import annotations

from ._arguments import flag, number
from .outputs import _CPYTHON

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._pipeline import Pipeline
    from .variants import Variant

# For each kind of strip: its white modes, the default first, and the stage that each one needs.
_MODES = {
    "rgb": (("direct", None), ("auto", None)),
    "rgbw": (("direct", None), ("auto", "move"), ("boost", "add")),
    "wwa": (("direct", None), ("auto", "warmth")),
    "white": (("auto", "brightest"), ("direct", None)),
}


def reconfigure(
    variant: Variant,
    order: str,
    n: int,
    options: dict[str, Any],
    name: str,
    value: Any,
    pipeline: Pipeline | None,
) -> tuple[dict[str, Any], Pipeline | None]:
    """The options with one changed, and the pipeline for them. An error changes nothing."""
    new = options.copy()
    new[name] = value
    new["white_mode"], stage = _white_mode(variant, new["white_mode"])
    new["gamma"] = number("gamma", new["gamma"], 0.1, 10)
    new["dither"] = flag("dither", new["dither"])
    if new["white_kelvin"] is not None:
        if variant.kind != "rgbw":
            raise ValueError(
                f"white_kelvin describes the W die of an RGBW strip, not a {variant.name} strip: "
                "leave it out, and ask for a white with pixels.kelvin()"
            )
        new["white_kelvin"] = number("white_kelvin", new["white_kelvin"], 1500, 15000)
    if new["balance"] is not None:
        new["balance"] = _balance(new["balance"], len(order))
    if new["max_ma"] is not None:
        new["max_ma"] = _budget(new["max_ma"], n, variant.idle_ma)

    scaled = min(new["balance"] or (1,)) < 1 or new["max_ma"] is not None
    if not (stage or scaled or new["dither"] or new["gamma"] != 1):
        return new, None
    if pipeline is None:
        if _CPYTHON:
            from ._bulk.stages import BulkStages as Stages
        else:
            from ._stages import Stages  # type: ignore[assignment]
        from ._pipeline import Pipeline

        pipeline = Pipeline(variant, order, n, Stages)
    pipeline.configure(new, stage)
    return new, pipeline


def _white_mode(variant: Variant, typed: Any) -> tuple[str, str | None]:
    modes = _MODES[variant.kind]
    for mode in modes:
        if typed is None or isinstance(typed, str) and typed.strip().lower() == mode[0]:
            return mode
    choices = " or ".join([repr(mode[0]) for mode in modes])
    raise ValueError(f"white_mode on a {variant.name} strip must be {choices}, not {typed!r}")


def _balance(factors: Any, bpp: int) -> tuple[float, ...]:
    try:
        fits = len(factors) == bpp and not isinstance(factors, (str, dict, set))
    except TypeError:
        fits = False
    if not fits:
        raise ValueError(f"balance must be {bpp} factors, one for each channel, not {factors!r}")
    hint = ": leave the weakest channel at 1 and turn the others down"
    return tuple([number("each factor of balance", factor, 0, 1, hint) for factor in factors])


def _budget(typed: Any, n: int, idle_ma: float) -> float:
    max_ma = number("max_ma", typed, 0, 100000000, ": use None for no limit")
    if max_ma < n * idle_ma:
        raise ValueError(
            f"max_ma={typed} is under the {n * idle_ma:g} mA that these {n} pixels draw when "
            "dark. Raise it; the unit is milliamps, so 2 A is max_ma=2000"
        )
    return max_ma
