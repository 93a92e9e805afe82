"""The interface of the rpi_ws281x library, on top of SK6812. It is for CPython only."""

from __future__ import annotations

import operator
import sys
from array import array
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NoReturn, overload
from weakref import WeakValueDictionary

from ._arguments.strip import pixel_count
from ._cpython import OFFSETS
from ._strip import SK6812
from .outputs.spi import SPIOutput

# A strip's type has a byte for each place on the wire, W's first. Each says by how many bits a
# colour, 0xWWRRGGBB, is shifted to get the channel for that place.
WS2811_STRIP_RGB, SK6812_STRIP_RGBW = 0x100800, 0x18100800
WS2811_STRIP_RBG, SK6812_STRIP_RBGW = 0x100008, 0x18100008
WS2811_STRIP_GRB, SK6812_STRIP_GRBW = 0x081000, 0x18081000
WS2811_STRIP_GBR, SK6812_STRIP_GBRW = 0x080010, 0x18080010
WS2811_STRIP_BRG, SK6812_STRIP_BRGW = 0x001008, 0x18001008
WS2811_STRIP_BGR, SK6812_STRIP_BGRW = 0x000810, 0x18000810
WS2812_STRIP = SK6812_STRIP = WS2811_STRIP_GRB
SK6812W_STRIP = SK6812_STRIP_GRBW
SK6812_SHIFT_WMASK = -0x10000000
WS2811_TARGET_FREQ = 800000

WS2811_SUCCESS = 0
WS2811_ERROR_GENERIC = -1
WS2811_ERROR_OUT_OF_MEMORY = -2
WS2811_ERROR_HW_NOT_SUPPORTED = -3
WS2811_ERROR_MEM_LOCK = -4
WS2811_ERROR_MMAP = -5
WS2811_ERROR_MAP_REGISTERS = -6
WS2811_ERROR_GPIO_INIT = -7
WS2811_ERROR_PWM_SETUP = -8
WS2811_ERROR_MAILBOX_DEVICE = -9
WS2811_ERROR_DMA = -10
WS2811_ERROR_ILLEGAL_GPIO = -11
WS2811_ERROR_PCM_SETUP = -12
WS2811_ERROR_SPI_SETUP = WS2811_RETURN_STATE_COUNT = -13
WS2811_ERROR_SPI_TRANSFER = -14

ws: Any = sys.modules[__name__]
"""Has the types of strip, such as ``ws.SK6812_STRIP_GRBW``, and the error codes."""

_SPI_PIN = 10
_NO_PIXEL = 0xFFFFFFFF
_LETTERS = {16: "R", 8: "G", 0: "B", 24: "W"}


class RGBW(int):
    """A colour, ``0xWWRRGGBB``: an int that also has ``.r``, ``.g``, ``.b`` and ``.w``.

    Make it from that int, or from its channels.
    """

    def __new__(
        cls, r: int, g: int | None = None, b: int | None = None, w: int | None = None
    ) -> RGBW:
        if g is None and b is None and w is None:
            return super().__new__(cls, r)
        return super().__new__(cls, (w or 0) << 24 | r << 16 | g << 8 | b)  # type: ignore[operator]

    @property
    def r(self) -> int:
        return self >> 16 & 255

    @property
    def g(self) -> int:
        return self >> 8 & 255

    @property
    def b(self) -> int:
        return self & 255

    @property
    def w(self) -> int:
        return self >> 24 & 255


def Color(red: int, green: int, blue: int, white: int = 0) -> RGBW:
    """The colour with these channels, each a whole number from 0 to 255."""
    try:
        return RGBW(
            int(white) << 24 | operator.index(red) << 16 | operator.index(green) << 8 | blue
        )
    except TypeError:
        raise TypeError(
            f"Color takes whole numbers, not {(red, green, blue, white)}: put int() round each"
        ) from None


class _StaysLit(SK6812):
    """rpi_ws281x leaves the LEDs as they are when it lets go of them."""

    is_leaving = False

    def show(self) -> None:
        if not self.is_leaving:
            super().show()


class PixelStrip:
    """``rpi_ws281x.PixelStrip``, with the same methods and the same bytes on the wire::

        strip = PixelStrip(60, 10, strip_type=ws.SK6812_STRIP_GRBW)
        strip.begin()
        strip.setPixelColor(0, Color(255, 0, 0))
        strip.show()

    :param num: The number of pixels.
    :param pin: The GPIO's number. 10 means SPI.
    :param freq_hz: It must be 800000.
    :param dma: Not needed, and nor is ``channel``.
    :param invert: Whether to send the signal upside down. It needs pin 10.
    :param brightness: From 0 to 255.
    :param strip_type: One of ``ws``'s. The default is ``ws.WS2811_STRIP_GRB``.
    :param gamma: A list of 256 values, in which each channel is looked up last of all.
    """

    # A program may make a second strip on a pin. The one that was begun or shown last has it.
    _on_pin: WeakValueDictionary[int, PixelStrip] = WeakValueDictionary()

    def __init__(
        self,
        num: int,
        pin: int,
        freq_hz: int = 800000,
        dma: int = 10,
        invert: bool = False,
        brightness: int = 255,
        channel: int = 0,
        strip_type: int | list[int] | None = None,
        gamma: Sequence[int] | None = None,
    ) -> None:
        if isinstance(strip_type, list) and gamma is None:  # Where older releases took it.
            strip_type, gamma = None, strip_type
        if not hasattr(pin, "__index__") or not 0 <= pin <= 53:
            raise ValueError(f"pin is a GPIO's number, such as 18, or 10 for SPI, not {pin!r}")
        if freq_hz != WS2811_TARGET_FREQ:
            raise ValueError(
                f"freq_hz={freq_hz!r} cannot be given: SK6812 and WS2812 strips take 800000"
            )
        if invert and pin != _SPI_PIN:
            raise ValueError("invert=True needs SPI: move the data wire to GPIO 10, and use pin 10")
        self.size = pixel_count(num)
        self._ws_pin, self._ws_invert = int(pin), bool(invert)
        self._ws_order = _order_of(WS2811_STRIP_GRB if strip_type is None else strip_type)
        self._ws_words = array("I", bytes(4 * self.size))
        self._ws_pixels: _StaysLit | None = None
        self._ws_has_begun = False
        self._ws_brightness = _byte("brightness", brightness)
        self._ws_gamma = bytes(range(256)) if gamma is None else _gamma_table(gamma)
        self._ws_table: bytes | None = None

    def begin(self) -> None:
        """Claim the pin. Call it once, before ``show()``."""
        if self._ws_pixels is None:
            import board

            holder = self._on_pin.get(self._ws_pin)
            if holder is not None:
                holder._ws_let_go()
            if self._ws_pin == _SPI_PIN:
                where = SPIOutput(board.SPI(), invert=self._ws_invert)
            elif (where := getattr(board, f"D{self._ws_pin}", None)) is None:  # type: ignore[assignment]
                raise RuntimeError(
                    f"this computer has no GPIO {self._ws_pin}. On a PC, try: sk6812 run "
                    + sys.argv[0]
                )
            self._ws_pixels = _StaysLit(
                where, self.size, pixel_order=self._ws_order, auto_write=False
            )
            self._on_pin[self._ws_pin], self._ws_has_begun = self, True

    def show(self) -> None:
        """Send the pixels to the strip."""
        if not self._ws_has_begun:
            raise RuntimeError("call strip.begin() before strip.show()")
        PixelStrip.begin(self)
        if self._ws_table is None:
            scale = self._ws_brightness + 1
            self._ws_table = bytes([self._ws_gamma[value * scale >> 8] for value in range(256)])
        words, width = self._ws_words.tobytes().translate(self._ws_table), len(self._ws_order)
        channels = bytearray(self.size * width)  # As plain channels, no grey is moved to W.
        for channel in range(width):
            channels[channel::width] = words[OFFSETS[channel] :: 4]
        assert self._ws_pixels is not None
        self._ws_pixels[:] = channels
        self._ws_pixels.show()

    def setPixelColor(self, n: int, color: int) -> None:
        """Set pixel ``n`` to ``0xWWRRGGBB``. One that the strip does not have is ignored."""
        self[n] = color

    def setPixelColorRGB(self, n: int, red: int, green: int, blue: int, white: int = 0) -> None:
        """The same, from channels."""
        self.setPixelColor(n, Color(red, green, blue, white))

    def getPixelColor(self, n: int) -> int:
        """Pixel ``n``, as it was set. One that the strip does not have reads ``0xFFFFFFFF``."""
        return self[n]

    def getPixelColorRGB(self, n: int) -> RGBW:
        """The same, with ``.r``, ``.g`` and ``.b``. So is ``getPixelColorRGBW``."""
        return RGBW(self[n])

    getPixelColorRGBW = getPixelColorRGB

    def getPixels(self) -> list[int]:
        """A list of all the pixels."""
        return self[:]

    def numPixels(self) -> int:
        """The number of pixels, as is ``len(strip)``."""
        return self.size

    def getBrightness(self) -> int:
        """From 0 to 255."""
        return self._ws_brightness

    def setBrightness(self, brightness: int) -> None:
        """From 0 to 255. It shows with the next ``show()``."""
        self._ws_brightness, self._ws_table = _byte("brightness", brightness), None

    def setGamma(self, gamma: Sequence[int]) -> None:
        """Give a new list of 256 values. Anything else is ignored."""
        if isinstance(gamma, list) and len(gamma) == 256:
            self._ws_gamma, self._ws_table = _gamma_table(gamma), None

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[int]:
        return iter(self._ws_words)

    @overload
    def __getitem__(self, pos: int) -> int: ...
    @overload
    def __getitem__(self, pos: slice) -> list[int]: ...
    def __getitem__(self, pos: int | slice) -> int | list[int]:
        if isinstance(pos, slice):
            return self._ws_words[pos].tolist()
        return self._ws_words[pos] if 0 <= pos < self.size else _NO_PIXEL

    def __setitem__(self, pos: int | slice, value: int) -> None:
        try:
            if isinstance(pos, slice):
                self._ws_words[pos] = array("I", [value]) * len(range(self.size)[pos])
            elif 0 <= pos < self.size:
                self._ws_words[pos] = value
        except (TypeError, OverflowError) as error:
            raise type(error)(
                f"pixel {pos!r} cannot be {value!r}: a pixel's number is a whole number, and a "
                "colour is Color(red, green, blue), each from 0 to 255"
            ) from None

    def _cleanup(self) -> None:
        self._ws_has_begun = False
        self._ws_let_go()

    def _ws_let_go(self) -> None:
        pixels, self._ws_pixels = self._ws_pixels, None
        if pixels is not None:
            pixels.is_leaving = True
            pixels.deinit()


class Adafruit_NeoPixel(PixelStrip):
    """Another name for :class:`PixelStrip`."""


def _order_of(strip_type: object) -> str:
    if isinstance(strip_type, int) and 0 <= strip_type < 1 << 32:
        white, *colors = (strip_type or WS2811_STRIP_RGB).to_bytes(4, "big")
        order = "".join([_LETTERS.get(shift, "?") for shift in colors + [white] * bool(white)])
        if sorted(order) in (list("BGR"), list("BGRW")):
            return order
    raise ValueError(
        f"strip_type {strip_type!r} is not known: use one such as ws.SK6812_STRIP_GRBW"
    )


def _byte(name: str, value: Any) -> int:
    if not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be a whole number from 0 to 255, not {value!r}")
    if not 0 <= value <= 255:
        raise OverflowError(f"{name} must be from 0 to 255, not {value!r}")
    return int(value)


def _gamma_table(gamma: Sequence[int]) -> bytes:
    if len(gamma) != 256:
        raise ValueError(f"gamma must be a list of 256 values, not of {len(gamma)}")
    return bytes([_byte("each value of gamma", value) for value in gamma])


def __getattr__(name: str) -> Callable[..., NoReturn]:
    if not name.startswith(("ws2811_", "new_ws2811_", "delete_ws2811_")):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def c_call(*arguments: object) -> NoReturn:
        raise NotImplementedError(
            f"ws.{name} is a call into rpi_ws281x's C library, which this driver does not have: "
            "use PixelStrip(num, pin), with its begin(), setPixelColor() and show()"
        )

    return c_call


__all__ = ["Adafruit_NeoPixel", "Color", "PixelStrip", "RGBW", "new_ws2811_t", "ws"]  # noqa: F822
__all__ += [name for name in dir() if name.startswith(("WS281", "SK6812_", "SK6812W"))]
