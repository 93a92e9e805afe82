"""The computer that an emulated SAMD21 is plugged into.

The firmware formats its own drive, and files are written to that over USB mass storage, so its
capacity is real. A board's status LED may add a frame of its own after the script's last.
"""

import os
import re
import struct
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path

from .chip import PC, USB, Chip, Crash


class DriveFull(Exception):
    """The files do not fit."""


class Board:
    """A board plugged into a computer, at its REPL."""

    def __init__(self, firmware):
        chip = self.chip = Chip(firmware)
        self.console, self.serial = b"", None
        self.wait(lambda: chip.reg[USB + 0x18] & 8 != 0, "USB to start", may_sleep=True)
        chip.reg[USB + 0x1C] |= 8
        self.idle(20)
        self._control(0, 5, 1)
        config, bulk = self._control(0x80, 6, 0x200, size=512), defaultdict(dict)
        while config:
            if config[1] == 4:
                kind = config[5]
            elif config[1] == 5 and config[3] == 2:
                bulk[kind].setdefault(config[2] >> 7, config[2] & 15)
            config = config[config[0] :]
        self._control(0, 9, 1)
        self._control(0x21, 0x22, 3)  # The terminal is open.
        self.serial, self.disk = bulk[10], bulk[8]
        self.idle(2000)
        self.type("\r")
        self.wait(lambda: self.console.endswith(b">>> "), "the REPL", may_sleep=True)
        # All that the firmware has written is near the start. Block 0 is a made-up partition table.
        first = self._scsi(0x28, 1, 64)
        self.image = first.ljust(512 * struct.unpack_from("<H", first, 19)[0], b"\0")

    def wait(self, ready, what, seconds=6, may_sleep=False):
        end = self.chip.us + seconds * 1000000
        while (result := ready()) is None or result is False:
            if self.chip.us > end:
                raise Crash(f"waited in vain for {what}, at {self.chip.uc.reg_read(PC):#x}")
            text = self.chip.usb_in(self.serial[1]) if self.serial else None
            self.console += text or b""
            self.chip.step(may_sleep and text is None)
        return result

    def idle(self, ms):
        end = self.chip.us + ms * 1000
        self.wait(lambda: self.chip.us >= end, "time", may_sleep=True)

    def _send(self, endpoint, data):
        while data := data[self.wait(lambda: self.chip.usb_out(endpoint, data), "USB") :]:
            pass

    def _receive(self, endpoint, size):
        data = b""
        while True:
            part = self.wait(lambda: self.chip.usb_in(endpoint), "USB")
            data += part
            if len(data) >= size or len(part) % 64 or not part:
                return data

    def _control(self, kind, request, value, size=0):
        self.chip.usb_setup(struct.pack("<BBHHH", kind, request, value, 0, size))
        data = self._receive(0, size)
        if size:
            self._send(0, b"")
        self.idle(5)
        return data

    def _scsi(self, operation, block, count, data=b""):
        flags = 0 if data else 0x80
        wrapper = struct.pack("<4sIIBBB", b"USBC", 1, 512 * count, flags, 0, 10)
        self._send(self.disk[0], wrapper + struct.pack(">BxIxH7x", operation, block, count))
        data = self._send(self.disk[0], data) if data else self._receive(self.disk[1], 512 * count)
        if self._receive(self.disk[1], 13)[12]:
            raise Crash("the drive refused a command")
        return data

    def type(self, text):
        self._send(self.serial[0], text.encode())

    def mtools(self, command, *arguments):
        """Run one of mtools on the drive, and write what it changed to the board."""
        with tempfile.NamedTemporaryFile() as file:
            Path(file.name).write_bytes(self.image)
            environment = {
                **os.environ,
                "MTOOLS_SKIP_CHECK": "1",
                "SOURCE_DATE_EPOCH": "1700000000",
            }
            result = subprocess.run(
                [command, "-i", file.name, *map(str, arguments)],
                capture_output=True, text=True, env=environment, stdin=subprocess.DEVNULL,
            )  # fmt: skip
            image = Path(file.name).read_bytes()
        if result.returncode:
            raise DriveFull(result.stderr.strip())
        for at in range(0, len(image), 512):
            if image[at : at + 512] != self.image[at : at + 512]:
                self._scsi(0x2A, at // 512 + 1, 1, image[at : at + 512])
        self.image = image
        return result.stdout

    def install(self, lib):
        if paths := sorted(Path(lib).iterdir()):
            self.mtools("mcopy", "-s", "-o", *paths, "::lib/")

    def run(self, code, seconds=3, answers=()):
        """The console, and the frames sent, from a soft reboot to the script's end."""
        self.mtools("mcopy", "-o", code, "::code.py")
        self.console, answers, chip = b"", list(answers), self.chip
        self.type("\x04")
        self.wait(lambda: b"code.py output:" in self.console, "code.py", may_sleep=True)
        chip.frames, end, asked, stopped = [], chip.us + seconds * 1000000, 0, False

        def is_done():
            return b"Code done running" in self.console

        def is_asking():
            return bool(answers) and len(self.console) > asked and self.console.endswith(b"? ")

        while not is_done():
            self.wait(
                lambda: is_done() or is_asking() or chip.us >= end, "the end", seconds + 9, True
            )
            if is_asking():
                asked = len(self.console)
                self.type(answers.pop(0) + "\r")
            elif not is_done():
                stopped = True
                self.type("\x03")
                self.wait(is_done, "Ctrl-C", may_sleep=True)
        text = re.sub(
            r"\x1b\]0;.*?\x1b\\|\x1b\[\d*[A-Z]|\r", "", self.console.decode(errors="replace")
        )
        text = text.partition("code.py output:\n")[2].rpartition("Code done running")[0].strip()
        if stopped:
            text = re.sub(
                r"Traceback[^\n]*\n(  [^\n]*\n)*KeyboardInterrupt:?\s*$", "", text
            ).strip()
        return {"console": text, "stopped": stopped, "frames": chip.frames}
