"""identify, with a user who looks at the chain model."""

import re
from itertools import permutations

import pytest

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.identify import identify
from sk6812_tools import VirtualStrip

from support.wire import Bus, Recorder

ORDERS = ["".join(order) for dies in ("RGB", "RGBW", "CAW") for order in permutations(dies)]
STRIPS = [(None, order) for order in ORDERS + ["WWW"]]
STRIPS += [("5050", "GRB"), ("mini-e", "GRB"), ("side-a", "RGB")]


def looking_at(strip, order, warm_looks, questions):
    names = {"R": "red", "G": "green", "B": "blue", "W": warm_looks, "C": "white", "A": "amber"}
    dies = "CAW" if "C" in order else "RGBW" if "R" in order else "WWW"

    def lit(led):
        return "".join(die for die, level in zip(dies, strip.leds[led]) if level)

    def ask(question):
        questions.append(question)
        assert max(map(max, strip.leds)) <= 64, "the patterns are dim"
        if "bluer" in question:
            return "first" if "CWA".index(lit(0)) < "CWA".index(lit(1)) else "second"
        return names.get(lit(0), "nothing")

    return ask


@pytest.mark.parametrize("warm_looks", ["white", "amber"])
@pytest.mark.parametrize("variant, order", STRIPS)
def test_the_printed_line_drives_the_strip(variant, order, warm_looks):
    strip, questions, said = VirtualStrip(variant, 5, order), [], []
    found = identify(strip, 5, ask=looking_at(strip, order, warm_looks, questions), say=said.append)
    assert len(questions) <= 5 and not strip.violations and not any(map(any, strip.leds))

    script = {"SK6812": SK6812, "pin": strip}
    exec(said[-1], script)
    color = (7, 7, 7) if order == "WWW" else (1, 2, 3, 4)[: len(order)]
    script["pixels"].fill(color)
    assert strip.leds == [color] * 5 and script["pixels"].variant.name == found["variant"]


def answering(*answers, pin=None):
    typed, said = iter(answers), []
    found = identify(pin or Recorder(), 30, ask=lambda _: next(typed), say=said.append)
    return found, "\n".join(said)


def test_answers_as_people_type_them():
    found, said = answering(" Green!\r", "", "purple", "a red one", "B", "warm white", pin=Bus())
    assert found == {"variant": "rgbw"} and said.count("Please type one of") == 2
    assert said.endswith('pixels = SK6812(board.SPI(), 30, variant="rgbw")')


def test_the_line_names_the_pin(pins):
    assert "SK6812(board.D6, 30" in answering("g", "r", "b", "n", pin=pins.board.D6)[1]


@pytest.mark.parametrize(
    "answers, advice",
    [
        ("n n n n", "DIN"),
        ("r r b n", "damaged"),
        ("g r b g", "damaged"),
        ("g r w n", "damaged"),
        ("w w w w", "damaged"),
        ("g n b n", "damaged"),
        ("w a w n same", "damaged"),
    ],
)
def test_contradictions_get_wiring_advice(answers, advice):
    found, said = answering(*answers.split())
    assert found is None and re.search(f"(?s){advice}.*ground.*level shifter", said)
    assert "SK6812(" not in said


def test_ctrl_c_blanks_the_strip():
    def interrupt(question):
        raise KeyboardInterrupt

    output = Recorder()
    with pytest.raises(KeyboardInterrupt):
        identify(output, ask=interrupt)
    assert any(output.frames[0]) and not any(output.frames[-1]) and output.released == 1


@pytest.mark.parametrize(
    "answers, kelvin",
    [(["Warm white"], 3000), (["natural"], 4500), (["blue?", " COOL\r"], 6500), (["2700K"], 2700)]
    + [([""], None), ([], None), (["I don't know"], None), (["?x", "?x"], None)],
)
def test_it_asks_which_white_an_rgbw_strip_was_sold_as(answers, kelvin):
    found, said = answering("g", "r", "b", "w", *answers)
    assert found.get("white_kelvin") == kelvin
    assert said.endswith(f"white_kelvin={kelvin})" if kelvin else 'variant="rgbw")')
