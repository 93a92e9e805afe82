"""Types and protocols, for editors and checkers. A board never loads this module."""

from __future__ import annotations

from collections.abc import Callable as Callable
from collections.abc import Sequence as Sequence
from typing import TYPE_CHECKING, Optional, Protocol, TypeVar, Union
from typing import Any as Any
from typing import NoReturn as NoReturn

if TYPE_CHECKING:  # The strip takes these from here, because each import costs a board RAM.
    from . import Variant as Variant
    from ._controller import Controller as Controller
    from ._light.exact import ExactFill as ExactFill
    from ._light.limit import Limiter as Limiter
    from ._light.options import Options as Options
    from ._light.pipeline import Pipeline as Pipeline
    from ._light.white_arrays import WhiteArrays as WhiteArrays
    from .outputs import Output as Output
    from .outputs._sender import Sender as Sender
    from .outputs._spi_link import SPILink
    from .outputs._symbols import Symbols
    from .report import TimingReport as TimingReport
    from .timing import Timing as Timing

Color = Union[int, Sequence[float]]
"""``0xRRGGBB``, ``(r, g, b)`` or ``(r, g, b, w)``."""

Window = tuple[float, Optional[float]]
"""The least and the most that a datasheet allows. None is no limit."""

Die = tuple[float, float, float]
"""One of a pixel's LEDs: its CIE 1931 x and y, and its intensity."""

Tint = tuple[list[int], list[int]]
"""What ``tint.gains_for_white`` returns."""

T = TypeVar("T")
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
    def order(self) -> str: ...
    @property
    def idle_ma(self) -> float: ...
    @property
    def channel_ma(self) -> tuple[float, ...]: ...
    @property
    def dies(self) -> tuple[Die, ...] | None: ...


class Datasheet:
    """The attributes of a Variant."""

    name: str
    kind: str
    """``"rgb"``, ``"rgbw"``, ``"wwa"`` or ``"white"``: which LEDs the chip has."""
    order: str
    t0h_ns: tuple[float, float]
    t0l_ns: tuple[float, float]
    t1h_ns: tuple[float, float]
    t1l_ns: tuple[float, float]
    period_ns: Window
    reset_us: float
    channel_ma: tuple[float, ...]
    idle_ma: float
    dies: tuple[Die, ...] | None
    tint_k: int | None
    """The white that an RGBW part number names."""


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
    def can_send(self, length: int) -> bool:
        """Whether a packet of this many bytes would get through."""

    def sender(self) -> Callable[[bytearray], object]:
        """The function that sends each packet of one frame. A failure is an OSError."""

    def close(self) -> None: ...


class Turns(Protocol):
    def run(self, job: Job) -> None:
        """Run ``job`` when no other job is running."""


class Stages(Protocol):
    """The light's work on each pixel: as plain loops, on ulab's arrays, or on long ints.

    Each is made for one strip. All three send the same bytes, because they share the
    whole-number arithmetic that _light/pipeline.py describes.
    """

    is_fastest: bool
    """Whether there is no better way to change to, should more memory come free."""

    def load(self, pixels: bytearray, light: Pipeline) -> None:
        """Turn the stored colours into levels: apply gamma, and then the white stage."""

    def fill(self, levels: list[int]) -> None:
        """In place of ``load``: give every pixel these levels, one for each channel."""

    def level_totals(self) -> list[int]:
        """Each channel's levels, summed over the strip."""

    def render(self, gains: list[int], thresholds: bytes) -> None:
        """Fill the frame. There is a gain for each channel; ``thresholds`` repeats by pixel."""

    def frame_totals(self) -> list[int]:
        """Each channel's bytes in the frame, summed over the strip."""


Refresh = Callable[[Optional[Light]], None]
"""Has a strip take up a light."""

Starter = Callable[["Variant", int, str, Union[str, "Timing"]], None]
"""An Output's ``begin``."""

Writer = Callable[[Pin, bytearray], None]
"""``neopixel_write``, or what stands in its place for an Output."""


class Platform(Protocol):
    """Each method loads what it returns, so that a script pays only for what it uses."""

    def starter(self, output: Output) -> Starter:
        """Every output is started through this, so a simulator can learn of its LEDs."""

    def pin_output(self, pin: Pin) -> Output: ...
    def spi_link(self, bus: Bus) -> SPILink: ...
    def spi_encoder(self, symbols: Symbols, size: int, message: bytearray) -> Encoder: ...
    def network(self, pool: object) -> Network: ...
    def in_background(self, output: Output) -> Output: ...
    def turns(self) -> Turns: ...
    def taking_turns(self, queue: Turns, function: Callable[[T], None]) -> Callable[[T], None]:
        """Like ``queue.run``, but on a board it adds no call, of which few can be nested."""

    def away_from_signals(self, queue: Turns, job: Job) -> None:
        """Run ``job`` in its turn, where the script's signal handlers cannot interrupt it."""

    def snapshot(self, frame: bytearray) -> bytes | bytearray:
        """The frame, safe to read while another thread makes the next."""
