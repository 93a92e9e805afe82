"""Acts as CircuitPython's built-in PixelMap, which goes past every override."""


class PixelMap:
    auto_write = False

    def __init__(self, pixelbuf, indices):
        self._core = pixelbuf.core
        self._indices = [(item,) if isinstance(item, int) else item for item in indices]

    def fill(self, color):
        for index in range(len(self._indices)):
            self[index] = color

    def __getitem__(self, index):
        return self._core.get(self._indices[index][0])

    def __setitem__(self, index, color):
        places, colors = [index], [color]
        if isinstance(index, slice):
            places, colors = range(len(self._indices))[index], color
        for place, each in zip(places, colors):
            if place < 0:
                raise IndexError("index must be 0 or more")
            for pixel in self._indices[place]:
                self._core.put(pixel, each)
        if self.auto_write:
            self._core.changed()
