"""A strip's length, and arguments that it does not have."""

MAX_PIXELS = 65536
_ARGUMENTS = (
    "variant pixel_order bpp brightness auto_write timing background white_mode white_kelvin "
    + "gamma balance max_ma dither"
)


def pixel_count(n: object) -> int:
    if isinstance(n, bool) or not (isinstance(n, int) or hasattr(n, "__index__")):
        from .._pins import a_pin

        raise TypeError(
            f"n must be a whole number of pixels, not {n!r}. "
            + f"The pin comes first: SK6812({a_pin()}, 30)"
        )
    count = int(n)
    if not 1 <= count <= MAX_PIXELS:
        raise ValueError(f"n must be from 1 to {MAX_PIXELS} pixels, not {n}")
    return count


def no_such_argument(name: str) -> Exception:
    return TypeError(f"SK6812 has no argument {name!r}: {_advice_on(name)}")


def _advice_on(typed: str) -> str:
    """Names the argument that has the most pairs of neighbouring letters in common with it."""
    if typed in ("frequency", "reset_time", "bit0", "bit1"):
        return "the variant decides the timing, so leave it out"
    typed = typed.lower()
    pairs = [typed[i : i + 2] for i in range(len(typed) - 1)]
    shared, _, nearest = max(
        [(sum([pair in name for pair in pairs]), -len(name), name) for name in _ARGUMENTS.split()]
    )
    return f"did you mean {nearest}?" if 2 * shared >= len(typed) - 1 > 1 else "leave it out"
