"""Acts as CircuitPython's built-in PixelBuf, for interpreters that lack it.

check_native_rules.py holds this and the real one to the same behaviour.
"""


def _channels(color, bpp):
    if isinstance(color, (int, float)):
        color = (int(color) >> 16, int(color) >> 8, int(color))
    if not isinstance(color, (tuple, list)):
        raise TypeError("object isn't a tuple or list")
    if len(color) not in (3, 4):
        raise ValueError("color length must be 3-4")
    r, g, b = [int(value) & 255 for value in color[:3]]
    if len(color) == 4:
        return r, g, b, int(color[3] * 255 if isinstance(color[3], float) else color[3]) & 255
    return (0, 0, 0, r) if bpp == 4 and r == g == b else (r, g, b, 0)


class _Core:
    """The C struct. Nothing that a subclass overrides can come between it and its pixels."""

    def __init__(self, owner, size, byteorder, auto_write):
        if sorted(byteorder) not in (list("BGR"), list("BGRW")):
            raise ValueError("Invalid byteorder")
        self.owner, self.size, self.byteorder = owner, size, byteorder
        self.slots = [byteorder.index(letter) for letter in "RGBW"[: len(byteorder)]]
        self.sent = self.stored = bytearray(size * len(byteorder))
        self.level, self.steps, self.auto_write = 1.0, 256, auto_write

    def dim(self, level):
        self.level = min(max(level, 0), 1)
        if int(self.level * 256) != self.steps:
            self.steps = int(self.level * 256)
            if self.stored is self.sent:
                self.stored = bytearray(self.sent)
            for i in range(len(self.sent)):
                self.sent[i] = self.stored[i] * self.steps // 256
            self.changed()

    def get(self, pixel):
        return tuple([self.stored[pixel * len(self.slots) + slot] for slot in self.slots])

    def put(self, pixel, color):
        for slot, value in zip(self.slots, _channels(color, len(self.slots))):
            self.stored[pixel * len(self.slots) + slot] = value
            self.sent[pixel * len(self.slots) + slot] = value * self.steps // 256

    def changed(self):
        if self.auto_write:
            self.owner._transmit(self.sent)


class PixelBuf:
    def __init__(self, size, *, byteorder="BGR", brightness=1.0, auto_write=False):
        self.core = _Core(self, size, byteorder, False)
        self.core.dim(brightness)
        self.core.auto_write = auto_write

    bpp = property(lambda self: len(self.core.slots))
    byteorder = property(lambda self: self.core.byteorder)
    brightness = property(lambda self: self.core.level, lambda self, level: self.core.dim(level))
    auto_write = property(
        lambda self: self.core.auto_write, lambda self, on: setattr(self.core, "auto_write", on)
    )

    def show(self):
        self._transmit(self.core.sent)

    def fill(self, color):
        for pixel in range(self.core.size):
            self.core.put(pixel, color)
        self.core.changed()

    def __len__(self):
        return self.core.size

    def __iter__(self):
        return iter([self.core.get(pixel) for pixel in range(self.core.size)])

    def __getitem__(self, index):
        pixels = range(self.core.size)[index]
        if isinstance(index, slice):
            return tuple([self.core.get(pixel) for pixel in pixels])
        return self.core.get(pixels)

    def __setitem__(self, index, value):
        pixels, bpp = range(self.core.size)[index], len(self.core.slots)
        if not isinstance(index, slice):
            pixels, value = [pixels], [value]
        elif len(value) == len(pixels) * bpp:
            value = [list(value[i : i + bpp]) for i in range(0, len(value), bpp)]
        elif len(value) != len(pixels):
            raise ValueError("Unmatched number of items on RHS")
        for pixel, color in zip(pixels, value):
            self.core.put(pixel, color)
        self.core.changed()
