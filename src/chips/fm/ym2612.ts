import { Channel } from './channel.ts';
import { EnvelopeClock } from './envelope-clock.ts';
import { Lfo } from './lfo.ts';
import { OutputStage, originOf } from './output.ts';
import { FM_CHANNELS, keyedChannel, OPERATORS, Register } from './registers.ts';
import { TimerA } from './timer.ts';

/** Address bits 3-2 pick OP1, OP3, OP2, OP4. */
const OPERATOR_BY_SLOT = Uint8Array.of(0, 2, 1, 3);
/** $A8, $A9 and $AA tune OP3, OP1 and OP2. */
const OPERATOR_BY_COLUMN = Uint8Array.of(2, 0, 1);
/** Channel 3, whose operators can have pitches of their own and be keyed by timer A. */
const SPECIAL_CHANNEL = 2;
const CSM_MODE = 2;
/** In place of a sample number, for a write outside a block. */
const AT_ONCE = -1;

/**
 * The YM2612 and YM3438, exact to the sample. A block is `beginBlock`, its writes in order, then `endBlock`.
 * A write renders only what it is about to change, and only up to its own sample; the rest waits for `endBlock`.
 * The behaviour is that found on the die by nukeykt/Nuked-OPN2. The test registers, $21 and $2C, are ignored.
 */
export class Ym2612 {
  readonly output = new OutputStage();
  readonly channels: readonly Channel[];

  readonly #clock = new EnvelopeClock();
  readonly #lfo = new Lfo();
  readonly #timer = new TimerA();
  #mode = 0;
  /** The high byte of a pitch waits here for its low byte. All channels share one latch, and $AC-$AE another. */
  #pitchLatch = 0;
  #specialLatch = 0;
  /** Channel 3's pitch for each operator in special mode. OP4's is always the channel's own. */
  readonly #specialPitches = new Uint16Array(OPERATORS);

  constructor() {
    this.channels = Array.from(
      { length: FM_CHANNELS },
      (_, index) => new Channel(this.#clock, this.#lfo, originOf(index)),
    );
    this.reset();
  }

  /** Whether the output stays as it is until a write. */
  get isSilent(): boolean {
    for (let index = 0; index < FM_CHANNELS; index++) if (!this.channels[index].isSilent) return false;
    return true;
  }

  reset(): void {
    this.#mode = this.#pitchLatch = this.#specialLatch = 0;
    this.#specialPitches.fill(0);
    this.#clock.reset();
    this.#lfo.reset();
    this.#timer.reset();
    this.output.reset();
    for (let index = 0; index < FM_CHANNELS; index++) this.channels[index].reset();
  }

  beginBlock(): void {
    this.output.beginBlock();
  }

  /** A write that follows this sample of the block. The chip takes one a sample, so `sample` must keep rising. */
  write(sample: number, port: number, register: number, value: number): void {
    const column = register & 3;
    if (register < 0x30) {
      if (port === 0) this.#writeGlobal(sample, register, value);
    } else if (column === 3) {
      return;
    } else if (register < 0xa0) {
      const operator = OPERATOR_BY_SLOT[(register >> 2) & 3];
      const channel = this.#catchUp(3 * port + column, sample, operator === 0);
      channel.operators[operator].write(channel.position, register & 0xf0, value);
    } else {
      this.#writeChannel(sample, 3 * port + column, register - column, value);
    }
  }

  /** A write between blocks, with no time passing. */
  writeAtOnce(port: number, register: number, value: number): void {
    this.write(AT_ONCE, port, register, value);
  }

  /** Leaves `length` samples, at most `MAX_BLOCK`, in `FM_FRAMES`. */
  endBlock(length: number): void {
    this.#catchUpAll(length - 1);
    this.output.endBlock(length);
    this.#moveOn(length);
  }

  /** In place of a block, while `isSilent`: envelopes and counters run on, and no sound is made. */
  skipBlock(length: number): void {
    while (this.#timer.due < length) this.#timer.fire();
    for (let index = 0; index < FM_CHANNELS; index++) this.channels[index].renderTo(length, false);
    this.#moveOn(length);
  }

  #moveOn(length: number): void {
    this.#clock.endBlock(length);
    this.#lfo.endBlock(length);
    this.#timer.endBlock(length);
    for (let index = 0; index < FM_CHANNELS; index++) this.channels[index].endBlock(length);
  }

  /**
   * Renders a channel through this sample. OP1 is computed ahead of the others, so its registers, key and feedback
   * are `late`: they miss one more sample. No other write can count before then, so it is safe to render that one now.
   */
  #catchUp(index: number, sample: number, late: boolean): Channel {
    const channel = this.channels[index];
    if (sample === AT_ONCE) return channel;
    const end = sample + (late ? 2 : 1);
    if (index === SPECIAL_CHANNEL) this.#runTimer(channel, end);
    channel.renderTo(end, true);
    return channel;
  }

  #catchUpAll(sample: number): void {
    for (let index = 0; index < FM_CHANNELS; index++) this.#catchUp(index, sample, false);
  }

  #catchUpOutput(sample: number): void {
    if (sample === AT_ONCE) return;
    this.#catchUpAll(sample);
    this.output.mixTo(sample + 1);
  }

  #runTimer(channel: Channel, end: number): void {
    for (const timer = this.#timer; timer.due < end; timer.fire()) {
      if (this.#mode !== CSM_MODE) continue;
      channel.renderTo(timer.due, true);
      for (let index = 0; index < OPERATORS; index++) channel.operators[index].envelope.strike(timer.due);
    }
  }

  #writeGlobal(sample: number, register: number, value: number): void {
    switch (register) {
      case Register.Lfo:
        this.#catchUpAll(sample);
        this.#lfo.write(sample + 1, value);
        for (let index = 0; index < FM_CHANNELS; index++) this.channels[index].noticeLfo();
        break;
      case Register.TimerHigh:
        this.#catchUp(SPECIAL_CHANNEL, sample, false);
        this.#timer.start = (value << 2) | (this.#timer.start & 3);
        break;
      case Register.TimerLow:
        this.#catchUp(SPECIAL_CHANNEL, sample, false);
        this.#timer.start = (this.#timer.start & ~3) | (value & 3);
        break;
      case Register.Mode:
        this.#writeMode(this.#catchUp(SPECIAL_CHANNEL, sample, false), value);
        break;
      case Register.Keys:
        if (keyedChannel(value) >= 0) this.#writeKeys(sample, keyedChannel(value), value >> 4);
        break;
      case Register.Dac:
        if (sample === AT_ONCE) this.output.setDac(value);
        else this.output.scheduleDac(sample + 1, value);
        break;
      case Register.DacEnable:
        if (value >= 0x80 !== this.output.dacEnabled) this.#catchUpOutput(sample);
        this.output.dacEnabled = value >= 0x80;
    }
  }

  #writeMode(channel: Channel, value: number): void {
    this.#timer.setRunning(channel.position, (value & 1) === 1);
    if (value >> 6 === this.#mode) return;
    this.#mode = value >> 6;
    for (let index = 0; index < OPERATORS; index++)
      channel.operators[index].setCsmMode(channel.position, this.#mode === CSM_MODE);
    this.#tuneSpecialChannel(channel);
  }

  /** OP1 comes last, because catching up for it goes a sample further. */
  #writeKeys(sample: number, index: number, keys: number): void {
    for (let operator = OPERATORS - 1; operator >= 0; operator--) {
      const channel = this.#catchUp(index, sample, operator === 0);
      channel.operators[operator].setKey(channel.position, ((keys >> operator) & 1) === 1);
    }
  }

  #writeChannel(sample: number, index: number, row: number, value: number): void {
    switch (row) {
      case 0xa0: // the pitch's low byte
        this.#writePitch(sample, index, (this.#pitchLatch << 8) | value);
        break;
      case 0xa4: // --bb bfff
        this.#pitchLatch = value & 0x3f;
        break;
      case 0xa8: // as $A0 and $A4, for channel 3's operators
        if (index >= 3) break;
        this.#specialPitches[OPERATOR_BY_COLUMN[index]] = (this.#specialLatch << 8) | value;
        this.#tuneSpecialChannel(this.#catchUp(SPECIAL_CHANNEL, sample, false));
        break;
      case 0xac:
        this.#specialLatch = value & 0x3f;
        break;
      case 0xb0: // --ff faaa
        this.#catchUp(index, sample, false).stack.algorithm = value & 7;
        this.#catchUp(index, sample, true).stack.feedback = (value >> 3) & 7;
        break;
      case 0xb4: // lrtt -vvv
        if (value >> 6 !== this.output.pans[index]) this.#catchUpOutput(sample);
        this.output.pans[index] = value >> 6;
        this.#catchUp(index, sample, false).setLfoDepths((value >> 4) & 3, value & 7);
    }
  }

  #writePitch(sample: number, index: number, pitch: number): void {
    const channel = this.#catchUp(index, sample, false);
    if (index === SPECIAL_CHANNEL) {
      this.#specialPitches[3] = pitch;
      this.#tuneSpecialChannel(channel);
    } else {
      for (let operator = 0; operator < OPERATORS; operator++) channel.setPitch(operator, pitch);
    }
  }

  #tuneSpecialChannel(channel: Channel): void {
    for (let operator = 0; operator < OPERATORS; operator++) {
      channel.setPitch(operator, this.#specialPitches[this.#mode === 0 ? 3 : operator]);
    }
  }
}
