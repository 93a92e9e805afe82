"""The README and the manual: their code runs, and their tables are true."""

import io
import re
import shlex
import shutil
import sys

import pytest

from sk6812_circuitpython import variants
from sk6812_tools._cli import _parser, main
from sk6812_tools._commands import install, serve

from support import ROOT
from support.drives import PICO, make_drive
from support.linux import under_blinka
from support.manual import FOR_A_PICO, PAGES, SCRIPTS, blocks, libraries_for
from support.processes import run, sk6812
from support.sheets import SHEETS

ANSWERS = "green\nred\nblue\nwhite\nyes\n"  # And no more, as for the earlier releases.
STOCK_PI_4 = {
    "proc/device-tree/model": "Raspberry Pi 4 Model B Rev 1.4",
    "boot/firmware/config.txt": "dtparam=spi=on",
    "dev/spidev0.0": "",
}


def commands(program):
    lines = [
        shlex.split(line, comments=True) for _, block in blocks("sh") for line in block.splitlines()
    ]
    lines = [words[1:] if words[0] == "sudo" else words for words in lines]
    return [words[1:] for words in lines if words[0].endswith(program)]


def table_rows(page):
    rows = re.findall(r"(?m)^\| `([^`]+)` \| (.*) \|$", PAGES[ROOT / "docs" / page])
    return {name: cells.split(" | ") for name, cells in rows if name in SHEETS}


@pytest.mark.parametrize("code", [pytest.param(code, id=name) for name, code in blocks("python")])
def test_a_python_block_runs(code, tmp_path):
    (tmp_path / "code.py").write_text(code, "utf-8")
    result = sk6812("run", tmp_path / "code.py", "--seconds", 5, "--press", stdin=ANSWERS)
    assert result.returncode == 0 and "outside" not in result.stderr, result.stderr
    assert "Nothing lit" not in result.stderr or "fill" not in code


@pytest.mark.parametrize("words", commands("sk6812"), ids=" ".join)
def test_a_command_runs(words, tmp_path):
    args = _parser().parse_args([word.replace("docs/", f"{ROOT}/docs/") for word in words])
    if words[0] in ("doctor", "install", "serve"):  # Run below, on a board and a network of ours.
        assert args.command.__module__.endswith(words[0])
        return
    if getattr(args, "pin", None) or getattr(args, "spi", False):
        few = ["--frames", "2"] if words[0] == "demo" else []
        under_blinka(
            "pi4",
            f"""
            import io, sys
            from sk6812_tools._cli import main
            linux.Ws281x(), linux.Spidev(core_hz=500e6)
            sys.stdin = io.StringIO({ANSWERS!r})
            assert main({words + few!r}) == 0
            """,
        )
        return
    for folder in ("examples", "docs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    result = sk6812(*words, cwd=tmp_path, stdin=ANSWERS)
    assert (result.returncode, result.stderr) == (0, "") and result.stdout


@pytest.mark.parametrize("block", [pytest.param(text, id=name) for name, text in blocks("console")])
def test_a_command_prints_what_the_manual_shows(block, tmp_path, monkeypatch, capsys):
    command, *shown = block.splitlines()
    words = shlex.split(command)[2:]
    if words[0] == "doctor":
        for name, text in STOCK_PI_4.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)
        words += ["--root", str(tmp_path)]
    elif words[0] == "install":
        monkeypatch.setattr(install, "fetch_compiler", lambda version: None)
        words[1] = str(make_drive(tmp_path, monkeypatch, PICO))
    elif words[0] == "serve":
        monkeypatch.setattr(serve, "_serve", lambda *arguments: None)
        words += ["--port", "0"]
    monkeypatch.setattr(sys, "stdin", io.StringIO(ANSWERS))
    monkeypatch.chdir(ROOT)
    main(words)
    printed = capsys.readouterr().out
    for line in shown:  # In this order. Dots stand for anything.
        part = line.removesuffix("...")
        assert part in printed
        printed = printed[printed.index(part) + len(part) :]


@pytest.mark.parametrize("code", [pytest.param(code, id=name) for name, code in SCRIPTS.items()])
def test_a_script_stays_within_what_usb_gives(code, tmp_path):
    (tmp_path / "code.py").write_text(code, "utf-8")
    meter = ROOT / "tests" / "support" / "meter.py"
    result = run(sys.executable, meter, tmp_path / "code.py", stdin=ANSWERS)
    assert (float(result.stdout.split()[-1]) > 500) == ("needs a supply" in code)


@pytest.mark.parametrize("name", FOR_A_PICO)
def test_a_script_fits_the_pico_that_was_wired(name):
    code = re.sub("#.*", "", FOR_A_PICO[name])
    pins = set(re.findall(r"\bboard\.(\w+)", code))
    assert all(re.fullmatch(r"GP\d+|A[012]", pin) for pin in pins)
    assert not pins or ("GP0" in pins and re.search("#.* Pi", FOR_A_PICO[name]))
    assert not pins or re.search("variant=|pixel_order=|identify", code)
    imported = set(re.findall(r"(?m)^(?:import|from) (adafruit_\w+|asyncio)", code))
    assert imported <= libraries_for(name)


@pytest.mark.parametrize("turn", range(16))
def test_the_matrix_recipes_table_mends_any_matrix(turn):
    from adafruit_led_animation.grid import HORIZONTAL, VERTICAL, PixelGrid

    snakes, in_columns, from_right, from_bottom = [turn >> bit & 1 for bit in range(4)]

    def seen(x, y):
        line, along = divmod(PixelGrid(range(64), 8, 8, **options)[x]._ranges[y][0], 8)
        along = 7 - along if snakes and line % 2 else along
        x, y = (line, along) if in_columns else (along, line)
        return 7 - x if from_right else x, 7 - y if from_bottom else y

    options = {"alternating": True, "orientation": HORIZONTAL}
    lines = [[seen(i, 0) for i in range(8)], [seen(0, i) for i in range(8)]]
    if any(len(set(xs)) > 1 and len(set(ys)) > 1 for xs, ys in (zip(*line) for line in lines)):
        options["alternating"] = False
    if seen(0, 0)[0] == seen(7, 0)[0]:
        options["orientation"] = VERTICAL
    options["reverse_y"] = seen(3, 0)[1] == 7
    options["reverse_x"] = seen(0, 3)[0] == 7
    assert all(seen(x, y) == (x, y) for x in range(8) for y in range(8))


def test_each_recipe_has_a_small_picture():
    for page in (
        "basics",
        "drawing",
        "lamp",
        "light",
        "animations",
        "more-strips",
        "getting-started",
    ):
        text = PAGES[ROOT / "docs" / f"{page}.md"]
        pictures = re.findall(r"```\n\n!\[.+\]\((.+\.gif)\)", text)
        assert len(pictures) == text.count("```python")
        assert all((ROOT / "docs" / name).stat().st_size < 300_000 for name in pictures)


def test_the_reference_is_what_the_docstrings_say():
    made = run(sys.executable, ROOT / "docs" / "_scripts" / "reference.py").stdout
    assert made == PAGES[ROOT / "docs" / "api.md"], "run: make reference"
    assert all(words in made for words in ("len(pixels)", "pixels[2:5]", "pixels[-1]"))


def test_make_has_each_target():
    targets = re.findall(r"(?m)^([\w-]+):", (ROOT / "Makefile").read_text())
    assert {words[0] for words in commands("make")} == set(targets)


def test_the_readmes_links_lead_somewhere():
    links = re.findall(r"\]\(([^)#]+)", PAGES[ROOT / "README.md"])
    assert links and all((ROOT / link).exists() for link in links)


def test_the_report_in_the_manual_is_a_pi_4s():
    script = """
        linux.Ws281x()
        import board
        print(SK6812(board.D18, 60, variant="rgbw").timing_report())
    """
    assert under_blinka("pi4", script).stdout.startswith(dict(blocks("text"))["timing-1"])


@pytest.mark.parametrize("name", variants.NAMES)
def test_the_tables_are_the_sheets(name):
    sheet = SHEETS[name]
    *windows, reset = table_rows("timing.md")[name]
    windows = [tuple(map(float, cell.replace(" or more", "-inf").split("-"))) for cell in windows]
    assert (*windows, int(reset)) == sheet[1:7]
    _, _, channels, idle = table_rows("which-strip.md")[name]
    assert (list(map(int, channels.split(","))) * 3)[: sheet.width] == sheet.channel_ma
    assert float(idle) == sheet.idle_ma
