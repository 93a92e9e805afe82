"""The driver's files that a board loads, and those that a small one can do without."""

from __future__ import annotations

import shutil
from pathlib import Path

import sk6812_circuitpython

PACKAGE = "sk6812_circuitpython"

# Each feature, and the modules that nothing after it needs, in the order in which they are left
# out of a SAMD21's drive. It cannot run these:
NOT_FOR_A_SAMD21 = {
    "PIOOutput": "outputs/pio",
    "DDPOutput": "outputs/ddp outputs/_board_network",
    "SPI": (
        "outputs/spi outputs/_spi_link outputs/_symbols outputs/_array_encoder outputs/_bus_cures"
    ),
    "Lamp": "lamp _dimmer _fade _shades _fine _light/spans _light/srgb _arguments/lamp",
    "identify": "identify",
    "timing_report()": "report outputs/_ports",
    "light options such as gamma and max_ma": (
        "_strip _neopixel_spi _light/pipeline _light/loops _light/white_loops _light/arrays "
        "_light/white_arrays _light/blocks _light/long_strips _light/limit _light/dither _room"
    ),
}
# These make way for a script and its libraries. Boards with so small a drive lack the RAM for most.
EXTRAS = {
    "Split and Wire": "outputs/split outputs/_split_budget outputs/wire outputs/pin",
    "Canvas": "canvas/*",
    "adapt and the white effects": "animation/* _light/whites _light/tint _light/warmth",
    "your own Variant or Timing": "_arguments/figures _arguments/colors timing",
    "your own Output": "outputs/* _arguments/light",
}
# These go only if they do not fit at all. What then remains is the plain strip.
BASICS = {
    "the words for what is left out": "outputs identify lamp canvas animation",
    "variant and current_ma": "variants _light/current _options _changes _lazy_names",
    "kelvin()": "_light/* _extras",
    "explanations of mistakes, and other spellings of arguments": (
        "_arguments/* _chips/* _layout _pins"
    ),
}
# A script may import these. Where one is left out, a file in its place says why.
_EXPLAINED = ("outputs/spi", "outputs/*", "identify", "lamp", "canvas/*", "animation/*")
OPTIONAL = {**NOT_FOR_A_SAMD21, **EXTRAS, **BASICS}


def board_sources() -> dict[Path, Path]:
    """Each file that a board may load, by its place in the board's lib folder."""
    folder = Path(sk6812_circuitpython.__file__).parent
    return {
        PACKAGE / source.relative_to(folder): source
        for source in sorted(folder.rglob("*.py"))
        if not {"_cpython", "_cpython.py", "rpi_ws281x.py"} & set(source.relative_to(folder).parts)
    }


def leave_out(feature: str, lib: Path, too_small: Path) -> None:
    """Take a feature's files out of a lib folder that is being put together.

    :param too_small: too_small.py, compiled.
    """
    for module in OPTIONAL[feature].split():
        for path in list((lib / PACKAGE).glob(f"{module}.*py")):
            path.unlink()
            if not any(path.parent.iterdir()):
                path.parent.rmdir()
        if module in _EXPLAINED and feature not in BASICS:
            shutil.copyfile(too_small, lib / PACKAGE / f"{module.removesuffix('/*')}.mpy")
