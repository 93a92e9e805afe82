"""Prints one figure, under a board's interpreter: on_board.py FIGURE DRIVER."""

import gc
import sys

from harness import Bus, board, ticks_us

figure, driver = sys.argv[1:]


def strip(pin: object, n: int) -> object:
    module = __import__(driver)
    make = module.NeoPixel_SPI if driver == "neopixel_spi" else module.NeoPixel
    return make(pin, n, brightness=0.5, auto_write=False)


def show_us(pixels: object, count: int) -> float:
    pixels.fill((200, 100, 20))
    rounds = []
    for _ in range(9):
        start = ticks_us()
        for _ in range(count):
            pixels.show()
        rounds.append((ticks_us() - start) / count)
    return min(rounds)


if figure == "heap":
    gc.collect()
    before = gc.mem_alloc()
    pixels = strip(board.D5, 30)
    pixels.show()
    gc.collect()
    print(gc.mem_alloc() - before)
elif figure == "show":
    print(show_us(strip(board.D5, 30), 20000))
else:
    print(show_us(strip(Bus(), 300), 20))
