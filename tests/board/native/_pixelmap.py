"""Acts as CircuitPython's built-in PixelMap, which goes past every override."""


class PixelMap:
    auto_write = False

    def __init__(self, pixelbuf, indices):
        self._core = pixelbuf.core
        self._indices = indices

    def fill(self, color):
        for index in range(len(self._indices)):
            self[index] = color

    def __getitem__(self, index):
        return self._core.get(self._indices[index][0])

    def __setitem__(self, index, color):
        for pixel in self._indices[index]:
            self._core.put(pixel, color)
        if self.auto_write:
            self._core.changed()
