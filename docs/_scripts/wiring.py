"""Draws the manual's pictures of wiring. `make pictures` runs it."""

from pathlib import Path

import drawsvg as svg
import schemdraw
import schemdraw.elements as part

PICTURES = Path(__file__).resolve().parent.parent / "pictures"
POWER, DATA, GROUND = "#d32f2f", "#ef8f00", "#222222"
BOARD, GOLD, METAL, CHIP = "#1b7f45", "#e2bf5e", "#c9ccd1", "#26282b"
Point = tuple[float, float]


class Sheet(svg.Drawing):
    def __init__(self, width: int, height: int) -> None:
        super().__init__(width, height, font_family="Helvetica, Arial, sans-serif")
        self.box(0, 0, width, height, "white")

    def box(self, x: float, y: float, width: float, height: float, fill: str, r: float = 0) -> None:
        self.append(svg.Rectangle(x, y, width, height, fill=fill, rx=r))

    def dot(self, x: float, y: float, radius: float, fill: str) -> None:
        self.append(svg.Circle(x, y, radius, fill=fill))

    def text(
        self, words: str, x: float, y: float, fill: str = GROUND, size: int = 14, at: str = "middle"
    ) -> None:
        self.append(svg.Text(words, size, x, y + size * 0.35, fill=fill, text_anchor=at))

    def wire(self, color: str, *points: Point) -> None:
        """A white edge sets it off from a board, and from a wire that it only crosses."""
        places = [number for point in points for number in point]
        for stroke, width in (("white", 8), (color, 4.5)):
            line = svg.Lines(*places, stroke=stroke, stroke_width=width, fill="none")
            line.args["stroke-linejoin"] = "round"
            self.append(line)
        for end in (points[0], points[-1]):
            self.dot(*end, 5, color)


def strip(sheet: Sheet, x: float, y: float) -> list[Point]:
    """Its input end. Returns the pads of 5V, DIN and GND."""
    sheet.box(x, y, 245, 84, "#33363b", 3)
    pads = [(x + 13, y + 16 + 26 * row) for row in range(3)]
    for (pad_x, pad_y), name in zip(pads, ("5V", "DIN", "GND")):
        sheet.box(x, pad_y - 8, 24, 16, "#d99058", 6)
        sheet.text(name, pad_x + 17, pad_y, "white", at="start")
    for number, color in enumerate(("#ff5252", "#4cd964", "#4d8dff")):
        left = x + 78 + 56 * number
        sheet.box(left, y + 22, 40, 40, "#f4f4f0", 2)
        sheet.dot(left + 20, y + 42, 16, "#ffd54f")
        sheet.append(svg.Arc(left + 20, y + 42, 16, 90, 270, cw=True, fill=color))
        sheet.text("→", left + 20, y + 73, "white")
    return pads


def pico(sheet: Sheet, x: float, y: float) -> dict[int, Point]:
    """From above, with its USB socket at the top. Returns its pins, by number."""
    width, height, pitch = 140, 340, 16.8
    sheet.box(x, y, width, height, BOARD, 5)
    sheet.box(x + 45, y - 9, 50, 38, METAL, 3)
    sheet.text("USB", x + 70, y + 10, size=12)
    sheet.box(x + 36, y + 66, 22, 30, METAL, 3)
    sheet.box(x + 40, y + 70, 14, 22, "white", 7)
    sheet.text("BOOTSEL", x + 56, y + 106, "white", 10)
    sheet.box(x + 46, y + 148, 48, 48, CHIP, 2)
    sheet.text("Raspberry Pi", x + 70, y + 240, "white", 13)
    sheet.text("Pico", x + 70, y + 262, "white", 20)
    for hole_x in (32, 108):
        for hole_y in (14, height - 14):
            sheet.dot(x + hole_x, y + hole_y, 8.5, GOLD)
            sheet.dot(x + hole_x, y + hole_y, 6, "white")
    pins = {}
    for row in range(20):
        pin_y = y + 10.4 + pitch * row
        pins[1 + row], pins[40 - row] = (x + 10, pin_y), (x + width - 10, pin_y)
        sheet.box(x, pin_y - 5.5, 16, 11, GOLD, 3)
        sheet.box(x + width - 16, pin_y - 5.5, 16, 11, GOLD, 3)
    for pin in pins.values():
        sheet.dot(*pin, 3, "white")
    return pins


def pi(sheet: Sheet, x: float, y: float) -> dict[int, Point]:
    """From above, with its header at the top. Returns the header's pins, by number."""
    sheet.box(x, y, 425, 280, BOARD, 15)
    for hole_x in (17, 307):
        for hole_y in (18, 262):
            sheet.dot(x + hole_x, y + hole_y, 13, GOLD)
            sheet.dot(x + hole_x, y + hole_y, 7, "white")
    for top in (14, 108, 198):  # Which of these is Ethernet depends on the model.
        sheet.box(x + 345, y + top, 92, 70, METAL, 3)
    sheet.text("USB", x + 391, y + 143, size=12)
    for left, width in ((34, 44), (112, 36), (180, 36)):
        sheet.box(x + left, y + 250, width, 36, METAL, 3)
    sheet.box(x + 70, y + 125, 74, 74, METAL, 4)
    sheet.box(x + 190, y + 128, 50, 68, CHIP, 2)
    sheet.text("Raspberry Pi", x + 130, y + 224, "white", 18)
    sheet.box(x + 34, y + 5, 256, 26, CHIP, 2)
    pins = {}
    for column in range(20):
        pin_x = x + 41.4 + 12.7 * column
        pins[2 * column + 2], pins[2 * column + 1] = (pin_x, y + 11.6), (pin_x, y + 24.3)
    for pin_x, pin_y in pins.values():
        sheet.box(pin_x - 2.6, pin_y - 2.6, 5.2, 5.2, GOLD)
    sheet.text("1", pins[1][0], y + 42, "white", 12)
    sheet.text("39", pins[39][0], y + 42, "white", 12)
    return pins


def pico_wires() -> Sheet:
    sheet = Sheet(720, 470)
    pins = pico(sheet, 150, 80)
    power, data, ground = strip(sheet, 460, 190)
    sheet.wire(POWER, pins[40], (420, pins[40][1]), (420, power[1]), power)
    sheet.wire(DATA, pins[1], (125, pins[1][1]), (125, 40), (390, 40), (390, data[1]), data)
    sheet.wire(GROUND, pins[3], (125, pins[3][1]), (125, 445), (390, 445), (390, ground[1]), ground)
    sheet.text("GP0, pin 1", 114, pins[1][1], at="end")
    sheet.text("GND, pin 3", 114, pins[3][1], at="end")
    sheet.text("VBUS, pin 40", 297, pins[40][1] + 16, at="start")
    return sheet


def pi_wires() -> Sheet:
    sheet = Sheet(780, 410)
    pins = pi(sheet, 20, 110)
    power, data, ground = strip(sheet, 525, 164)
    sheet.wire(POWER, pins[2], (pins[2][0], 35), (505, 35), (505, power[1]), power)
    sheet.wire(GROUND, pins[20], (pins[20][0], 80), (475, 80), (475, ground[1]), ground)
    sheet.wire(DATA, pins[19], (pins[19][0], data[1]), data)
    sheet.text("5V, pin 2: the first of the outer row", pins[2][0] + 8, 20, at="start")
    sheet.text("GND, pin 20: the tenth of the outer row", pins[20][0] + 8, 65, at="start")
    sheet.text("MOSI, pin 19:", pins[19][0] + 10, 170, "white", at="start")
    sheet.text("the tenth of the inner row", pins[19][0] + 10, 188, "white", at="start")
    return sheet


def level_shifter(sheet: Sheet, x: float, y: float) -> dict[int, Point]:
    """A 74AHCT125, with its notch at the top. Returns its legs, by number."""
    legs = {}
    for row in range(7):
        leg_y = y + 14 + 22 * row
        legs[1 + row], legs[14 - row] = (x - 7, leg_y), (x + 87, leg_y)
        sheet.box(x - 12, leg_y - 4, 104, 8, METAL, 2)
    sheet.box(x, y, 80, 160, CHIP, 3)
    sheet.dot(x + 40, y, 7, "white")
    for leg, name in ((1, "1OE"), (2, "1A"), (3, "1Y"), (7, "GND")):
        sheet.text(name, x + 4, legs[leg][1], "white", 12, "start")
    sheet.text("VCC", x + 76, legs[14][1], "white", 12, "end")
    sheet.text("74AHCT125", x + 40, y + 104, "white", 13)
    return legs


def full_wiring() -> Sheet:
    sheet = Sheet(900, 560)
    top, bottom = 30, 530  # The rails of 5 V and of ground.
    pins, legs = pico(sheet, 110, 140), level_shifter(sheet, 370, 150)
    power, data, ground = strip(sheet, 645, 308)
    sheet.box(745, 12, 140, 96, METAL, 8)
    sheet.text("5 V supply", 825, 60, size=16)
    sheet.text("+", 765, top, size=20)
    sheet.text("−", 765, 90, size=20)

    sheet.wire(GROUND, pins[3], (85, pins[3][1]), (85, bottom), (570, bottom), (570, 90), (745, 90))
    sheet.wire(GROUND, (570, ground[1]), ground)
    sheet.wire(GROUND, legs[1], (290, legs[1][1]), (290, bottom))
    sheet.wire(GROUND, legs[7], (290, legs[7][1]))
    sheet.wire(POWER, (745, top), (490, top), (490, legs[14][1]), legs[14])
    sheet.wire(POWER, (625, top), (625, power[1]), power)
    sheet.wire(DATA, pins[1], (85, pins[1][1]), (85, 100), (325, 100), (325, legs[2][1]), legs[2])
    sheet.wire(DATA, legs[3], (325, legs[3][1]), (325, data[1]), data)
    sheet.text("GP0", 74, pins[1][1], at="end")
    sheet.text("GND", 74, pins[3][1], at="end")

    sheet.box(480, data[1] - 9, 56, 18, "#e3c79a", 8)
    for left, band in ((490, "#fdd835"), (500, "#8e24aa"), (510, "#6d4c41"), (524, "#c9a227")):
        sheet.box(left, data[1] - 9, 5, 18, band)
    sheet.text("470 Ω", 508, data[1] + 24)

    sheet.wire(GROUND, (570, 275), (589, 275), (589, 240))
    sheet.wire(POWER, (625, 275), (606, 275), (606, 240))
    sheet.box(582, 190, 31, 62, "#283593", 6)
    sheet.box(585, 190, 8, 62, METAL)
    sheet.text("1000 µF, with its stripe on ground", 638, 220, at="start")
    return sheet


def inverter() -> schemdraw.Drawing:
    drawing = schemdraw.Drawing(canvas="svg", show=False, bgcolor="white", margin=0.4)
    fet = drawing.add(part.NFet().reverse())
    for words, place in (
        ("BSS138", (1.4, -0.75)),
        ("gate", (-1.3, -1.1)),
        ("drain", (0.7, 0)),
        ("source", (0.85, -1.5)),
    ):
        drawing += part.Label().at(place).label(words, fontsize=14 if words.isupper() else 11)
    drawing += part.Ground().at(fet.source)
    gate = drawing.add(part.Line().at(fet.gate).left(1).dot())
    drawing += part.Line().left(1.5).dot(open=True).label("GP0", loc="left")
    drain = drawing.add(part.Line().at(fet.drain).up(0.5).dot())
    drawing += part.Line().right(2.5).dot(open=True).label("the strip's DIN", loc="right")
    for start, ohms, volts in ((gate.end, "10 kΩ", "3.3 V"), (drain.end, "470 Ω", "5 V")):
        drawing += part.Resistor().at(start).up().toy(3).label(ohms)
        drawing += part.Vdd().label(volts)
    return drawing


if __name__ == "__main__":
    pico_wires().save_svg(PICTURES / "pico-wires.svg")
    pi_wires().save_svg(PICTURES / "pi-wires.svg")
    full_wiring().save_svg(PICTURES / "wiring.svg")
    inverter().save(str(PICTURES / "inverter.svg"))
