import random

import adafruit_led_animation
import pytest


class Player:
    """The library's clock, moved by hand."""

    now_ms = 0

    def restart(self):
        self.now_ms = 0
        random.seed(6812)

    def __call__(self, animation, frames):
        for _ in range(frames):
            self.now_ms += 100
            animation.animate()


@pytest.fixture
def play(monkeypatch):
    player = Player()
    monkeypatch.setattr(adafruit_led_animation, "monotonic_ns", lambda: player.now_ms * 10**6)
    player.restart()
    return player
