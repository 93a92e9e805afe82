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
from support.processes import run, sk6812
from support.sheets import SHEETS

PAGES = {
    path: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}
ANSWERS = "green\nred\nblue\nwhite\nyes\n"
STOCK_PI_4 = {
    "proc/device-tree/model": "Raspberry Pi 4 Model B Rev 1.4",
    "boot/firmware/config.txt": "dtparam=spi=on",
    "dev/spidev0.0": "",
}


def blocks(language):
    return [
        (f"{path.stem}-{number}", block)
        for path, text in PAGES.items()
        for number, block in enumerate(re.findall(f"(?ms)^```{language}\n(.*?)^```", text), 1)
    ]


SCRIPTS = {path.stem: path.read_text("utf-8") for path in sorted(ROOT.glob("examples/*.py"))}
SCRIPTS.update(blocks("python"))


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
