"""Prints docs/api.md, from the docstrings. `make reference` saves it."""

import ast
import re
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
DRIVER = "sk6812_circuitpython"
HEAD = """# API reference

<!-- `make reference` writes this page from the docstrings. Edit those. -->

What is not on this page is private."""

# Each heading, its first words, and its entries. An entry is the module that a script imports
# from, a name, and the files that define it where that is elsewhere.
SECTIONS = [
    (
        "The strip",
        "The package also exports `NeoPixel`, another name for `SK6812`, and the orders `GRB`, "
        "`RGB`, `BGR`,\n`GRBW`, `RGBW`, `WAW` and `WWW`.",
        [
            (DRIVER, "SK6812", f"{DRIVER}/_strip.py"),
            (DRIVER, "NeoPixel_SPI", f"{DRIVER}/_neopixel_spi.py"),
        ],
    ),
    (
        "Drawing",
        "",
        [
            (f"{DRIVER}.canvas", "Canvas"),
            *[
                (f"{DRIVER}.canvas", name, f"{DRIVER}/canvas/_palette.py")
                for name in ("Palette", "RAINBOW", "HEAT")
            ],
        ],
    ),
    ("A lamp", "", [(f"{DRIVER}.lamp", "Lamp")]),
    (
        "Variants",
        "",
        [
            (DRIVER, "Variant", f"{DRIVER}/_basic.py"),
            (f"{DRIVER}.variants", "get"),
            (f"{DRIVER}.variants", "NAMES"),
            (f"{DRIVER}.identify", "identify"),
        ],
    ),
    (
        "Timing",
        "",
        [
            (DRIVER, "Timing", f"{DRIVER}/timing.py"),
            (f"{DRIVER}.report", "TimingReport"),
            (f"{DRIVER}.timing", "Signal"),
        ],
    ),
    (
        "Outputs",
        "",
        [
            (f"{DRIVER}.outputs", "Output"),
            (f"{DRIVER}.outputs.pio", "PIOOutput"),
            (f"{DRIVER}.outputs.spi", "SPIOutput"),
            (f"{DRIVER}.outputs.split", "Split"),
            (f"{DRIVER}.outputs.wire", "Wire"),
            (f"{DRIVER}.outputs.ddp", "DDPOutput"),
            (f"{DRIVER}.outputs.pin", "PinOutput"),
        ],
    ),
    (
        "Animations",
        "",
        [
            (f"{DRIVER}.animation", "adapt"),
            (f"{DRIVER}.animation", "AdaptedPixels", f"{DRIVER}/animation/_adapter.py"),
            *[
                (f"{DRIVER}.animation", name, f"{DRIVER}/animation/_effects.py")
                for name in ("KelvinFade", "Sunrise", "Candle")
            ],
        ],
    ),
    (
        "For programs written for rpi_ws281x",
        "These are for a Raspberry Pi, not for a board.",
        [
            (f"{DRIVER}.rpi_ws281x", name)
            for name in ("PixelStrip", "Adafruit_NeoPixel", "Color", "RGBW", "ws")
        ],
    ),
    (
        "Virtual LEDs",
        "These are for a computer, not for a board.",
        [
            ("sk6812_tools", "VirtualStrip", "sk6812_tools/_virtual.py"),
            ("sk6812_tools", "Chain", "sk6812_tools/_chain.py"),
            ("sk6812_tools", "Violation", "sk6812_tools/_chain.py"),
        ],
    ),
]
# The driver makes these, and hands them to a script.
NOT_MADE_BY_SCRIPTS = ("TimingReport", "PinOutput", "AdaptedPixels", "Violation")
# Only their constructors are for scripts.
WITHOUT_MEMBERS = ("Wire", "AdaptedPixels")
BASES = {"SK6812": [("_cpython.py", "PixelBuf"), ("_basic.py", "BasicStrip")]}
OPERATORS = {
    "__len__": "len(pixels)",
    "__getitem__": "pixels[index]",
    "__setitem__": "pixels[index] = color",
}


def markdown(docstring: str) -> str:
    """Docstrings are written as Adafruit's are, in reStructuredText."""
    text = re.sub(r":\w+:`(?:~[\w.]+\.)?([\w.]+)`", r"`\1`", docstring).replace("``", "`")
    text = re.sub(
        r"::\n\n((?:    .*(?:\n|$)|\n(?=    ))+)",
        lambda found: f":\n\n```py\n{textwrap.dedent(found[1]).rstrip()}\n```\n",
        text,
    )
    text = re.sub(r"(?m)^:param (\w+):", r"- `\1`:", text)
    text = re.sub(r"(?m)^:return:", "- it returns:", text)
    return re.sub(r"(?m)^:ivar (\w+):", r"- attribute `\1`:", text).rstrip()


def documented(body: list[ast.stmt]) -> dict[str, tuple[ast.stmt, str]]:
    """Each definition that has a docstring, or a string after it."""
    found = {}
    for node, after in zip(body, [*body[1:], None]):
        if isinstance(node, (ast.FunctionDef, ast.ClassDef)):
            if docstring := ast.get_docstring(node):
                found[node.name] = node, docstring
        elif isinstance(node, (ast.Assign, ast.AnnAssign)) and isinstance(after, ast.Expr):
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            if isinstance(after.value, ast.Constant):
                found[ast.unparse(target)] = node, after.value.value
    return found


def find(path: Path, name: str) -> tuple[ast.stmt, str]:
    tree = ast.parse(path.read_text("utf-8"))
    node, docstring = documented(tree.body)[name]
    numbers = {
        ast.unparse(each.targets[0]): each.value
        for each in tree.body
        if isinstance(each, ast.Assign) and isinstance(each.value, ast.Constant)
    }
    for arguments in [each for each in ast.walk(node) if isinstance(each, ast.arguments)]:
        for defaults in (arguments.defaults, arguments.kw_defaults):
            defaults[:] = [numbers.get(getattr(each, "id", ""), each) for each in defaults]
    return node, docstring


def call(name: str, function: ast.FunctionDef) -> str:
    arguments = function.args
    arguments.args = [each for each in arguments.args if each.arg != "self"]
    for place in ("vararg", "kwarg"):  # Some are there only to explain a mistake.
        extra = getattr(arguments, place)
        if extra and "NoReturn" in ast.unparse(extra.annotation):
            setattr(arguments, place, None)
    for each in ast.walk(arguments):
        if isinstance(each, ast.arg):
            each.annotation = None
    return f"{name}({ast.unparse(arguments)})".replace("'", '"')


def members(body: list[ast.stmt], described: list[str]) -> list[str]:
    parts = []
    for name, (node, docstring) in documented(body).items():
        if name in OPERATORS:
            name = OPERATORS[name]
        elif name.startswith("_") or name in described:
            continue
        elif isinstance(node, ast.FunctionDef) and not node.decorator_list:
            name = call(name, node)
        parts.append(f"**`{name}`**\\\n{markdown(docstring)}")
    return parts


def entry(module: str, name: str, place: str = "") -> list[str]:
    path = ROOT / module.replace(".", "/")
    path = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
    node, docstring = find(ROOT / place if place else path, name)
    lines, body = [f"from {module} import {name}"], []
    if isinstance(node, ast.FunctionDef):
        lines.append(call(name, node))
    elif isinstance(node, ast.ClassDef):
        bases = [find(ROOT / DRIVER / file, base)[0] for file, base in BASES.get(name, ())]
        body = [member for each in (*bases, node) for member in each.body]
        made_by = [each for each in node.body if getattr(each, "name", "") == "__init__"]
        lines += [call(name, each) for each in made_by if name not in NOT_MADE_BY_SCRIPTS]
    usage = [textwrap.fill(line, 96, subsequent_indent="    ") for line in lines]
    parts = [f"### {name}", "\n".join(["```py", *usage, "```"]), markdown(docstring)]
    # A strip's options are arguments and attributes both, and are described as arguments.
    options = re.findall(r":param (\w+):", docstring) if name == "SK6812" else []
    options = [option for option in options if option not in ("pin", "n", "variant", "bpp")]
    return parts + members([] if name in WITHOUT_MEMBERS else body, options)


def main() -> None:
    parts = [HEAD]
    for heading, words, entries in SECTIONS:
        parts += [f"## {heading}", words]
        for each in entries:
            parts += entry(*each)
    print("\n\n".join(filter(None, parts)))


if __name__ == "__main__":
    main()
