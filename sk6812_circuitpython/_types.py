"""Types and protocols, for editors and checkers. Nothing loads this module while it runs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, Optional, Protocol, Union

from ._light.pipeline import Recipe

Color = Union[int, Sequence[float]]
"""``0xRRGGBB``, ``(r, g, b)`` or ``(r, g, b, w)``."""

Window = tuple[float, Optional[float]]
"""The least and the most that a datasheet allows. None is no limit."""

Die = tuple[float, float, float]
"""One of a pixel's LEDs: its CIE 1931 x and y, and its intensity."""

Job = Callable[[], object]

# Every port, and each of Blinka's back ends, has classes of its own for these.
Pin = Any
Destination = Any
"""A pin, an SPI bus or an ``Output``."""

Array = Any
"""One of ulab's, which ships no types."""


class Figures(Protocol):
    """What the light needs of a chip. A Variant has them, and so has each module in _chips."""

    @property
    def idle_ma(self) -> float: ...
    @property
    def channel_ma(self) -> tuple[float, ...]: ...
    @property
    def dies(self) -> tuple[Die, ...] | None: ...


class Light(Protocol):
    """Turns the stored colours into the bytes for the wire."""

    def render(self, pixels: bytearray, brightness: float) -> None:
        """Fill the frame that this was made for. ``pixels`` is not dimmed yet."""


class Switch(Protocol):
    """A ``digitalio.DigitalInOut``."""

    def deinit(self) -> None: ...


class Bus(Protocol):
    """A ``busio.SPI``."""

    @property
    def frequency(self) -> int: ...
    def try_lock(self) -> bool: ...
    def unlock(self) -> None: ...
    def configure(self, *, baudrate: int, polarity: int, phase: int, bits: int) -> None: ...
    def write(self, message: bytearray) -> None: ...


class Encoder(Protocol):
    def encode(self, frame: bytearray) -> None:
        """Put the frame's SPI bytes in the message that this was made for."""


class Network(Protocol):
    """What DDPOutput needs of a socket library."""

    def look_up(self, host: str, port: int) -> None: ...
    def begin(self, n: int, slots: list[int]) -> memoryview:
        """Returns where put_in_order() leaves each frame."""

    def put_in_order(self, frame: bytearray) -> None: ...
    def sender(self) -> Callable[[bytearray], object]:
        """The function that sends each packet of one frame. A failure is an OSError."""

    def close(self) -> None: ...


class Turns(Protocol):
    def run(self, job: Job) -> None:
        """Run ``job`` when no other job is running."""


class Stages(Protocol):
    """The light's work on each pixel: as plain loops, on ulab's arrays, or on long ints.

    Each is made for one ``Layout``. All three send the same bytes, because they share the
    whole-number arithmetic that _light/pipeline.py describes.
    """

    is_fastest: bool
    """Whether there is no better way to change to, should more memory come free."""

    def load(self, pixels: bytearray, recipe: Recipe) -> None:
        """Turn the stored colours into levels: apply gamma, and then the white stage."""

    def level_totals(self) -> list[int]:
        """Each channel's levels, summed over the strip."""

    def render(self, gains: list[int], thresholds: bytes) -> None:
        """Fill the frame. There is a gain for each channel; ``thresholds`` repeats by pixel."""

    def frame_totals(self) -> list[int]:
        """Each channel's bytes in the frame, summed over the strip."""
