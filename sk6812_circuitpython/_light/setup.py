"""Takes a strip's light options, and gives it the pipeline that they need."""

from __future__ import annotations

from .._sheets import kind_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def changed(
    strip: Any, sheet: Any, options: Any, changes: Any, before: Any, stages: Any = None
) -> tuple[dict[str, Any], Any]:
    """A copy of the options with these changes, and their pipeline: None if they need none."""
    kind, n = kind_of(sheet.order), len(strip)
    owns_white = strip.bpp < len(sheet.order)
    options = options.copy()
    for name, value in changes.items():
        allowed: Any = None
        if name == "white_mode":
            allowed = ("direct", "auto", "boost") if kind == "rgbw" else ("direct", "auto")
            plain = value is None or value in allowed
        elif name == "dither":
            plain = type(value) is bool
        else:
            if name == "gamma":
                allowed = (0.1, 10)
            elif name == "max_ma":
                allowed = (n * sheet.idle_ma, 100000000)
            elif name == "white_kelvin" and kind == "rgbw":
                allowed = (1500, 15000)
            plain = allowed and type(value) in (int, float) and allowed[0] <= value <= allowed[1]
            value = float(value) if plain else value
            plain = plain or value is None and name in options and name != "gamma"
        if not plain:
            from .._options.light import read

            value = read(name, value, allowed, strip)
        options[name] = value
    options["white_kelvin"] = options["white_kelvin"] or sheet.tint_k
    mode = options["white_mode"] or ("auto" if owns_white or kind == "white" else "direct")
    options["white_mode"] = mode

    stage = "add" if mode == "boost" or owns_white else ""
    if mode == "auto":
        stage = {"rgbw": "move", "wwa": "warmth", "white": "brightest"}.get(kind, "")
    scaled = min(options["balance"] or (1,)) < 1 or options["max_ma"] is not None
    if not (stage or scaled or options["dither"] or options["gamma"] != 1):
        return options, None
    from .pipeline import Pipeline

    pipeline = Pipeline(strip, sheet, options, stage, before)
    if stages is None and n < 48:  # Too short for a faster way to gain.
        from .loops import LoopStages

        pipeline.stages = LoopStages(pipeline, n)
    else:
        from .long_strips import stages_for

        pipeline.stages = (stages or stages_for)(pipeline)
    return options, pipeline
