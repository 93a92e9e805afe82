"""The driver's files that a board loads, and those that a small one can do without."""

from __future__ import annotations

from pathlib import Path

import sk6812_circuitpython

PACKAGE = "sk6812_circuitpython"

# Each feature, and the modules that only it needs.
NOT_FOR_A_SAMD21 = {
    "PIOOutput": "outputs/pio outputs/_pio_program",
    "DDPOutput": "outputs/ddp outputs/_board_network",
    "speed-ups for larger boards": (
        "_light/arrays _light/array_math outputs/_array_encoder animation/_maps"
    ),
}
# In the order in which they are left out of a drive that is too small. The boards that have such
# a drive lack the RAM for them as well.
OPTIONAL = {
    **NOT_FOR_A_SAMD21,
    "Split and Wire": "outputs/split outputs/wire outputs/_line",
    "SPI": "outputs/spi outputs/_symbols outputs/_encoder outputs/_bus_cures",
    "timing_report()": "report timing outputs/_ports",
    "adapt and the white effects": "animation/*",
    "identify": "identify",
    "your own Variant or Output": "_options/figures outputs/pin",
    "light options such as gamma and max_ma": (
        "_light/pipeline _light/loops _light/white_loops _light/table _light/long_strips "
        "_options/room"
    ),
}


def board_sources() -> dict[Path, Path]:
    """Each file that a board may load, by its place in the board's lib folder."""
    folder = Path(sk6812_circuitpython.__file__).parent
    return {
        PACKAGE / source.relative_to(folder): source
        for source in sorted(folder.rglob("*.py"))
        if "_cpython" not in source.relative_to(folder).parts
    }


def leave_out(feature: str, lib: Path) -> None:
    """Take a feature's files out of a lib folder that is being put together."""
    for module in OPTIONAL[feature].split():
        for path in (lib / PACKAGE).glob(f"{module}.*py"):
            path.unlink()
            if not any(path.parent.iterdir()):
                path.parent.rmdir()
