import { MAX_BLOCK } from '../../chips/block.ts';
import { Lane, type PcmSample } from '../../chips/bus.ts';
import { chipRate, FM_CLOCK, type FmChip } from '../../chips/console.ts';
import { FM_FRAMES } from '../../chips/fm/output.ts';
import { FmSection } from '../../chips/fm-section.ts';
import { InputError } from '../../files/input-error.ts';
import { MAX_SOUND_BYTES, mebibytes } from '../../files/limits.ts';
import { createChipDriver } from '../drivers.ts';
import type { Extent } from '../extent.ts';
import { SilentOutput } from '../silent-output.ts';
import type { Song } from '../song.ts';
import { FRAME_WAITS, sampleAt, WAITS_PER_SECOND } from './commands.ts';
import { countFrames, logWaits } from './frame-count.ts';
import { isVgmProgram } from './program.ts';

/** Five seconds of writes can wait their turn. */
const QUEUE_CAPACITY = 1 << 18;
const FRAME_BYTES = 4;

/** Passes on what reaches the FM chip, and drops the rest. */
class FmOnly extends SilentOutput {
  readonly fm = new FmSection(QUEUE_CAPACITY);
  #due = 0;

  override at(samples: number): void {
    this.#due = samples;
  }

  override writeFm(port: number, register: number, value: number): void {
    this.fm.write(this.#due, port, register, value);
  }

  override writeDac(byte: number): void {
    this.fm.streamDac(this.#due, byte);
  }

  override playSample(lane: number, sample: PcmSample, gain: number): void {
    this.fm.dac.play(this.#due, lane - Lane.Dac, sample, gain, gain);
  }

  override stopSample(lane: number): void {
    this.fm.dac.stop(this.#due, lane - Lane.Dac);
  }
}

/** A song's FM chip, played from reset with no PSG, filter or gain. A song that is not a log is timed as its log would be. */
export class RawFm {
  /** In samples of the chip. */
  readonly length: number;
  readonly #song: Song;
  readonly #fmClock: number;

  constructor(song: Song, extent: Extent) {
    const { program, region } = song;
    const isLog = isVgmProgram(program);
    const waits = isLog ? logWaits(program, extent) : countFrames(song, extent).frames * FRAME_WAITS[region];
    this.#song = song;
    this.#fmClock = isLog ? program.fmClock : FM_CLOCK[region];
    this.length = sampleAt(waits, this.#fmClock);
  }

  /** Calls `take` with each block, left then right, and its first sample's number. The block is only lent. */
  play(chip: FmChip, take: (frames: Int16Array, start: number) => void): void {
    const { program, region } = this.#song;
    const out = new FmOnly();
    out.fm.chip.output.chip = chip;
    out.fm.dac.rate = Math.round(chipRate(region));
    const driver = createChipDriver(program, out);
    for (let time = 0, done = 0; done < this.length; ) {
      out.at(0);
      driver.step();
      time += isVgmProgram(program) ? Math.round(driver.stepSeconds * WAITS_PER_SECOND) : FRAME_WAITS[region];
      for (const end = Math.min(this.length, sampleAt(time, this.#fmClock)); done < end; ) {
        const count = Math.min(MAX_BLOCK, end - done) | 0;
        out.fm.render(count);
        take(count === MAX_BLOCK ? FM_FRAMES : FM_FRAMES.subarray(0, 2 * count), done);
        done += count;
      }
    }
  }
}

/** An `.s16` file: all of `RawFm`, signed 16-bit little-endian. */
export function renderRawFm(song: Song, chip: FmChip, extent: Extent): Uint8Array {
  const raw = new RawFm(song, extent);
  if (raw.length * FRAME_BYTES > MAX_SOUND_BYTES) {
    throw new InputError(`its sound would be over the limit of ${mebibytes(MAX_SOUND_BYTES)}`);
  }
  // Typed arrays follow the machine's byte order, and every machine that runs a browser is little-endian.
  const whole = new Int16Array(2 * raw.length);
  raw.play(chip, (frames, start) => whole.set(frames, 2 * start));
  return new Uint8Array(whole.buffer);
}
