"""The driver's files that a board loads, and those that a small one can do without."""

from __future__ import annotations

from pathlib import Path

import sk6812_circuitpython

PACKAGE = "sk6812_circuitpython"

# Each feature, and the modules that nothing after it needs, in the order in which they are left
# out of a SAMD21's drive. It cannot run these:
NOT_FOR_A_SAMD21 = {
    "PIOOutput": "outputs/pio",
    "DDPOutput": "outputs/ddp outputs/_board_network",
    "light options such as gamma and max_ma": (
        "_strip _neopixel_spi _light/pipeline _light/loops _light/white_loops "
        "_light/arrays _light/white_arrays "
        "_light/blocks _light/long_strips _light/limit _light/dither _light/exact _even_fill "
        "outputs/_array_encoder"
    ),
}
# These make way for a script and its libraries. Boards with so small a drive lack the RAM for most.
EXTRAS = {
    "Split and Wire": "outputs/split outputs/_split_budget outputs/wire",
    "SPI": "outputs/_spi_link outputs/_symbols outputs/_bus_cures _room",
    "timing_report()": "report timing outputs/_ports",
    "adapt and the white effects": "animation/*",
    "Lamp": "lamp",
    "your own Variant": "_arguments/figures outputs/pin",
    "identify": "identify outputs/spi",
    "your own Output": (
        "outputs/* _light/tint _light/warmth _light/whites _arguments/light _arguments/colors"
    ),
}
# These go only if they do not fit at all. What then remains is the plain strip.
BASICS = {
    "variant and current_ma": "variants _light/current _options _changes _lazy_names",
    "kelvin()": "_light/* _extras",
    "explanations of mistakes, and other spellings of arguments": (
        "_arguments/* _chips/* _layout _pins"
    ),
}
OPTIONAL = {**NOT_FOR_A_SAMD21, **EXTRAS, **BASICS}


def board_sources() -> dict[Path, Path]:
    """Each file that a board may load, by its place in the board's lib folder."""
    folder = Path(sk6812_circuitpython.__file__).parent
    return {
        PACKAGE / source.relative_to(folder): source
        for source in sorted(folder.rglob("*.py"))
        if not {"_cpython", "_cpython.py"} & set(source.relative_to(folder).parts)
    }


def leave_out(feature: str, lib: Path) -> None:
    """Take a feature's files out of a lib folder that is being put together."""
    for module in OPTIONAL[feature].split():
        for path in list((lib / PACKAGE).glob(f"{module}.*py")):
            path.unlink()
            if not any(path.parent.iterdir()):
                path.parent.rmdir()
