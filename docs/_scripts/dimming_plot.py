"""Plots how far a dimmed white drifts from its colour. `make pictures` runs it.

The driver makes the frames, and colour-science works out their light from the dies.
"""

from pathlib import Path

import colour
import matplotlib.pyplot as plt
import numpy as np

from sk6812_circuitpython import SK6812
from sk6812_tools import VirtualStrip

LEVELS = np.geomspace(0.01, 1, 400)
PICTURE = Path(__file__).resolve().parent.parent / "pictures" / "dimming.png"


def errors(dither: object) -> list[float]:
    strip = VirtualStrip(show=False)
    pixels = SK6812(strip, 30, variant="rgbw", dither=dither)
    dies = colour.xyY_to_XYZ(np.array(pixels.variant.dies))
    pixels.fill(pixels.kelvin(2700))
    places = []
    for level in LEVELS:
        pixels.brightness = level
        places.append(colour.xy_to_Luv_uv(colour.XYZ_to_xy(np.mean(strip.leds, axis=0) @ dies)))
    return [float(np.hypot(*(place - places[-1]))) for place in places]


def main() -> None:
    figure, axes = plt.subplots(figsize=(7, 3.4), layout="constrained")
    axes.plot(100 * LEVELS, errors(False), color="#999999", label="every pixel alike")
    axes.plot(100 * LEVELS, errors("space"), color="#c62828", label='Lamp, or dither="space"')
    axes.axhline(0.006, color="black", linestyle=":", label="0.006: hard to notice below this")
    axes.set(xscale="log", yscale="log", xlim=(1, 100), ylim=(0.0001, 0.5))
    axes.set(xlabel="light, % of full", ylabel="colour error, u'v'")
    axes.set_title("2700 K on 30 RGBW pixels, computed from the dies")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.legend(loc="upper right")
    figure.savefig(PICTURE, dpi=100)


if __name__ == "__main__":
    main()
