"""Runs `sk6812 serve` on loopback."""

import re
import socket
import subprocess
import sys
from contextlib import contextmanager

from .processes import frames_in


class Serving:
    def __init__(self, process):
        self._process = process
        self.said = process.stdout.readline() + process.stdout.readline()
        self.port = int(re.search(r"127\.0\.0\.1 port (\d+)", self.said)[1])

    def next_frame(self):
        (leds,) = frames_in(self._process.stdout.readline()).values()
        return leds

    def send(self, *datagrams, source="127.0.0.1"):
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
            sender.bind((source, 0))
            for datagram in datagrams:
                sender.sendto(datagram, ("127.0.0.1", self.port))

    def next_advice(self):
        return self._process.stderr.readline()

    def end(self):
        out, err = self._process.communicate(timeout=30)
        assert self._process.returncode == 0, err
        return out + err


@contextmanager
def serving(options):
    command = ["timeout", "60", sys.executable, "-m", "sk6812_tools", "serve", "--port", "0"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command + options.split(), **pipes) as process:
        try:
            yield Serving(process)
        finally:
            process.terminate()
