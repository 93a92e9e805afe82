"""What can be wrong with an SPI bus. Loaded for an error, or for a timing report."""

from __future__ import annotations

import gc
import sys

from .._pins import a_bus, a_pin

ASSUMED_CLOCK = "This bus does not tell its clock, which is taken to be the one asked for."
_NRF_PIECE = 8192
_ESPRESSIF_PIECE = 4092
_RP2350_RAM = 520 * 1024


def not_a_bus(bus: object) -> Exception:
    return TypeError(f"{bus!r} is not an SPI bus: use {a_bus()}")


def too_slow(what: str) -> Exception:
    return ValueError(
        f"{what} cannot keep the LEDs' timing: pass the data pin itself, as in SK6812({a_pin()}, n)"
    )


def released() -> Exception:
    return ValueError(f"this SPI bus was released by its deinit(): make a new one, with {a_bus()}")


def stays_locked() -> Exception:
    return RuntimeError(
        "the SPI bus stays locked: call unlock() on it, or leave the `with` block of the "
        + "device that shares it, before using the strip"
    )


def failed(error: OSError) -> Exception:
    text = f"the SPI bus failed ({error}): check that it is still enabled and connected"
    code = error.args[0] if error.args else None  # A small board's OSError has no errno.
    return OSError(code, text) if isinstance(code, int) else OSError(text)


def cut_short(size: int, most: int) -> Exception:
    return ValueError(
        f"a frame of this strip is {size} SPI bytes, and this board cuts a write at {most}: "
        + f"use a plain pin, such as {a_pin()}, or Split the strip"
    )


def doubts_about_port(size: int, is_stm32: bool) -> tuple[str, ...]:
    """Why this board's SPI may pause within a message of ``size`` bytes."""
    platform = getattr(sys, "platform", "")
    if is_stm32:
        cause = "An STM32 feeds SPI without DMA, so an interrupt"
    elif platform.startswith("nRF52") and size > _NRF_PIECE:
        cause = f"An nRF52's pause after every {_NRF_PIECE} SPI bytes"
        return (cause + " may end a frame early. Split the strip into shorter parts.",)
    elif platform == "Espressif" and size > _ESPRESSIF_PIECE:
        cause = f"Espressif's pause after every {_ESPRESSIF_PIECE} SPI bytes"
    elif platform == "NXP IMXRT10XX":
        cause = "An i.MX RT feeds SPI without DMA, so an interrupt"
    elif platform == "RP2350" and gc.mem_free() + gc.mem_alloc() > _RP2350_RAM:  # type: ignore[attr-defined]
        cause = "An RP2350 sends from PSRAM without DMA, so an interrupt"
    else:
        return ()
    return (cause + " may end a frame early. A plain pin does not pause.",)
