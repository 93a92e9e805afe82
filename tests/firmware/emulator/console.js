// The person at the serial console: reloads to start the script, answers it, and presses Ctrl-C.
// A script that prints "@ctrl-c 2.5" gets Ctrl-C 2.5 ms later.
import { USBCDC } from 'rp2040js';

const CTRL_C = '\x03';
const CTRL_D = '\x04';
const STARTED = 'code.py output:\r\n';
const ESCAPES = /\x1b\].*?\x1b\\|\x1b\[[0-9;]*[A-Za-z]|\r/g;

export class Console {
  booted = false;
  running = false;
  lines = []; // Each is [ms, text].
  #unread = '';
  #ended = false;

  constructor(mcu, clock, job, hooks) {
    Object.assign(this, { clock, job, hooks });
    this.usb = new USBCDC(mcu.usbCtrl);
    this.usb.onSerialData = (data) => this.#receive(Buffer.from(data).toString('latin1'));
    this.usb.onDeviceConnected = () => this.#after(20, () => this.booted || this.#type(CTRL_C));
    this.#after(20_000, () => this.running || hooks.finish('did not boot'));
  }

  #receive(text) {
    this.#unread += text;
    if (!this.booted && /Press any key|>>> /.test(this.#unread)) {
      this.booted = true;
      this.#unread = '';
      this.hooks.startScript();
      this.#after(5, () => this.#type(CTRL_D));
    } else if (this.booted && !this.running && this.#unread.includes(STARTED)) {
      this.running = true;
      this.#unread = this.#unread.split(STARTED)[1];
      this.#after(this.job.seconds * 1000, () => this.#type(CTRL_C));
      this.#after(this.job.seconds * 1000 + 3000, () => this.hooks.finish('hung'));
    }
    if (!this.running) return;

    const lines = this.#unread.split('\n');
    this.#unread = lines.pop();
    for (const line of lines) this.#read(Buffer.from(line, 'latin1').toString().replace(ESCAPES, ''));
    if (this.#unread.endsWith('? ') && this.job.answers.length) {
      const answer = this.job.answers.shift();
      this.#after(2, () => this.#type(`${answer}\r`));
    }
  }

  #read(line) {
    if (this.#ended) return;
    const interrupt = line.match(/^@ctrl-c ([\d.]+)/);
    if (interrupt) this.#after(Number(interrupt[1]), () => this.#type(CTRL_C));
    const crashed = line.includes('safe mode');
    if (crashed || line.startsWith('Code done running')) {
      this.#ended = true;
      this.#after(50, () => this.hooks.finish(crashed ? 'crashed' : 'done'));
    } else {
      this.lines.push([this.clock.nanos / 1e6, line]);
    }
  }

  #type(text) {
    for (const byte of Buffer.from(text)) this.usb.sendSerialByte(byte);
  }

  #after(ms, action) {
    this.clock.createAlarm(action).schedule(ms * 1e6);
  }
}
