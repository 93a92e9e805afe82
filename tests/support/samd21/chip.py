"""A SAMD21 in the Unicorn emulator, modelled at its registers.

Heap, stack and drive are exact for the given firmware. Time is not: it is 30 instructions a
microsecond. neopixel_write's assembly loop is found by its bytes and replaced, so pulses are not
seen. Inputs rest at their pull, the ADC reads half scale, nothing is touched, and the only I2C
device is a Circuit Playground's accelerometer. Timers, audio, UARTs and pin interrupts do nothing.
"""

import struct
from collections import defaultdict
from pathlib import Path

from unicorn import UC_ARCH_ARM, UC_HOOK_CODE, UC_MODE_MCLASS, UC_MODE_THUMB, Uc, UcError
from unicorn import arm_const as arm

PC, SP, LR = arm.UC_ARM_REG_PC, arm.UC_ARM_REG_SP, arm.UC_ARM_REG_LR
RAM, RETURN = 0x20000000, 0x00800100  # RETURN is where an interrupt handler comes back to.
STEP, STEP_US = 6000, 200  # The instructions run between two looks at the world.
NEOPIXEL_LOOP = bytes.fromhex("70b5d318157801328024")
RTC_IRQ, USB_IRQ, EVSYS_IRQ = 3, 7, 8
PM, SYSCTRL, GCLK, RTC = 0x40000400, 0x40000800, 0x40000C00, 0x40001400
NVM, PORT, DMAC, USB = 0x41004000, 0x41004400, 0x41004800, 0x41005000
EVSYS, SERCOM0, ADC, DAC, PTC = 0x42000400, 0x42000800, 0x42004000, 0x42004800, 0x42004C00
NVIC = 0xE000E000
FIXED = {
    PM + 0x38: 1, SYSCTRL + 0x0C: 0xFFFFFFFF, NVM + 0x08: 0x31000, NVM + 0x14: 1, NVM + 0x18: 0,
    NVM + 0x20: 0xFFFF, ADC + 0x18: 1, ADC + 0x1A: 2048, DAC + 0x06: 2, PTC + 0x0D: 0,
    PTC + 0x1C: 8000, DMAC + 0x4F: 0,
}  # fmt: skip
# Registers that hold one value for each channel, with the bits that choose the channel.
INDEXED = {GCLK + 2: 0x3F, GCLK + 4: 0x0F, GCLK + 8: 0x0F, EVSYS + 4: 0x0F}


class Crash(Exception):
    """The firmware faulted, reset itself or hung."""


def load(path):
    """The 256 KB of flash, and the address of the vector table."""
    data = Path(path).read_bytes()
    flash = bytearray(0x2000).ljust(0x40000, b"\xff")  # The firmware reads zeros in the bootloader.
    if data[:4] == b"UF2\n":
        blocks = [(*struct.unpack_from("<II", data, i + 12), i) for i in range(0, len(data), 512)]
        for address, size, i in blocks:
            flash[address : address + size] = data[i + 32 : i + 32 + size]
        return flash, min(blocks)[0]
    flash[0x2000 : 0x2000 + len(data)] = data
    return flash, 0x2000


class SpiFlash:
    """A GD25Q16C, as on the Express boards."""

    def __init__(self):
        self.data, self.seen = bytearray(b"\xff" * 0x200000), b""

    def exchange(self, out):
        before, self.seen = len(self.seen), self.seen + out
        command = self.seen[0]
        header = {0x03: 4, 0x0B: 5}.get(command)  # The two kinds of read.
        if command == 0x9F:
            return (b"\0\xc8\x40\x15" + bytes(len(out)))[before : before + len(out)]
        if header and before >= header:
            at = int.from_bytes(self.seen[1:4], "big") + before - header
            return bytes(self.data[at : at + len(out)])
        return bytes(len(out))

    def deselect(self):
        seen, self.seen = self.seen, b""
        at = int.from_bytes(seen[1:4], "big")
        if seen[:1] == b"\x02":
            self.data[at : at + len(seen) - 4] = seen[4:]
        elif seen[:1] == b"\x20":
            self.data[at & ~4095 : (at & ~4095) + 4096] = b"\xff" * 4096


class Chip:
    """The processor and as much of its peripherals as CircuitPython waits for."""

    def __init__(self, firmware):
        flash, self.vectors = load(firmware)
        uc = self.uc = Uc(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS)
        uc.ctl_set_cpu_model(arm.UC_CPU_ARM_CORTEX_M0)
        uc.mem_map(0, len(flash))
        uc.mem_write(0, bytes(flash))
        uc.mem_map(0x800000, 0x10000)  # Fuses and serial number.
        uc.mem_map(RAM, 0x8000, 3)
        for base in (0x40000000, 0x41000000, 0x42000000):
            uc.mmio_map(base, 0x8000, self._read, base, self._write, base)
        uc.mmio_map(0x60000000, 0x1000, self._read, PORT, self._write, PORT)  # PORT's fast alias.
        uc.mmio_map(NVIC, 0x1000, self._read, NVIC, self._write, NVIC)
        loop = flash.find(NEOPIXEL_LOOP)
        if loop >= 0:
            uc.hook_add(UC_HOOK_CODE, self._neopixel, begin=loop, end=loop)
        self.bytes, self.reg = defaultdict(int), defaultdict(int)  # Plain, and modelled, registers.
        self.us = self.next_tick = 0
        self.alarm, self.reset, self.frames = None, False, []
        self.spi_flash, self.flash_bus, self.received = SpiFlash(), None, {}
        self.accelerometer, self.i2c_at = defaultdict(int, {0x0F: 0x33, 0x2D: 0x10}), None
        self.out_ready = set()
        uc.reg_write(SP, self.word(self.vectors))
        uc.reg_write(PC, self.word(self.vectors + 4))

    def word(self, address):
        return int.from_bytes(self.uc.mem_read(address, 4), "little")

    def plain(self, address, size):
        return sum(self.bytes[address + i] << 8 * i for i in range(size))

    def _neopixel(self, uc, *_):
        port, mask, start, size = (uc.reg_read(arm.UC_ARM_REG_R0 + i) for i in range(4))
        pin = f"P{'AB'[port >> 7 & 1]}{mask.bit_length() - 1:02}"
        self.frames.append(
            {"pin": pin, "ms": self.us / 1000, "hex": uc.mem_read(start, size).hex()}
        )
        self.us += size * 10
        uc.reg_write(PC, uc.reg_read(LR))

    def _read(self, uc, offset, size, base):
        address, reg = base + offset, self.reg
        unit, at = address & ~0x3FF, address & 0x3FF
        if address == RTC + 0x10:
            self.us += 20  # So that a loop that watches the clock ends soon.
            return self.us * 16384 // 1000000 & 0xFFFFFFFF
        if address in FIXED:
            return FIXED[address]
        if address in INDEXED:
            return reg[address, reg[address]]
        if address in (RTC + 8, EVSYS + 0x18, USB + 0x18, USB + 0x1C):
            return reg[address]
        if unit == PORT and at & 0x7F < 0x24:
            group = address & ~0x7F
            if at & 0x7F < 0x20:
                return reg[address & ~0x0F]
            held = reg[group] | sum((self.bytes[group + 0x40 + i] >> 2 & 1) << i for i in range(32))
            return (reg[group + 0x10] | ~held) & 0xFFFFFFFF  # A floating pin reads high.
        if unit == USB:
            if at == 2:  # The driver waits to see the reset begin.
                return reg.pop(address, 0)
            if at == 0x20:
                return sum(1 << n for n in range(8) if reg[USB + 0x107 + 32 * n])
            if at >= 0x100 and at & 31 in (6, 7):
                return reg[address]
        if unit == DMAC and at >= 0x40:
            return reg[address, self.bytes[DMAC + 0x3F]]
        if SERCOM0 <= unit < SERCOM0 + 0x1800 and at in (0x18, 0x1A, 0x28):
            return self._read_sercom(unit, at)
        value = self.plain(address, size)
        return (
            value & ~1 if at == 0 and unit != PORT else value
        )  # A software reset is over at once.

    def _write(self, uc, offset, size, value, base):
        address, reg = base + offset, self.reg
        unit, at = address & ~0x3FF, address & 0x3FF
        for i in range(size):
            self.bytes[address + i] = value >> 8 * i & 255
        if unit == PORT:
            self._write_port(address, value)
        elif unit == USB:
            self._write_usb(address, value)
        elif unit == DMAC and at >= 0x40:
            key = address, self.bytes[DMAC + 0x3F]
            reg[key] = reg[key] & ~value if at == 0x4E else value & ~1 if at == 0x40 else value
            if at == 0x40 and value & 2:
                self._start_dma(key[1])
        elif SERCOM0 <= unit < SERCOM0 + 0x1800:
            self._write_sercom(unit, at, value)
        elif address in INDEXED:
            reg[address] = value & INDEXED[address]
            if size > 1:
                reg[address, reg[address]] = value
        elif address in (RTC + 8, EVSYS + 0x18):
            reg[address] &= ~value
        elif address == RTC + 0x18:
            self.alarm = -(-value * 1000000 // 16384)
        elif address in (EVSYS + 0x14, NVIC + 0x100):
            reg[address] |= value
        elif address in (EVSYS + 0x10, NVIC + 0x180):
            reg[EVSYS + 0x14 if unit == EVSYS else NVIC + 0x100] &= ~value
        elif address == NVM and value & 0x7F == 2:
            uc.mem_write(self.plain(NVM + 0x1C, 4) * 2 & ~255, b"\xff" * 256)
        elif address == NVIC + 0xD0C and value & 4:
            self.reset = True

    def _write_port(self, address, value):
        at, whole = address & 0x7F, address & ~0x0F
        if at < 0x20:
            old = self.reg[whole]
            self.reg[whole] = (value, old & ~value, old | value, old ^ value)[at >> 2 & 3]
            if at == 0x18:
                self.spi_flash.deselect()  # Nothing else moves a pin during its transfers.
        elif at == 0x28 and value >> 30 & 1:
            for i in range(16):
                if value >> i & 1:
                    self.bytes[address + 0x18 + i + 16 * (value >> 31)] = value >> 16 & 0x47

    def _write_usb(self, address, value):
        at, reg = address - USB, self.reg
        if at == 0 and value & 1:
            reg[USB + 2] = 1
        elif at == 0x18:
            reg[address] |= value
        elif at == 0x14:
            reg[USB + 0x18] &= ~value
        elif at == 0x1C or at >= 0x100 and at & 31 == 7:
            reg[address] &= ~value
        elif at >= 0x100 and at & 31 == 5:
            reg[address + 1] |= value
        elif at >= 0x100 and at & 31 == 4:
            reg[address + 2] &= ~value
            if value & 0x40:
                self.out_ready.add(at - 0x100 >> 5)

    def _is_i2c(self, unit):
        return self.bytes[unit] >> 2 & 7 == 5

    def _read_sercom(self, unit, at):
        if not self._is_i2c(unit):
            if at == 0x28:
                return self.received.pop(unit, 0)
            return (7 if unit in self.received else 3) if at == 0x18 else 0
        target = self.bytes[unit + 0x24]
        there = target >> 1 == 0x19
        if at == 0x28:
            self.i2c_at = self.reg[unit] = self.reg[unit] + 1
            return self.accelerometer[self.i2c_at - 1]
        return (2 if target & 1 and there else 1) if at == 0x18 else 0x10 if there else 0x14

    def _write_sercom(self, unit, at, value):
        if at == 0x24:
            self.i2c_at = None
        elif at == 0x28 and not self._is_i2c(unit):
            self.received[unit] = self._spi(unit, bytes([value & 255]))[0]
        elif at == 0x28 and self.i2c_at is None:
            self.i2c_at = self.reg[unit] = value & 0x7F
        elif at == 0x28:
            self.accelerometer[self.i2c_at] = value

    def _spi(self, unit, out):
        if self.flash_bus is None and not self.out_ready and out == b"\x9f":
            self.flash_bus = unit  # Asked for its name before USB is up.
        if unit == self.flash_bus:
            return self.spi_flash.exchange(out)
        if len(out) > 1:
            name = f"SERCOM{unit - SERCOM0 >> 10}"
            self.frames.append({"pin": name, "ms": self.us / 1000, "hex": out.hex()})
        return bytes(len(out))

    def _start_dma(self, channel):
        def trigger(n):
            return self.reg[DMAC + 0x44, n] >> 8 & 63 if self.reg[DMAC + 0x40, n] & 2 else None

        def finish(n):
            self.reg[DMAC + 0x4E, n], self.reg[DMAC + 0x40, n] = 2, 0
            return struct.unpack("<HHII", self.uc.mem_read(self.plain(DMAC + 0x34, 4) + 16 * n, 12))

        sends = trigger(channel)
        if sends in range(2, 13, 2):
            control, size, source, _ = finish(channel)
            read = self.uc.mem_read
            out = read(source - size, size) if control & 0x400 else read(source, 1) * size
            answer = self._spi(SERCOM0 + 0x400 * (sends // 2 - 1), bytes(out))
            for n in range(12):
                if trigger(n) == sends - 1:
                    self.uc.mem_write(finish(n)[3] - size, answer)

    def _pending(self):
        reg = self.reg
        if self.alarm is not None and self.us >= self.alarm:
            self.alarm, reg[RTC + 8] = None, 1
        if self.us >= self.next_tick:
            self.next_tick = self.us + 977
            reg[EVSYS + 0x18] |= reg[EVSYS + 0x14] & 0x0F00FF00
        usb = reg[USB + 0x1C] & reg[USB + 0x18] or any(reg[USB + 0x107 + 32 * n] for n in range(8))
        flags = {RTC_IRQ: reg[RTC + 8], USB_IRQ: usb, EVSYS_IRQ: reg[EVSYS + 0x18]}
        return [irq for irq, flag in flags.items() if flag and reg[NVIC + 0x100] >> irq & 1]

    def step(self, may_sleep):
        """Take any interrupts, and run a little."""
        uc = self.uc
        try:
            for irq in () if uc.reg_read(arm.UC_ARM_REG_PRIMASK) else self._pending():
                context = uc.context_save()
                uc.reg_write(SP, uc.reg_read(SP) - 32 & ~7)
                uc.reg_write(LR, RETURN | 1)
                uc.emu_start(self.word(self.vectors + 64 + 4 * irq), RETURN, count=200000)
                uc.context_restore(context)
            uc.emu_start(uc.reg_read(PC) | 1, RETURN, count=STEP)
            if uc.mem_read(uc.reg_read(PC) - 2, 2) != b"\x30\xbf":  # Not stopped by a WFI.
                self.us += STEP_US
            else:
                if may_sleep and not self._pending():
                    self.us = max(self.us, min(self.alarm or 1 << 60, self.us + 20000))
                for _ in range(40):  # Let it turn interrupts back on.
                    if uc.reg_read(arm.UC_ARM_REG_PRIMASK):
                        uc.emu_start(uc.reg_read(PC) | 1, RETURN, count=4)
        except UcError as error:
            raise Crash(f"hard fault at {uc.reg_read(PC):#x}: {error}") from None
        if self.reset:
            raise Crash(f"the board reset itself; safe-mode word {self.word(RAM + 0x6000):#x}")

    # The USB device, as its host sees it.

    def _bank(self, endpoint, is_in):
        at = self.plain(USB + 0x24, 4) + 32 * endpoint + 16 * is_in
        return at, self.word(at), self.word(at + 4)

    def usb_setup(self, packet):
        self.out_ready.discard(0)
        self.uc.mem_write(self._bank(0, 0)[1], packet)
        self.reg[USB + 0x107] |= 0x10

    def usb_in(self, endpoint):
        """What the endpoint has to send, or None."""
        status = USB + 0x106 + 32 * endpoint
        if not self.reg[status] & 0x80:
            return None
        _, buffer, size = self._bank(endpoint, 1)
        self.reg[status] &= ~0x80
        self.reg[status + 1] |= 2
        return bytes(self.uc.mem_read(buffer, size & 0x3FFF))

    def usb_out(self, endpoint, data):
        """How much of ``data`` the endpoint took, or None if it is not ready."""
        if endpoint not in self.out_ready:
            return None
        self.out_ready.remove(endpoint)
        at, buffer, size = self._bank(endpoint, 0)
        data = data[: size >> 14 & 0x3FFF]
        if data:
            self.uc.mem_write(buffer, bytes(data))
        self.uc.mem_write(at + 4, struct.pack("<I", size & ~0x3FFF | len(data)))
        self.reg[USB + 0x107 + 32 * endpoint] |= 1
        return len(data)
