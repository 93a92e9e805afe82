"""Which strip is this? A few dim patterns, a few questions, and the line to paste."""

from __future__ import annotations

from micropython import const

from ._basic import Variant

try:
    from ._arguments.orders import is_order
    from ._chips import kind_of, wire_slots
    from ._pins import a_bus, this_board
    from ._strip import SK6812
    from .variants import get
except (MemoryError, ImportError):
    raise RuntimeError("this board is too small for identify") from None

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .outputs import Destination

    Ask = Callable[[str], str]
    Say = Callable[[str], object]

_DIM = 40
# Each answer's letter, and the words for it. In "warm white" or "bluish white", white wins.
_COLORS = (
    ("-", "nothing n none no off dark black"),
    ("W", "white w warm cool cold"),
    ("A", "amber a orange yellow"),
    ("R", "red r"),
    ("G", "green g"),
    ("B", "blue b"),
)
_LEDS = (("1", "first 1 1st"), ("2", "second 2 2nd"), ("=", "same neither both equal"))
_YES_NO = (("n", "no n nope wrong"), ("y", "yes y yeah ok right"))
_WHITES = (
    (3000, "warm w ww"),
    (4500, "neutral natural n nw"),
    (6500, "cool cold daylight c cw"),
)
_NOT_KNOWN = "no not nothing none unknown know dunno unsure"

_NO_LIGHT = """Nothing lit, so no data reaches the first LED. Check the wiring:
- The data wire goes to DIN, the end that the arrows point away from.
- The strip has 5 V, and its ground is joined to the board's ground.
- The wire is on the pin that you named (MOSI, for SPI).
- A 3.3 V board may need a level shifter, such as a 74AHCT125."""
_NO_MATCH = """Those answers fit no strip, so the data probably arrives damaged. Check the wiring:
- The strip's ground is joined to the board's ground.
- The data wire is short, with a resistor of about 500 ohms at the strip.
- A 3.3 V board may need a level shifter, such as a 74AHCT125.
Then try again, looking only at the LED nearest the wires."""


def identify(
    pin: Destination,
    n: int = 8,
    *,
    ask: Callable[[str], str] | None = None,
    say: Callable[[str], object] = print,
    confirm: bool | None = None,
) -> dict[str, str | int] | None:
    """Ask a few questions, and print the code that makes the strip. At the REPL::

        import board
        from sk6812_circuitpython.identify import identify
        identify(board.GP0, 30)

    :param pin: A pin, an SPI bus or an output, as for ``SK6812``.
    :param n: The number of pixels, for the printed line. A guess will do.
    :param ask: What asks a question and returns the answer; by default ``input``.
    :param say: What shows a line of text.
    :param confirm: Whether to end by showing the answer on the strip, and asking if it looks
        right. The default is to do so unless ``ask`` is given.
    :return: The keyword arguments for ``SK6812``, or None if the answers fit no strip.
    """
    confirm = ask is None if confirm is None else confirm
    ask = ask or input
    # The narrower T0H suits plain white chips too, so every variant reads this signal.
    any_chip = Variant("unknown", order="RGBW", t0h_ns=(250, 350))
    with SK6812(pin, 4 if n in (1, 2, 3) else n, variant=any_chip, auto_write=False) as pixels:
        say("Look at the first LED, the one nearest the wires. Ignore all the others.")
        seen = ""
        for byte in range(4):  # On a three-channel strip the fourth belongs to the next LED.
            _light(pixels, (byte,))
            question = "What does the first LED show: red, green, blue, amber, white or nothing? "
            seen += _answer(ask, say, f"{byte + 1}. {question}", _COLORS)
        order = _order(seen, pixels, ask, say)
        if confirm and is_order(order) and not _looks_right(order, pixels, ask, say):
            order = ""

    if not is_order(order):
        say(_NO_LIGHT if seen == "----" else _NO_MATCH)
        return None
    found: dict[str, str | int] = {"variant": kind_of(order)}
    source = _source_for(pin)
    line = f'pixels = SK6812({source}, {n}, variant="{kind_of(order)}"'
    if order != get(kind_of(order)).order.replace("WAW", "CAW"):
        found["pixel_order"] = order
        line += f', pixel_order="{order}"'
    white_kelvin = _white_kelvin(ask, say) if len(order) == 4 else None
    if white_kelvin:
        found["white_kelvin"] = white_kelvin
        line += f", white_kelvin={white_kelvin}"
    say("This is your strip. Paste:")
    say("import board, busio" if "busio." in source else "import board")
    say("from sk6812_circuitpython import SK6812")
    if source.startswith("PIOOutput"):
        say("from sk6812_circuitpython.outputs.pio import PIOOutput")
    say(line + (")  # With your bus's pins." if "busio." in source else ")"))
    return found


def _light(pixels: SK6812, wire_bytes: tuple[int, ...]) -> None:
    for pixel in range(min(len(pixels), 4)):
        pixels[pixel] = [_DIM if 4 * pixel + i in wire_bytes else 0 for i in range(4)]
    pixels.show()


def _answer(ask: Ask, say: Say, question: str, choices: tuple[tuple[str, str], ...]) -> str:
    while True:
        words_typed = _words(ask(question))
        for letter, spellings in choices:
            for word in words_typed:
                # A lone letter is an answer, but the "a" of "a red one" is not.
                if word in spellings.split() and (len(word) > 1 or len(words_typed) == 1):
                    return letter
        say("Please type one of: " + ", ".join([choice[1].split()[0] for choice in choices]))


def _order(seen: str, pixels: SK6812, ask: Ask, say: Say) -> str:
    """The wire order that the answers point to. It may be one that no strip has."""
    if seen[3] != "-":
        four = seen.replace("A", "W")  # A warm white die is easily called amber.
        return four if is_order(four) else ""
    dies = seen[:3]
    if dies in ("WWW", "AAA"):
        return "WWW"
    if dies.count("W") + dies.count("A") < 3:
        return dies
    # Two of the dies got one name. People judge a tint far better side by side.
    twins = "W" if dies.count("W") == 2 else "A"
    first, second = dies.find(twins), dies.rfind(twins)
    _light(pixels, (first, 3 + second))
    question = "5. Which LED is bluer, or less orange: the first or the second? "
    bluer = _answer(ask, say, question, _LEDS)
    if bluer == "=":
        return ""
    order = ["A" if twins == "W" else "C"] * 3
    pair = "CW" if twins == "W" else "WA"
    order[first], order[second] = (pair[0], pair[1]) if bluer == "1" else (pair[1], pair[0])
    return "".join(order)


def _looks_right(order: str, pixels: SK6812, ask: Ask, say: Say) -> bool:
    """Light one die of each of the first LEDs, as a strip of this order would."""
    slots = wire_slots(order)
    _light(pixels, tuple([led * len(slots) + slot for led, slot in enumerate(slots)]))
    looks = {"wwa": "cool white, amber, warm white", "white": "all white"}.get(kind_of(order))
    looks = looks or "red, green, blue" + ", white" * (len(order) == 4)
    question = f"The first {len(slots)} LEDs should now be {looks}. Are they, yes or no? "
    try:
        return _answer(ask, say, question, _YES_NO) == "y"
    except EOFError:  # The answers came from a file, with none for this.
        return True


def _white_kelvin(ask: Ask, say: Say) -> int | None:
    """Nobody can judge a white by eye, so this asks what was bought. None if that is not known."""
    for _ in range(2):
        try:
            typed = ask("Which white was it sold as: warm, neutral or cool (Enter if not known)? ")
        except (EOFError, StopIteration, LookupError):  # A list of answers has none for this.
            return None
        words = _words(typed)
        for word in words:
            if word.rstrip("k").isdigit() and 1500 <= int(word.rstrip("k")) <= 15000:
                return int(word.rstrip("k"))
        for kelvin, spellings in _WHITES:
            if any(word in spellings.split() for word in words):
                return kelvin
        if not words or any(word in _NOT_KNOWN.split() for word in words):
            return None
        say("Please type warm, neutral or cool, or its kelvin, such as 3000")
    return None


def _words(typed: str) -> list[str]:
    return "".join([c if c.isalpha() or c.isdigit() else " " for c in typed]).lower().split()


def _source_for(pin: Destination) -> str:
    """How a script spells ``pin``, as far as that can be told."""
    board = this_board()
    if hasattr(pin, "try_lock"):
        return a_bus()
    if str(pin).replace("PIOOutput(", "").startswith("board."):
        return str(pin)
    # Blinka's pins do not know their names.
    for name in sorted(dir(board), key=lambda name: not name[1:].isdigit()):
        if name[0] != "_" and getattr(board, name) is pin:
            return "board." + name
    return "pin"
