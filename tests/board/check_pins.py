"""The plain pin, which only a board drives without an Output."""

import sys

from harness import IS_BASIC, Bus, Wire, board, needs_room, raises, run

from sk6812_circuitpython import SK6812, Variant, variants


def test_a_boards_own_pixels_are_powered():
    for name, on in (("NEOPIXEL_POWER", True), ("NEOPIXEL_POWER_INVERTED", False)):
        board.NEOPIXEL = board.D5
        setattr(board, name, board.D6)
        with SK6812(board.NEOPIXEL, 1):
            assert Wire.levels.pop(board.D6) is on
        assert Wire.claimed == []
        delattr(board, name)
    del board.NEOPIXEL


def test_a_variant_and_an_order_must_agree():
    for variant, order in (("rgb", "GRBW"), ("rgbw", "GRB"), ("wwa", "RGB"), ("white", "WAW")):
        raises(ValueError, variant, SK6812, board.D5, 1, variant=variant, pixel_order=order)


def waited_us(make):
    with make() as pixels:
        pixels.show()
        Wire.waited_us = 0
        pixels.show()
        return Wire.waited_us


def test_a_reset_longer_than_the_ports_is_kept():
    assert waited_us(lambda: SK6812(board.D5, 1)) == 0
    assert waited_us(lambda: SK6812(board.D5, 1, variant=Variant("slow", reset_us=5000))) >= 5000


def test_the_broadcom_port_gets_a_reset_from_the_driver():
    modules = dict(sys.modules)
    for name in modules:
        if name.startswith("sk6812"):
            del sys.modules[name]

    class Broadcom:
        platform, implementation = "BROADCOM", sys.implementation
        path, modules = sys.path, sys.modules

    sys.modules["sys"] = Broadcom
    try:
        from sk6812_circuitpython import SK6812 as Strip

        assert waited_us(lambda: Strip(board.D5, 1)) >= 80
    finally:
        del sys.modules["sys"]
        sys.modules.update(modules)


def test_a_white_strip_shows_the_brightest_of_any_channel():
    for n in (1, 200):
        for options in [{}] + [{"max_ma": 100000}] * (not IS_BASIC):
            with SK6812(board.D5, n, variant="white", **options) as pixels:
                for color in ((90, 1, 2), (1, 90, 2), (1, 2, 90)):
                    pixels.fill(color)
                    assert Wire.log[-1] == bytes([90] * 3 * n)


def test_every_chip_has_its_own_order_without_its_datasheet():
    for name in variants.NAMES:
        with SK6812(board.D5, 1, variant=name) as pixels:
            assert pixels.byteorder == variants.get(name).order == pixels.variant.order


@needs_room
def test_a_limit_of_nothing():
    chip = Variant("mine", like=Variant("other", idle_ma=0))
    with SK6812(board.D5, 60, variant=chip, max_ma=0) as pixels:
        pixels.fill(0xFFFFFF)
        assert not any(Wire.log[-1])


def test_current_counts_only_what_was_shown():
    for destination in (board.D5, Bus()):
        pixels = SK6812(destination, 10, auto_write=False)
        pixels.fill(0xFFFFFF)
        assert pixels.current_ma == 10


def test_an_nrf52_refuses_a_frame_that_it_would_cut_short():
    import sk6812_circuitpython._strip as _strip
    from sk6812_circuitpython.outputs import pin
    from sk6812_circuitpython.outputs.split import Split
    from sk6812_circuitpython.outputs.wire import Wire as Shared

    platform, _strip._PLATFORM, pin._PLATFORM = pin._PLATFORM, "nRF52840", "nRF52840"
    try:
        if not IS_BASIC:
            raises(ValueError, "Split", SK6812, board.D5, 1366)
            raises(ValueError, "1023", SK6812, board.D5, 1024, variant="rgbw")
        raises(ValueError, "Split", SK6812, Shared(board.D5, skip=400), 1000)
        assert Wire.claimed == []
        SK6812(board.D5, 1365).deinit()
        SK6812(Split((board.D5, 700), (board.D6, 700)), 1400).deinit()
    finally:
        _strip._PLATFORM = pin._PLATFORM = platform


run(globals())
