"""The colour that makes a strip show a screen's colour."""

from __future__ import annotations

from micropython import const

from .._arguments.values import light_level
from .._chips import kind_of
from .._options import Options
from .kelvin import black_body, dies_of
from .whites import parts_for, with_white_left_to_the_driver

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._chips import Die

_TO_XYZ = ((0.4124, 0.3576, 0.1805), (0.2126, 0.7152, 0.0722), (0.0193, 0.1192, 0.9505))
# A screen's pure green is paler than an LED's, but nobody wants red mixed into it. So a colour goes
# over to the LEDs' own as its second channel falls below this much of its first.
_NEARLY_PURE = 0.18


def color_of(options: Options, color: object, level: float) -> tuple[int, ...]:
    from .._arguments.lamp import read_color

    parts, strength = parts_of(options, read_color(color, is_srgb=True))
    light = strength * light_level(level)
    return tuple([int((part * light) ** (1 / options.gamma) * 255 + 0.5) for part in parts])


def parts_of(options: Options, color: Sequence[int]) -> tuple[Sequence[float], float]:
    """The strip's colour at its fullest, from 0 to 1 and before gamma, and how much to show."""
    if not any(color):
        return [0] * options.bpp, 0
    linear = [v / 3294.6 if v <= 10 else ((v / 255 + 0.055) / 1.055) ** 2.4 for v in color]
    xyz = [sum([a * b for a, b in zip(row, linear)]) for row in _TO_XYZ]
    kind = kind_of(options.order)
    if "rgb" not in kind:
        return parts_for(options, _nearest_kelvin(xyz)), max(linear)

    purity = max(1 - sorted(color)[1] / max(color) / _NEARLY_PURE, 0)

    def solve(dies: tuple[Die, ...]) -> list[float]:
        exact, own = _drives(xyz, dies), [part / max(linear) for part in linear] + [0]
        return [a / max(exact) * (1 - purity) + b * purity for a, b in zip(exact, own)]

    dies = dies_of(options.variant, kind, options.white_kelvin)
    if options.bpp < len(dies) and options.white_stage:
        return with_white_left_to_the_driver(dies, options, solve), max(linear)
    drives = solve(dies[: options.bpp])
    return [drive / max(drives) for drive in drives], max(linear)


def _drives(xyz: Sequence[float], dies: tuple[Die, ...]) -> list[float]:
    """With as much as can be on a white die. What lies beyond the dies is left out."""
    lights = [(x / y * most, most, (1 - x - y) / y * most) for x, y, most in dies]
    drives = [max(drive, 0) for drive in _mix_of(lights, xyz)]
    if len(dies) == 3:
        return drives
    white = _mix_of(lights, lights[3])
    amount = min([drive / part for drive, part in zip(drives, white) if part > 0])
    return [max(drive - amount * part, 0) for drive, part in zip(drives, white)] + [amount]


def _mix_of(lights: Sequence[Sequence[float]], wanted: Sequence[float]) -> list[float]:
    """How much of each of the first three lights makes this one, by Cramer's rule."""
    a, b, c = lights[:3]
    whole = _volume(a, b, c)
    return [_volume(*three) / whole for three in ((wanted, b, c), (a, wanted, c), (a, b, wanted))]


def _volume(a: Sequence[float], b: Sequence[float], c: Sequence[float]) -> float:
    return sum([a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for i in range(3)])


def _nearest_kelvin(xyz: Sequence[float]) -> float:
    scale = xyz[0] + 15 * xyz[1] + 3 * xyz[2]
    u, v = 4 * xyz[0] / scale, 6 * xyz[1] / scale

    def distance(mireds: float) -> float:
        white_u, white_v = black_body(1e6 / mireds)
        return (white_u - u) ** 2 + (white_v - v) ** 2

    nearest: float = min(range(70, 1001, 62), key=distance)
    for step in (31, 16, 8, 4, 2, 1):
        nearest = min(max(nearest - step, 67), nearest, min(nearest + step, 1000), key=distance)
    return 1e6 / nearest
