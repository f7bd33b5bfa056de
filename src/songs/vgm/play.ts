import { Lane } from '../../chips/bus.ts';
import { keyedChannel, Register } from '../../chips/fm/registers.ts';
import type { ChipVoice } from '../../voices/voice.ts';
import type { ChipDriver, DriverOutput } from '../driver.ts';
import { Banks } from './banks.ts';
import {
  Bank,
  Command,
  commandSize,
  commandWait,
  isSampleOrWait,
  readLong,
  StreamChip,
  WAITS_PER_SECOND,
} from './commands.ts';
import { LogClock } from './log-clock.ts';
import type { VgmProgram } from './program.ts';
import { PwmRegisters } from './pwm.ts';
import { isStreamCommand, Streams } from './streams.ts';
import { VoicePatcher } from './voice-patcher.ts';

/** Twenty times what the densest real frame holds. Commands beyond it slip into the next step. */
const MAX_COMMANDS_PER_STEP = 1 << 16;
const PSG_CHANNELS = 4;

/** Plays a log a frame at a time. Its ticks are the log's waits. It knows no more of PSG notes than the levels show. */
class VgmDriver implements ChipDriver {
  readonly tickRate = WAITS_PER_SECOND;
  stepSeconds = 0;
  finished = false;

  readonly #program: VgmProgram;
  readonly #out: DriverOutput;
  readonly #clock: LogClock;
  readonly #banks: Banks;
  readonly #streams: Streams;
  readonly #fm: VoicePatcher;
  readonly #pwm: PwmRegisters;
  /** The next command, and how many waits into the step it lies. */
  #at = 0;
  #time = 0;
  #dacPosition = 0;
  #nextDrum = 0;
  readonly #loopDrum: number;

  constructor(program: VgmProgram, out: DriverOutput) {
    this.#program = program;
    this.#out = out;
    this.#clock = new LogClock(program);
    this.#banks = new Banks(program.banks);
    this.#streams = new Streams(this.#banks, program.fmClock);
    this.#fm = new VoicePatcher(program.voices, out);
    this.#pwm = new PwmRegisters(out);
    this.#loopDrum = program.drums.offsets.findLastIndex((offset) => offset < (program.loop?.offset ?? 0)) + 1;
    this.start();
  }

  get tick(): number {
    return this.#clock.tick;
  }

  start(): void {
    this.finished = false;
    this.#at = this.#program.start;
    this.#time = this.#dacPosition = this.#nextDrum = 0;
    this.#clock.reset();
    this.#findStepSeconds();
    this.#banks.reset();
    this.#streams.reset();
    this.#fm.reset();
    this.#pwm.reset();
  }

  step(): void {
    const clock = this.#clock;
    clock.nextStep();
    this.#findStepSeconds();
    if (this.finished) return;
    this.#fm.applyEdits();
    for (let count = 0; count < MAX_COMMANDS_PER_STEP && this.#time < clock.waits && !this.finished; ) {
      const skipped = this.#out.ignoresStreams ? this.#skipSamples(MAX_COMMANDS_PER_STEP - count) : 0;
      count += skipped;
      if (skipped > 0) continue;
      const now = clock.samplesTo(Math.max(0, this.#time));
      this.#playStreams(now);
      this.#out.at(now);
      count += this.#runUntilWait(now, MAX_COMMANDS_PER_STEP - count);
    }
    const samples = clock.samplesTo(clock.waits);
    this.#playStreams(samples);
    this.#streams.endStep(samples);
    this.#time -= clock.waits;
  }

  setVoice(index: number, voice: ChipVoice): void {
    this.#fm.setVoice(index, voice);
  }

  /** A log has no driver left in it to take effects or requests. */
  playEffect(): void {}
  control(): void {}

  #findStepSeconds(): void {
    this.stepSeconds = (this.#clock.waits || this.#program.frameWaits) / WAITS_PER_SECOND;
  }

  /** Passes over samples and waits, up to the step's end or the next drum, and returns how many: `most` at most. */
  #skipSamples(most: number): number {
    const { bytes, version, end, drums } = this.#program;
    const stop = this.#nextDrum < drums.offsets.length ? drums.offsets[this.#nextDrum] : end;
    const { waits } = this.#clock;
    let at = this.#at;
    let time = this.#time;
    let count = 0;
    for (; count < most && at < stop && time < waits && isSampleOrWait(bytes, at); count++) {
      time += commandWait(bytes, at);
      at += commandSize(bytes, at, version) | 0;
    }
    this.#at = at;
    this.#time = time;
    return count;
  }

  /** Runs the commands of one moment, `most` of them at most, and returns how many it ran. */
  #runUntilWait(now: number, most: number): number {
    const { bytes, version, end, drums } = this.#program;
    let count = 0;
    for (let wait = 0; wait === 0 && count < most && !this.finished; count++) {
      const at = this.#at;
      if (at === end) {
        this.#reachEnd();
        continue;
      }
      if (this.#nextDrum < drums.offsets.length && drums.offsets[this.#nextDrum] === at) {
        this.#out.drum(Lane.Dac, drums.keys[this.#nextDrum++]);
      }
      this.#run(bytes, at, now);
      wait = commandWait(bytes, at);
      this.#time += wait;
      this.#at += commandSize(bytes, at, version) | 0;
    }
    return count;
  }

  #run(bytes: Uint8Array, at: number, now: number): void {
    const command = bytes[at];
    if ((command & 0xf0) === Command.DacAndWait) {
      const byte = this.#banks.byteAt(Bank.Dac, this.#dacPosition);
      if (byte < 0) return;
      this.#dacPosition++;
      this.#out.writeFm(0, Register.Dac, byte);
    } else if (command === Command.FmPort0 || command === Command.FmPort1) {
      this.#fm.write(command & 1, bytes[at + 1], bytes[at + 2]);
    } else if (command === Command.Psg) {
      this.#out.writePsg(bytes[at + 1]);
    } else if (command === Command.Pwm) {
      this.#pwm.write(bytes[at + 1] >> 4, ((bytes[at + 1] & 15) << 8) | bytes[at + 2]);
    } else if (command === Command.DacSeek) {
      this.#dacPosition = readLong(bytes, at + 1);
    } else if (command === Command.DataBlock) {
      this.#banks.pass(bytes, at);
    } else if (isStreamCommand(command) && !this.#out.ignoresStreams) {
      this.#streams.command(bytes, at, now);
    }
  }

  /** Sends the items that are due before this sample. */
  #playStreams(end: number): void {
    for (let stream = this.#streams.dueBefore(end); stream !== null; stream = this.#streams.dueBefore(end)) {
      this.#out.at(stream.due);
      const item = stream.take();
      if (item < 0) continue;
      if (stream.chip === StreamChip.Pwm) this.#pwm.write(stream.register & 15, item);
      else if (stream.port === 0 && stream.register === Register.Dac) this.#out.writeDac(item);
      else this.#fm.write(stream.port, stream.register, item);
    }
  }

  /** Loops, or else ends every note: a log may stop with keys down. */
  #reachEnd(): void {
    const { loop } = this.#program;
    if (loop !== null) {
      this.#at = loop.offset;
      this.#nextDrum = this.#loopDrum;
      return;
    }
    this.finished = true;
    this.#streams.stopAll();
    for (let code = 0; code < 8; code++) if (keyedChannel(code) >= 0) this.#fm.write(0, Register.Keys, code);
    for (let channel = 0; channel < PSG_CHANNELS; channel++) this.#out.writePsg(0x9f | (channel << 5));
  }
}

export function createDriver(program: VgmProgram, out: DriverOutput): ChipDriver {
  return new VgmDriver(program, out);
}
