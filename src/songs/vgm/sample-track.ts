import { sameBytes } from '../../basics/bytes.ts';
import { hashBytes } from '../../basics/hash.ts';
import type { PcmSample } from '../../chips/bus.ts';
import { Register } from '../../chips/fm/registers.ts';
import type { ByteWriter } from '../../files/byte-writer.ts';
import { Bank, Command, LengthMode, PwmRegister, StreamChip, WAITS_PER_SECOND } from './commands.ts';
import { checkLogSize } from './finish.ts';
import { type Clip, dacClip, type Hit, pwmClip } from './premix.ts';

/** An output that samples play on, and the streams that feed its registers. */
export interface SampleOutput {
  readonly chip: number;
  readonly bank: number;
  readonly streams: readonly { readonly id: number; readonly register: number }[];
  clip(hits: readonly Hit[], start: number, end: number): Clip;
}

export const DAC_OUTPUT: SampleOutput = {
  chip: StreamChip.Fm,
  bank: Bank.Dac,
  streams: [{ id: 0, register: Register.Dac }],
  clip: dacClip,
};

export const PWM_OUTPUT: SampleOutput = {
  chip: StreamChip.Pwm,
  bank: Bank.Pwm,
  streams: [
    { id: 1, register: PwmRegister.Left },
    { id: 2, register: PwmRegister.Right },
  ],
  clip: pwmClip,
};

/** From one sample start to the next. Its stream commands are written at once, and filled in when its sound is known. */
interface Passage {
  readonly start: number;
  readonly hits: readonly Hit[];
  readonly commands: readonly number[];
}

/** Fields of a `92` command and of the `93` that follows it. */
const RATE_FIELD = 2;
const OFFSET_FIELD = 8;
const ITEMS_FIELD = 13;

/**
 * Turns the samples of several lanes into one stream. Players let streams overwrite each other and have no gain,
 * so each sample start begins a block that holds the mix of all lanes up to the next start.
 */
export class SampleTrack {
  readonly #output: SampleOutput;
  readonly #log: ByteWriter;
  readonly #lanes = new Map<number, Hit>();
  readonly #passages: Passage[] = [];
  readonly #offsets = new Map<number, { bytes: Uint8Array; offset: number }>();
  #bankSize = 0;
  #started = false;
  #stopped = false;

  constructor(output: SampleOutput, log: ByteWriter) {
    this.#output = output;
    this.#log = log;
  }

  get isUsed(): boolean {
    return this.#passages.length > 0;
  }

  play(time: number, lane: number, sample: PcmSample, leftGain: number, rightGain: number): void {
    this.stop(time, lane);
    const end = time + Math.max(1, (sample.bytes.length * WAITS_PER_SECOND) / Math.max(1, sample.rate));
    this.#lanes.set(lane, { sample, leftGain, rightGain, start: time, end });
    this.#started = true;
  }

  stop(time: number, lane: number): void {
    const hit = this.#lanes.get(lane);
    if (!hit || hit.end <= time) return;
    hit.end = time;
    this.#stopped = true;
  }

  /** Writes the stream commands for what was played and stopped at this time. */
  endFrame(time: number): void {
    const hits = [...this.#lanes.values()].filter(({ end }) => end > time);
    const { streams } = this.#output;
    if (this.#started && hits.length > 0) {
      this.#passages.push({ start: time, hits, commands: streams.map(({ id }) => this.#writeStart(id)) });
    } else if (this.#stopped && hits.length === 0) {
      for (const { id } of streams) this.#log.u8(Command.StreamStop, id);
    }
    this.#started = false;
    this.#stopped = false;
  }

  /** Fills in the log's stream commands, and writes to `head` the data blocks and set-up that must come before it. */
  finish(head: ByteWriter): void {
    if (!this.isUsed) return;
    const { chip, bank, streams, clip } = this.#output;
    for (const [index, { start, hits, commands }] of this.#passages.entries()) {
      const { bytes, items, rate } = clip(hits, start, this.#passages[index + 1]?.start ?? Number.POSITIVE_INFINITY);
      const offset = this.#store(bytes, head);
      for (const at of commands) {
        this.#log.setU32(at + RATE_FIELD, rate);
        this.#log.setU32(at + OFFSET_FIELD, offset);
        this.#log.setU32(at + ITEMS_FIELD, items);
      }
    }
    for (const [index, { id, register }] of streams.entries()) {
      head.u8(Command.StreamTarget, id, chip, 0, register).u8(Command.StreamSource, id, bank, streams.length, index);
    }
  }

  #writeStart(stream: number): number {
    const at = this.#log.length;
    this.#log.u8(Command.StreamRate, stream).u32(0);
    this.#log.u8(Command.StreamStart, stream).u32(0).u8(LengthMode.Items).u32(0);
    return at;
  }

  /** Where these bytes lie in the bank, after adding them if they are new. */
  #store(bytes: Uint8Array, head: ByteWriter): number {
    const key = hashBytes(bytes);
    const known = this.#offsets.get(key);
    if (known && sameBytes(known.bytes, bytes)) return known.offset;
    const offset = this.#bankSize;
    this.#offsets.set(key, { bytes, offset });
    this.#bankSize += bytes.length;
    head.u8(Command.DataBlock, Command.End, this.#output.bank).u32(bytes.length).append(bytes);
    checkLogSize(head);
    return offset;
  }
}
