// Boots CircuitPython on an emulated Pico and runs one code.py. It opens no socket.
// Reads the job that pico.py made from standard input, and writes what happened as JSON.
import fs from 'fs';
import { Simulator } from 'rp2040js';
import { Console } from './console.js';
import { decodeByTable } from './cpu.js';
import { ClockedPio } from './pio.js';
import { Wires } from './wires.js';

const FLASH_START = 0x10000000;
const DRIVE_OFFSET = 0x100000;
const SAFE_MODE_WAIT_NS = 1.2e9;

const job = JSON.parse(fs.readFileSync(0));
const { rp2040: mcu, clock } = new Simulator();

function loadFlash() {
  mcu.loadBootrom(new Uint32Array(new Uint8Array(fs.readFileSync(job.bootrom)).buffer));
  const uf2 = fs.readFileSync(job.firmware);
  for (let block = 0; block < uf2.length; block += 512) {
    const address = uf2.readUInt32LE(block + 12);
    const size = uf2.readUInt32LE(block + 16);
    mcu.flash.set(uf2.subarray(block + 32, block + 32 + size), address - FLASH_START);
  }
  mcu.flash.set(fs.readFileSync(job.drive), DRIVE_OFFSET);
}

function finish(ending) {
  fs.writeFileSync(job.result, JSON.stringify({ ending, lines: serial.lines, frames: wires.end() }));
  process.exit(0);
}

// The first boot runs before USB is up, so its output would be lost. It gets a code.py that is
// one long comment, which is overwritten with the script before the reload.
function startScript() {
  mcu.flash.set(Buffer.from(job.script), DRIVE_OFFSET + job.script_offset);
}

loadFlash();
const quiet = () => {};
mcu.logger = { debug: quiet, info: quiet, warn: quiet, error: (_, text) => console.error(text) };
mcu.onBreak = () => finish('crashed');
// CircuitPython 10 waits at boot until BOOTSEL, on the flash's chip select, is released.
Object.defineProperty(mcu.qspi[1], 'inputValue', { value: true });
decodeByTable(mcu.core);

const pio = new ClockedPio(mcu, clock);
const serial = new Console(mcu, clock, job, { startScript, finish });
const wires = new Wires(mcu, clock, { now: () => pio.now(), recording: () => serial.running });

let cycleNs = 8;
mcu.addClockListener((hz) => (cycleNs = 1e9 / hz));
const { core } = mcu;
core.PC = FLASH_START;

function runForAWhile() {
  // The firmware spends its first second offering safe mode. Slow cycles get it over with.
  const hurry = !serial.booted && clock.nanos < SAFE_MODE_WAIT_NS;
  for (let i = 0; i < 1e6; i++) {
    const ns = core.waiting
      ? Math.max(Math.min(clock.nanosToNextAlarm, pio.nextNs - clock.nanos), 1)
      : core.executeInstruction() * (hurry ? 80 : cycleNs);
    const until = clock.nanosCounter + ns;
    while (pio.nextNs <= until) {
      clock.tick(Math.max(pio.nextNs - clock.nanosCounter, 0));
      pio.step();
    }
    clock.tick(until - clock.nanosCounter);
  }
  setImmediate(runForAWhile);
}
runForAWhile();
