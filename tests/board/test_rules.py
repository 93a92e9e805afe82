"""Reads board code for what a desktop interpreter accepts and some board does not."""

import ast
import io
import re
import tokenize

import pytest

from support import ROOT

DRIVER = ROOT / "sk6812_circuitpython"
BOARD_FILES = [
    path
    for path in sorted(DRIVER.rglob("*.py"))
    if not {"_cpython", "_cpython.py", "rpi_ws281x.py"} & set(path.parts)
]
# These run only where ulab does, and slice its arrays.
ARRAY_FILES = ("arrays.py", "white_arrays.py", "_array_encoder.py", "_brushes.py")
MODULES = """json socket socketpool wifi adafruit_connection_manager adafruit_httpserver
    adafruit_minimqtt __future__ array atexit board digitalio keypad microcontroller micropython
    neopixel_write rainbowio random rp2pio struct sys time adafruit_led_animation adafruit_pixelbuf
    sk6812_circuitpython _pixelmap bitbangio errno gc os supervisor ulab""".split()
ATTRIBUTES = """translate fset monotonic_ns cast __class__ __name__ partition rpartition hex
    bit_length removeprefix removesuffix parse_byteorder _post_brightness_buffer
    _pre_brightness_buffer _bpp _pixel_step errno""".split()
NOT_ON_EVERY_BOARD = r"_?TYPE_CHECKING|_?IS_CPYTHON|.* == .cpython|hasattr\(sys, .platform"
SUPER_METHODS = ("__init__", "fill", "show")


def is_call(node, name):
    return isinstance(node, ast.Call) and getattr(node.func, "id", None) == name


def running_nodes(node):
    """Every node but those of annotations and of branches for checkers or for CPython."""
    yield node
    if isinstance(node, ast.If) and re.match(NOT_ON_EVERY_BOARD, ast.unparse(node.test)):
        for child in node.orelse:
            yield from running_nodes(child)
        return
    for field, value in ast.iter_fields(node):
        if field not in ("annotation", "returns"):
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST):
                    yield from running_nodes(child)


def breaks_language(node):
    if isinstance(node, ast.Import):
        return any(alias.name.split(".")[0] not in MODULES for alias in node.names)
    if isinstance(node, ast.ImportFrom):
        return not node.level and node.module.split(".")[0] not in MODULES
    if isinstance(node, ast.Attribute):
        return node.attr in ATTRIBUTES or ast.unparse(node) == "sys.platform"
    if isinstance(node, (ast.Tuple, ast.List, ast.Set)):
        starred = any(isinstance(item, ast.Starred) for item in node.elts)
        return starred and not isinstance(getattr(node, "ctx", None), ast.Store)
    return (
        (isinstance(node, ast.Slice) and node.step is not None)
        or (isinstance(node, ast.Dict) and None in node.keys)
        or (isinstance(node, ast.arguments) and bool(node.posonlyargs))
        or (isinstance(node, ast.Constant) and type(node.value) is int and node.value >= 2**30)
        or (is_call(node, "next") and len(node.args) > 1)
        or is_call(node, "frozenset")
        or (isinstance(node, ast.Call) and bool(re.search(r"swith\(\(", ast.unparse(node))))
        or type(node).__name__ == "Match"
    )


def breaks_native_pixelbuf(node):
    if isinstance(node, ast.Attribute) and is_call(node.value, "super"):
        return node.attr not in SUPER_METHODS
    return isinstance(node, ast.Call) and ast.unparse(node.func).startswith("PixelBuf.")


def joined_f_strings(source):
    """9.2 cannot compile two in a row, and every version misreads one beside a plain string."""
    skipped = (tokenize.NL, tokenize.COMMENT)
    tokens = [
        t for t in tokenize.generate_tokens(io.StringIO(source).readline) if t.type not in skipped
    ]
    ends, starts = ("STRING", "FSTRING_END"), ("STRING", "FSTRING_START")
    return [
        second.line
        for first, second in zip(tokens, tokens[1:])
        if tokenize.tok_name[first.type] in ends
        and tokenize.tok_name[second.type] in starts
        and ("f" in (first.string[0], second.string[0]) or first.type != tokenize.STRING)
    ]


def tuples_in_pixel_loops(tree):
    """A board's compiler builds the tuple of `a, b, c = x, y, z`: garbage for every pixel."""
    return [
        node
        for loop in ast.walk(tree)
        if isinstance(loop, ast.For) and is_call(loop.iter, "range") and len(loop.iter.args) == 3
        for node in ast.walk(loop)
        if isinstance(node, ast.Assign) and isinstance(node.value, ast.Tuple)
    ]


def faults(source, pure_only=False, arrays=False):
    tree = ast.parse(source)
    found = [node for node in running_nodes(tree) if breaks_language(node)]
    found = [node for node in found if not (arrays and isinstance(node, ast.Slice))]
    found += tuples_in_pixel_loops(tree)
    for node in ast.walk(tree):
        if isinstance(node, ast.ClassDef) and "PixelBuf" in map(ast.unparse, node.bases):
            found += [n for n in ast.walk(node) if breaks_native_pixelbuf(n) and not pure_only]
    return [ast.unparse(node) for node in found] + joined_f_strings(source)


@pytest.mark.parametrize(
    "path", BOARD_FILES + sorted((ROOT / "examples").glob("*.py")), ids=lambda path: path.name
)
def test_board_code_keeps_the_rules(path):
    source = path.read_text("utf-8")
    assert (
        faults(source, pure_only=path.name == "_small_pixelbuf.py", arrays=path.name in ARRAY_FILES)
        == []
    )


@pytest.mark.parametrize(
    "line",
    [
        "from typing import Any",
        "import sk6812_tools",
        "b.translate(t)",
        "b[::3]",
        "(*a, 1)",
        "{**d}",
        "next(it, None)",
        "x = 0xFF000000",
        "time.monotonic_ns()",
        "super().__setitem__(0, 0)",
        "super().brightness",
        "error.errno",
        "text.startswith(('a', 'b'))",
        "x = f'{a}' f'{b}'",
        "x = f'{a}' '{}'",
        "for i in range(0, n, 3): a, b, c = x[i], x[i + 1], x[i + 2]",
        "PixelBuf.fill(self, 0)",
        "self._post_brightness_buffer",
    ],
)
def test_a_broken_rule_is_found(line):
    assert faults(f"class Strip(PixelBuf):\n    def method(self):\n        {line}")
