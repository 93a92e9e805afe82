"""Causes and cures for a pin that cannot be used. Loaded only when that happens."""

from __future__ import annotations

USE_SPI = "wire the strip to MOSI and use SPI: SK6812(board.SPI(), n)"


def explain_claim(error: Exception, pin: object, timing: object = "safe") -> Exception:
    """The error to raise for one met while loading neopixel_write or claiming ``pin``."""
    if timing != "safe":
        return ValueError(
            f"timing={timing!r} cannot be set on a plain pin, where the port's neopixel_write "
            f"fixes it. Use PIOOutput(pin) on an RP2040 or RP2350, or {USE_SPI}"
        )
    if isinstance(error, ValueError) or "busy" in str(error):
        return ValueError(
            f"pin {pin} is not free ({error}): call deinit() on the strip or other object that "
            "holds it, or choose another pin"
        )
    if isinstance(error, (TypeError, AttributeError)) or isinstance(pin, (int, str, type(None))):
        return TypeError(
            f"{pin!r} is not a pin: pass one from board, such as board.D18, an SPI bus such as "
            "board.SPI(), or an instance of sk6812_circuitpython.outputs.Output"
        )
    if isinstance(error, (ImportError, NotImplementedError)):
        return RuntimeError(
            f"this board has no neopixel_write, so a plain pin cannot drive LEDs ({error}). "
            f"Instead, {USE_SPI}. Without hardware, try: sk6812 run code.py"
        )
    return RuntimeError(f"pin {pin} cannot be used: {error}. Mend that, or {USE_SPI}")
