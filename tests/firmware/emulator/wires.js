// A logic analyser on every pin, and on the MOSI of both SPI buses.
const FRAME_GAP_NS = 50_000; // Under any sheet's reset, so that a short one shows as a short gap.
const ONE_NS = 450; // No sheet has a longer 0, or a shorter 1.
const BOARDS_OWN_PINS = [23, 24, 25];
const BEHIND_AN_INVERTER = 22;

class Wire {
  high = false;
  frame = null;
  roseNs = null;
  fellNs = null;

  constructor(pin, frames) {
    this.pin = pin;
    this.frames = frames;
  }

  edge(high, ns) {
    if (high === this.high) return;
    this.high = high;
    if (high) this.#rise(ns);
    else this.#fall(ns);
  }

  #rise(ns) {
    const lowNs = this.fellNs === null ? null : ns - this.fellNs;
    if (this.frame && lowNs < FRAME_GAP_NS) {
      this.#measure(`t${this.frame.bits.at(-1)}l`, lowNs);
      this.#measure('period', ns - this.roseNs);
    } else {
      const gap_us = lowNs === null ? null : lowNs / 1e3;
      this.frame = { pin: this.pin, start_ms: ns / 1e6, end_ms: ns / 1e6, gap_us, bits: [], ns: {} };
      this.frames.push(this.frame);
    }
    this.roseNs = ns;
  }

  #fall(ns) {
    const bit = Number(ns - this.roseNs > ONE_NS);
    this.frame.bits.push(bit);
    this.frame.end_ms = ns / 1e6;
    this.#measure(`t${bit}h`, ns - this.roseNs);
    this.fellNs = ns;
  }

  // Keeps the shortest and the longest of each kind of pulse.
  #measure(pulse, ns) {
    const span = (this.frame.ns[pulse] ??= [ns, ns]);
    if (ns < span[0]) span[0] = ns;
    if (ns > span[1]) span[1] = ns;
  }
}

export class Wires {
  #frames = [];

  constructor(mcu, clock, { now, recording }) {
    mcu.gpio.forEach((gpio, number) => {
      if (BOARDS_OWN_PINS.includes(number)) return;
      const wire = new Wire(`GP${number}`, this.#frames);
      const high = number === BEHIND_AN_INVERTER ? 0 : 1; // A pin that floats is neither.
      gpio.addListener((state) => recording() && wire.edge(state === high, now()));
    });
    mcu.spi.forEach((spi, number) => this.#watchBus(spi, `SPI${number}`, clock));
  }

  // rp2040js gives only the bytes. MOSI is drawn from them at the programmed clock, with the
  // 1.5 idle clocks that the real peripheral leaves between bytes in phase 0.
  #watchBus(spi, name, clock) {
    const wire = new Wire(name, this.#frames);
    const sent = clock.createAlarm(() => spi.completeTransmit(0));
    spi.onTransmit = (byte) => {
      const bitNs = 1e9 / spi.clockFrequency;
      for (let i = 0; i < 8; i++) wire.edge(Boolean((byte >> (7 - i)) & 1), clock.nanos + i * bitNs);
      const phase1 = spi.control0 & 0x80;
      sent.schedule((phase1 ? 8 : 9.5) * bitNs);
    };
  }

  end() {
    return this.#frames.map((frame) => ({ ...frame, bits: frame.bits.join('') }));
  }
}
