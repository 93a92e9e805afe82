"""A PixelBuf for CPython that keeps the native one's rules."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import TYPE_CHECKING, Any, NoReturn, SupportsIndex, overload

import adafruit_pixelbuf

from ._arguments.colors import is_one_color, position, read_color, refuse_loose_channels, spread

if TYPE_CHECKING:
    from ._arguments.colors import Color

# Where R, G, B and W lie in a word's bytes.
OFFSETS = (2, 1, 0, 3) if sys.byteorder == "little" else (1, 2, 3, 0)
_ZERO_TO_FULL = b"\xff" + bytes(255)
# Each channel's share of a word. Looking it up checks the range, and is faster than a shift.
_B, _G, _R, _W = ({value: value << shift for value in range(256)} for shift in (0, 8, 16, 24))
_GREYS = {value * 0x010101: value << 24 for value in range(256)}  # They go to W.


@lru_cache(maxsize=257)
def _dimming_table(steps: int) -> bytes:
    return bytes([value * steps >> 8 for value in range(256)])


class Values(tuple[Any, ...]):
    """A pixel, or a slice of pixels: a tuple, as on most boards.

    On Linux neopixel gives lists, so this also equals a list, and joins one.
    """

    __slots__ = ()
    __hash__ = tuple.__hash__

    def __eq__(self, other: object) -> bool:
        return list(self) == other if isinstance(other, list) else tuple.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return list(self) != other if isinstance(other, list) else tuple.__ne__(self, other)

    def __add__(self, other: Any) -> Any:
        return list(self) + other if isinstance(other, list) else super().__add__(other)

    def __radd__(self, other: Any) -> Any:
        return other + list(self) if isinstance(other, list) else NotImplemented


def _no_such_buffer(*_: object) -> NoReturn:
    raise AttributeError(
        "this strip does not keep neopixel's private buffers. To show raw bytes, in the order "
        "R, G, B: pixels[:] = data"
    )


class _Black:
    """The light of a strip that is being released, whatever other threads still draw on it."""

    def __init__(self, frame: bytearray) -> None:
        self._frame = frame

    def render(self, pixels: bytearray, brightness: float) -> None:
        self._frame[:] = bytes(len(self._frame))


class PixelBuf(adafruit_pixelbuf.PixelBuf):
    """Stores each pixel undimmed, as one word: 0xWWRRGGBB.

    So every change is a single assignment, which no thread or signal can find half done. None of
    the base class's storage is used.
    """

    auto_write: bool
    """Whether each change is sent at once, without ``show()``."""

    _post_brightness_buffer = _pre_brightness_buffer = property(_no_such_buffer, _no_such_buffer)
    _sk_steps = 256  # The brightness, in 256ths.

    def __init__(self, size: int, *, byteorder: str, auto_write: bool = False) -> None:
        self.auto_write = auto_write
        self._sk_words = array("I", bytes(4 * size))
        self._sk_dimmed = bytearray(size * len(byteorder))
        self._sk_has_w = len(byteorder) == 4
        self._sk_offsets = [OFFSETS["RGBW".index(letter)] for letter in byteorder]

    @property
    def bpp(self) -> int:
        """How many numbers a colour has: 3 or 4."""
        return len(self._sk_offsets)

    @property
    def brightness(self) -> float:
        return self._sk_steps / 256

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._sk_steps = int(value * 256)
        if self.auto_write:
            self.show()

    def show(self) -> None:
        """Send the pixels to the strip."""
        self._sk_in_turn(self._sk_send)

    def fill(self, color: Color, *_loose: NoReturn) -> None:
        """Set every pixel to one colour: ``(r, g, b)``, ``(r, g, b, w)`` or ``0xRRGGBB``."""
        if _loose:
            refuse_loose_channels(color, _loose)
        self._sk_words[:] = array("I", [self._sk_word(color)]) * len(self._sk_words)
        if self.auto_write:
            self.show()

    def __deepcopy__(self, memo: object) -> NoReturn:
        raise TypeError("a strip cannot be copied: to keep its colours, use list(pixels)")

    def __len__(self) -> int:
        """``len(pixels)`` is the number of pixels."""
        return len(self._sk_words)

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return (self[pixel] for pixel in range(len(self._sk_words)))

    @overload
    def __getitem__(self, index: SupportsIndex) -> tuple[int, ...]: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[tuple[int, ...], ...]: ...
    def __getitem__(self, index: Any) -> Sequence[object]:
        """``pixels[3]`` is a pixel's colour, as a tuple, and ``pixels[2:5]`` is a tuple of those.

        It is what was stored, before brightness and the light options. ``pixels[-1]`` is the last.
        """
        if type(index) is slice:
            data = self._sk_words[index].tobytes()
            return Values(map(Values, zip(*[data[offset::4] for offset in OFFSETS[: self.bpp]])))
        try:
            word = self._sk_words[index]
        except (IndexError, TypeError):
            word = self._sk_words[position(index, len(self))]
        if self._sk_has_w:
            return Values((word >> 16 & 255, word >> 8 & 255, word & 255, word >> 24))
        return Values((word >> 16 & 255, word >> 8 & 255, word & 255))

    def __setitem__(self, index: Any, color: Any) -> None:
        """``pixels[3] = (255, 0, 0)`` sets a pixel, and ``pixels[2:5] = [a, b, c]`` sets several.

        A slice takes a colour for each pixel, all their channels in one flat list, or one colour.
        """
        # Most scripts spend their time here, so the usual cases are spelled out. Anything else
        # fails before it is stored, and is left to _sk_assign.
        word = None
        try:
            if type(color) is int:
                if 0 <= color <= 0xFFFFFF:
                    word = self._sk_words[index] = (
                        _GREYS.get(color, color) if self._sk_has_w else color
                    )
            elif type(color) is tuple or type(color) is Values:
                if len(color) == 3:
                    r, g, b = color
                    grey = self._sk_has_w and r == g == b
                    word = self._sk_words[index] = _W[r] if grey else _R[r] + _G[g] + _B[b]
                else:
                    r, g, b, w = color
                    word = self._sk_words[index] = _R[r] + _G[g] + _B[b] + _W[w]
        except (LookupError, TypeError, ValueError):
            word = None
        if word is None:
            self._sk_assign(index, color)
        if self.auto_write:
            self.show()

    def _sk_black(self) -> _Black:
        """No module is loaded for this, since deinit() may run while Python shuts down."""
        return _Black(self._sk_frame)

    def _sk_bytes(self) -> memoryview:
        """The stored pixels themselves, as four bytes each."""
        return memoryview(self._sk_words).cast("B")

    def _sk_in_turn(self, job: Callable[[], object]) -> None:
        """A strip makes threads take turns here."""
        job()

    def _sk_assign(self, index: object, value: object) -> None:
        if type(index) is not slice:
            self._sk_words[position(index, len(self))] = self._sk_word(value)
        else:
            words = _read_words(value, len(range(len(self))[index]), self.bpp)
            if words:
                self._sk_words[index] = words

    def _sk_word(self, color: object) -> int:
        r, g, b, w = read_color(color, self.bpp)
        return w << 24 | r << 16 | g << 8 | b

    def _sk_send(self) -> None:
        """Pass the pixels to ``_transmit``, dimmed and in the order of the wire."""
        frame, data, width = self._sk_dimmed, bytearray(self._sk_words), len(self._sk_offsets)
        for slot, offset in enumerate(self._sk_offsets):
            frame[slot::width] = data[offset::4]
        if self._sk_steps != 256:
            frame[:] = frame.translate(_dimming_table(self._sk_steps))
        self._transmit(frame)


def _read_words(values: Any, count: int, bpp: int) -> array[int]:
    """The colours for a slice, by way of planes: the bytes of each channel.

    It returns ``count`` pixels, each as 0xWWRRGGBB. Bad input raises.
    """
    if type(values) is list and len(values) == count:
        try:
            words = array("I", values)
        except (TypeError, OverflowError):
            pass
        else:  # Packed colours can be stored as they are, unless a grey must go to W.
            raw = bytearray(words)
            planes = [raw[offset::4] for offset in OFFSETS]
            if planes[3].count(0) == count and (bpp == 3 or 0 not in _differences(planes)):
                return words
    if getattr(values, "ndim", 0) == 3 and hasattr(values, "reshape"):  # An image, row by row.
        values = values.reshape(-1, values.shape[2])
    data = bytearray(4 * count)
    for offset, plane in zip(OFFSETS, _read_planes(values, count, bpp)):
        data[offset::4] = plane
    return array("I", data)


def _read_planes(values: Any, count: int, bpp: int) -> list[bytes]:
    """The R, G, B and perhaps W planes."""
    if is_one_color(values, count):
        return [bytes((level,)) * count for level in read_color(values, bpp)]
    try:
        planes = _read_uniform(values, count, bpp)
    except (TypeError, ValueError, OverflowError, LookupError):
        planes = None
    if planes is None:
        # Mixed, fractional or faulty: go one by one, which also finds the value to complain of.
        if hasattr(values, "tolist"):
            values = values.tolist()
        flat = b"".join([bytes(read_color(color, bpp)) for color in spread(values, count, bpp)])
        return _split(flat, 4)
    return _grey_to_white(planes) if len(planes) < bpp else planes


def _split(flat: bytes, width: int) -> list[bytes]:
    return [flat[channel::width] for channel in range(width)]


def _read_uniform(values: Any, count: int, bpp: int) -> list[bytes] | None:
    """The planes, if ``values`` is whole numbers in range and of one shape."""
    if isinstance(values, (list, tuple)):
        if type(values[0]) in (tuple, list):
            (width,) = set(map(len, values))
            if len(values) != count or width not in (3, 4):
                return None
            return _split(bytes(chain.from_iterable(values)), width)
        values = array("I", values)

    view = memoryview(values)
    if view.shape == (count,):
        packed = _low_bytes(view, 3)
        return packed and packed[::-1]
    if view.shape in ((count * bpp,), (count, 3), (count, 4)):
        flat = _low_bytes(view, 1)
        return flat and _split(flat[0], len(flat[0]) // count)
    return None


def _low_bytes(view: memoryview, wanted: int) -> list[bytes] | None:
    """Planes of each int's lowest bytes, the least first; None if any int does not fit in them."""
    code = view.format[-1]
    if code not in "bBhHiIlLqQ":
        return None
    planes = _split(view.tobytes(), view.itemsize)
    if view.format[0] in ">!" or (view.format[0] != "<" and sys.byteorder == "big"):
        planes.reverse()
    zeros = bytes(len(planes[0]))
    negative = code.islower() and len(planes) <= wanted and not planes[-1].isascii()
    if negative or any(plane != zeros for plane in planes[wanted:]):
        return None
    return (planes + [zeros] * wanted)[:wanted]


def _differences(planes: list[Any]) -> bytes:
    """A byte for each pixel, which is 0 if that is grey."""
    r, g, b = (int.from_bytes(plane, "little") for plane in planes[:3])
    return (r ^ g | g ^ b).to_bytes(len(planes[0]), "little")


def _grey_to_white(planes: list[bytes]) -> list[bytes]:
    """PixelBuf's rule for colours without a W: equal R, G and B go to W."""
    count = len(planes[0])
    differences = _differences(planes)
    if 0 not in differences:
        return planes + [bytes(count)]
    r, g, b = (int.from_bytes(plane, "little") for plane in planes)
    white = r & int.from_bytes(differences.translate(_ZERO_TO_FULL), "little")
    return [v.to_bytes(count, "little") for v in (r ^ white, g ^ white, b ^ white, white)]
