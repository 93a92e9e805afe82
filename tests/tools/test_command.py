"""The command as a whole, `demo` and `identify`."""

import pytest

from sk6812_tools._cli import main

from support.linux import under_blinka
from support.processes import frames_in, in_terminal, sk6812
from support.sheets import SHEETS


@pytest.mark.parametrize("variant", SHEETS)
def test_the_demo_without_a_terminal(variant, capsys):
    assert main(["demo", "--variant", variant.upper(), "--pixels", "12"]) == 0
    text = capsys.readouterr().out
    *lit, last = frames_in(text).values()
    assert "Playing Rainbow" in text
    assert "\x1b" not in text and 1 < len(lit) < 10
    assert all(len(leds) == 12 and all(map(any, leds)) for leds in lit)
    assert last == [(0,) * SHEETS[variant].width] * 12


def test_the_demo_in_a_terminal_ends_by_itself():
    status, shown = in_terminal("demo", "--frames", 5)
    assert status == 0 and shown.count("●") >= 5 * 30 and "\x1b[38;2;" in shown


def test_ctrl_c_blanks_the_demo_quietly():
    status, shown = in_terminal("demo", "--frames", 10**6, interrupt_at="●")
    ending = shown.rpartition("●")[2]
    assert status == 0 and ending.count("·") >= 30 and "Traceback" not in shown
    assert "\x1b[?25h" in ending, "the cursor is back"


def test_the_demo_on_real_leds():
    under_blinka(
        "pi4",
        """
        from sk6812_tools._cli import main
        from support.sheets import draw_ma

        ws, spidev = linux.Ws281x(), linux.Spidev(core_hz=500e6)
        assert main(["demo", "--spi", "--frames", "3", "--pixels", "100"]) == 0
        *lit, last = [wire.decode_spi(message, "rgbw") for message in spidev.messages]
        assert len(lit) >= 3 and 400 < max(draw_ma("rgbw", frame) for frame in lit) <= 500
        assert last == bytes(400)

        for pin in ("D18", "board.d18", "18", "GPIO18"):
            ws.frames.clear()
            assert main(["demo", "--pin", pin, "--frames", "3"]) == 0
            assert len(ws.frames[18]) >= 4 and not any(ws.frames[18][-1])
        """,
    )


@pytest.mark.parametrize("command", ["demo", "identify", "serve --port 0"])
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_blanks_real_leds_as_ctrl_c_does(command, name):
    under_blinka(
        "pi4",
        f"""
        import builtins, os, signal, threading
        from sk6812_tools._cli import main

        signal.signal(signal.{name}, signal.SIG_DFL)
        spidev = linux.Spidev(core_hz=500e6)
        builtins.input = lambda question: time.sleep(30)
        threading.Timer(1, os.kill, (os.getpid(), signal.{name})).start()
        assert main({command.split()} + ["--spi"]) in (0, 130)
        assert not any(wire.decode_spi(spidev.messages[-1], "rgbw"))
        assert signal.getsignal(signal.{name}) is signal.SIG_DFL
        """,
    )


def test_identify_shows_its_answer_and_prints_code_that_runs(tmp_path):
    result = sk6812("identify", "--variant", "rgbw", stdin="g\nr\nb\nw\nyes\n")
    assert "28000000 00280000 00002800 00000028 00000000" in result.stdout
    (tmp_path / "code.py").write_text(result.stdout.partition("Paste:\n")[2] + "pixels.fill(1)")
    assert frames_in(sk6812("run", tmp_path / "code.py").stdout)[1, 1] == [(0, 0, 1, 0)] * 8


@pytest.mark.parametrize(
    "answers, status, words",
    [
        ("g\r\nr\r\nb\r\nw\r\n", 0, 'variant="rgbw")'),
        ("n\nn\nn\nn\n", 1, "Check the wiring"),
        ("r\ng\nb\nw\nno\n", 1, "Check the wiring"),
    ],
)
def test_identify(answers, status, words):
    result = sk6812("identify", "--variant", "rgbw", stdin=answers)
    assert result.returncode == status and words in result.stdout


@pytest.mark.parametrize(
    "line, words",
    [
        ("dmeo", "demo"),
        ("demo --variant ws2801", "rgb, rgbw, wwa"),
        ("demo --pixels 0", "from 1 to 65536"),
        ("demo --pixels 99999999999", "from 1 to 65536"),
        ("demo --frames 1.5", "whole number"),
        ("demo --pin D18 --spi", "not allowed"),
        ("demo --pin D18", "virtual strip"),
        ("demo --spi", "virtual strip"),
        ("identify", "--pin D18"),
        ("identify --variant rgb", "answers ran out"),
        ("timing --vcd no/such/folder.vcd", "make it first"),
        ("timing --output toaster", "leave --output out"),
        ("doctor --root nowhere", "folder"),
        ("run", "script"),
        ("run missing.py", "missing.py: No such file"),
        ("run \x1b[2J.py", r"\x1b[2J.py"),
        ("run .", "directory"),
        ("run code.py --grid 8", "16x8"),
        ("run code.py --seconds nan", "seconds above 0"),
        ("run code.py --serpentine", "--grid"),
        ("run code.py --columns", "--grid"),
        ("run code.py --press D3@soon", "D3@1.5"),
        ("serve --listen everywhere", "0.0.0.0"),
        ("serve --allow friends", "192.168.1.0/24"),
        ("serve --brightness 255", "from 0 to 1"),
        ("serve --port 0 --variant rgb --white-mode boost", "'direct' or 'auto'"),
        ("install nowhere", "boot_out.txt"),
        ("run code.py --gif code.py", "overwrite"),
    ],
)
def test_a_mistake_gets_no_traceback(line, words, tmp_path):
    pc = {"BLINKA_FORCEBOARD": "GENERIC_LINUX_PC", "BLINKA_FORCECHIP": "GENERIC_X86"}
    result = sk6812(*line.split(), cwd=tmp_path, env=pc)
    assert result.returncode in (1, 2) and words in result.stderr
    assert "Traceback" not in result.stderr and "\x1b" not in result.stderr
