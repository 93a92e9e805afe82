"""Shows RGB colours on a strip that has only white dies."""

from __future__ import annotations

from .._light.warmth import mix_warmth

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Whites:
    """An animation has few colours, so each is worked out once.

    :ivar plain: Each known colour's plain form.
    :ivar shown: The strip's own colour for it, packed.
    :ivar options: The options that those hold for. A change gives the strip a new dict.
    """

    def __init__(self, strip: Any) -> None:
        self.features = strip._more()
        self.options = None
        self.plain: dict[Any, Any] = {}
        self.shown: dict[Any, int] = {}
        self._tunable = "A" in strip.byteorder
        self._most = 2 * len(strip)

    def kelvin(self, k: float, level: float) -> tuple[int, ...]:
        from .._light.kelvin import color_for

        options = self.features.options.copy()
        options["white_mode"] = "auto"
        return color_for(self.features.sheet, 3, options, k, level)

    def recall(self, values: list[Any]) -> tuple[Any, Any]:
        """The plain and the shown form of each of these; None for both unless all are known."""
        plain, shown = self.plain, self.shown
        try:
            if self.options is self.features.options:
                return [plain[value] for value in values], [shown[value] for value in values]
        except (KeyError, TypeError):
            pass
        return None, None

    def learn(self, value: Any, color: Any, rgb: int) -> int:
        """The strip's own colour for ``value``, whose plain form is ``color`` and means ``rgb``."""
        options = self.features.options
        if options is not self.options or len(self.shown) > self._most:
            self.plain, self.shown, self.options = {}, {}, options
        dies = self._dies([rgb >> 16, rgb >> 8 & 255, rgb & 255], options)
        shown = dies[0] << 16 | dies[1] << 8 | dies[2]
        if type(value) in (int, tuple):  # Anything else could change, or cannot be a key.
            self.plain[value], self.shown[value] = color, shown
        return shown

    def _dies(self, rgb: list[int], options: dict[str, Any]) -> list[int]:
        if not self._tunable:
            return [max(rgb)] * 3
        if options["white_mode"] == "auto":  # The strip does it.
            return rgb
        dies, gamma = [0, 0, 0], options["gamma"]
        if gamma == 1:
            mix_warmth(rgb[0], rgb[1], rgb[2], dies)
            return dies
        # Dies are mixed as light, so go through the strip's gamma and back.
        red, green, blue = [int((value / 255) ** gamma * 0xFFFFF) for value in rgb]
        mix_warmth(red, green, blue, dies)
        return [int((light / 0xFFFFF) ** (1 / gamma) * 255 + 0.5) for light in dies]
