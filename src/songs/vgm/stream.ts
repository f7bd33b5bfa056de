import type { Banks } from './banks.ts';
import { BANK_COUNT, Command, LengthMode, readLong, readWord, StreamChip } from './commands.ts';

/** Later than any step ends. */
export const NEVER = 1 << 24;
/** Limits that keep the sums small integers. Both are far beyond any sound. */
const MAX_RATE = 1 << 22;
const MAX_ITEMS = 1 << 28;
const SAME_START = -1;

/** Flags of `93`'s mode and of `95`. */
const REVERSE = 0x10;
const START_LOOPS = 0x80;
const BLOCK_LOOPS = 0x01;

/** A stream: items of a bank, sent to one register at a steady rate. Its times are chip samples into the step. */
export class Stream {
  /** Its number in the log, or -1 while unused. */
  id = -1;
  chip = 0;
  port = 0;
  register = 0;
  /** Items a second. */
  rate = 0;
  length = 0;
  /** When the next item is to be sent. */
  due = NEVER;

  readonly #banks: Banks;
  readonly #sampleRate: number;
  #bank = 0;
  #stride = 1;
  #firstItem = 0;
  #start = 0;
  #loops = false;
  #reversed = false;
  #isPlaying = false;
  #index = 0;
  /** How far the next item is overdue, in items times the sample rate. */
  #surplus = 0;

  constructor(banks: Banks, sampleRate: number) {
    this.#banks = banks;
    this.#sampleRate = sampleRate;
  }

  reset(): void {
    this.id = -1;
    this.rate = this.length = this.#bank = this.#firstItem = this.#start = 0;
    this.#stride = 1;
    this.stop();
  }

  stop(): void {
    this.#isPlaying = false;
    this.due = NEVER;
  }

  /** Carries out the stream command at `at`, in the sample `now`. */
  command(bytes: Uint8Array, at: number, now: number): void {
    switch (bytes[at]) {
      case Command.StreamTarget:
        this.chip = bytes[at + 2];
        this.port = bytes[at + 3] & 1;
        this.register = bytes[at + 4];
        break;
      case Command.StreamSource:
        this.#bank = bytes[at + 2] % BANK_COUNT;
        this.#stride = Math.max(1, bytes[at + 3]);
        this.#firstItem = bytes[at + 4];
        break;
      case Command.StreamRate:
        this.rate = Math.min(MAX_RATE, readLong(bytes, at + 2) >>> 0) | 0;
        if (this.#isPlaying && this.due >= NEVER) this.due = now;
        break;
      case Command.StreamStart:
        this.#startAt(readLong(bytes, at + 2), bytes[at + 6], readLong(bytes, at + 7), now);
        break;
      case Command.StreamBlock:
        this.#startBlock(readWord(bytes, at + 2), bytes[at + 4], now);
        break;
      default:
        this.stop();
    }
  }

  /** The item at this place in playing order, or -1 if it lies outside the bank. A PWM item has 12 bits. */
  itemAt(index: number): number {
    const item = this.#firstItem + this.#stride * (this.#reversed ? this.length - 1 - index : index);
    if (item > MAX_ITEMS) return -1;
    const position = this.#start + this.#itemSize() * item;
    const low = this.#banks.byteAt(this.#bank, position);
    if (this.chip !== StreamChip.Pwm) return low;
    const high = this.#banks.byteAt(this.#bank, position + 1);
    return high < 0 ? -1 : ((high & 15) << 8) | low;
  }

  /** Returns the item that is due, and moves on. A stream faster than the chip skips items, so work is bounded. */
  take(): number {
    const item = this.itemAt(this.#index);
    if (this.rate === 0) {
      this.due = NEVER;
      return item;
    }
    const samples = Math.max(1, Math.ceil((this.#sampleRate - this.#surplus) / this.rate)) | 0;
    const progress = this.#surplus + samples * this.rate;
    this.#surplus = progress % this.#sampleRate;
    this.#index += (progress / this.#sampleRate) | 0;
    this.due += samples;
    if (this.#loops) this.#index %= this.length;
    else if (this.#index >= this.length) this.stop();
    return item;
  }

  #itemSize(): number {
    return this.chip === StreamChip.Pwm ? 2 : 1;
  }

  #itemsIn(byteCount: number): number {
    return (Math.max(0, byteCount) / (this.#stride * this.#itemSize())) | 0;
  }

  #startAt(start: number, mode: number, length: number, now: number): void {
    if (start !== SAME_START) this.#start = Math.min(MAX_ITEMS, start >>> 0) | 0;
    const kind = mode & 15;
    if (kind === LengthMode.Items) this.length = Math.min(MAX_ITEMS, length >>> 0) | 0;
    if (kind === LengthMode.Milliseconds) this.length = Math.min(MAX_ITEMS, ((length >>> 0) * this.rate) / 1000) | 0;
    if (kind === LengthMode.ToEnd) this.length = this.#itemsIn(this.#banks.sizeOf(this.#bank) - this.#start);
    this.#play((mode & START_LOOPS) !== 0, (mode & REVERSE) !== 0, now);
  }

  #startBlock(block: number, flags: number, now: number): void {
    this.#start = Math.max(0, this.#banks.boundOf(this.#bank, block));
    this.length = this.#itemsIn(this.#banks.boundOf(this.#bank, block + 1) - this.#start);
    this.#play((flags & BLOCK_LOOPS) !== 0, (flags & REVERSE) !== 0, now);
  }

  #play(loops: boolean, reversed: boolean, now: number): void {
    this.#loops = loops;
    this.#reversed = reversed;
    this.#index = this.#surplus = 0;
    this.#isPlaying = this.length > 0;
    this.due = this.#isPlaying ? now : NEVER;
  }
}
