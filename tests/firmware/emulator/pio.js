// Runs the PIO on the emulated clock. It adds what rp2040js lacks and pulses depend on:
// the divider, delays, the joined FIFO, and an autopull that refills without waiting to be asked.
import { FIFO, RPPIO, StateMachine } from 'rp2040js';

const CTRL = 0; // Register offsets of a PIO block...
const SHIFTCTRL = 8; // ...and of one machine.
const INSTR = 16;
const AUTOPULL = 1 << 17;

export class ClockedPio {
  nextNs = Infinity; // When any machine next does something.
  #steppingAt = null;

  constructor(mcu, clock) {
    this.mcu = mcu;
    this.clock = clock;
    this.machines = mcu.pio.flatMap((block) => block.machines);
    for (const machine of this.machines) machine.dueNs = Infinity;
    this.#takeOverMachines();
    this.#takeOverBlocks();
  }

  // The time of a pin's edge: that of the PIO's step, if one is making it.
  now() {
    return this.#steppingAt ?? this.clock.nanos;
  }

  step() {
    const now = this.nextNs;
    for (const machine of this.machines) {
      if (this.#due(machine) <= now) this.#stepMachine(machine, now);
    }
    this.#plan();
  }

  #stepMachine(machine, now) {
    const cyclesBefore = machine.cycles;
    this.#steppingAt = now;
    if (machine.waiting) {
      this.checkWait.call(machine);
      if (!machine.waiting) machine.cycles++;
    } else {
      machine.step();
    }
    const spent = machine.outputShiftCount >= machine.pullThreshold;
    if (!machine.waiting && machine.shiftCtrl & AUTOPULL && spent && !machine.txFIFO.empty) {
      machine.outputShiftReg = machine.txFIFO.pull();
      machine.outputShiftCount = 0;
      machine.updateDMATx();
    }
    machine.pio.checkChangedPins();
    this.#steppingAt = null;
    const tookNs = (machine.cycles - cyclesBefore) * this.#cycleNs(machine);
    machine.dueNs = machine.waiting ? Infinity : machine.dueNs + tookNs;
  }

  #cycleNs(machine) {
    const divider = (machine.clockDivInt || 65536) + machine.clockDivFrac / 256;
    return (divider * 1e9) / this.mcu.clkSys;
  }

  // A machine acts only on an edge of the system clock, so a fractional divider jitters.
  #due(machine) {
    if (!machine.enabled || machine.dueNs === Infinity) return Infinity;
    const tickNs = 1e9 / this.mcu.clkSys;
    return Math.floor(machine.dueNs / tickNs + 1e-6) * tickNs;
  }

  #plan() {
    this.nextNs = Infinity;
    for (const machine of this.machines) this.nextNs = Math.min(this.nextNs, this.#due(machine));
  }

  #wake(machine) {
    if (machine.enabled && machine.dueNs === Infinity) {
      machine.dueNs = this.clock.nanos + this.#cycleNs(machine);
      this.nextNs = Math.min(this.nextNs, this.#due(machine));
    }
  }

  #takeOverMachines() {
    const pio = this;
    const { checkWait, writeUint32 } = StateMachine.prototype;
    this.checkWait = checkWait;
    StateMachine.prototype.checkWait = function () {
      if (this.waiting) pio.#wake(this);
    };
    StateMachine.prototype.writeUint32 = function (offset, value) {
      const joinChanged = offset === SHIFTCTRL && (value ^ this.shiftCtrl) >>> 30;
      if (joinChanged) {
        this.txFIFO = new FIFO((value >>> 30) & 1 ? 8 : 4);
        this.rxFIFO = new FIFO(value >>> 31 ? 8 : 4);
        this.updateDMATx();
        this.updateDMARx();
      }
      writeUint32.call(this, offset, value);
      if (offset === INSTR) this.pio.checkChangedPins();
    };
  }

  #takeOverBlocks() {
    const pio = this;
    const { writeUint32 } = RPPIO.prototype;
    RPPIO.prototype.run = () => {}; // Its own loop runs on the host's timers.
    RPPIO.prototype.writeUint32 = function (offset, value) {
      writeUint32.call(this, offset, value);
      if (offset !== CTRL) return;
      for (const machine of this.machines) {
        if (machine.enabled) pio.#wake(machine);
        else machine.dueNs = Infinity;
        const restarted = value & (16 << machine.index);
        if (restarted) this.txStall &= ~(1 << (24 + machine.index));
      }
      pio.#plan();
    };
  }
}
