import { MAX_BLOCK } from '../../chips/block.ts';
import { Lane, type PcmSample } from '../../chips/bus.ts';
import { chipRate, FM_CLOCK, type FmChip } from '../../chips/console.ts';
import { FM_FRAMES } from '../../chips/fm/output.ts';
import { FmSection } from '../../chips/fm-section.ts';
import { createChipDriver } from '../drivers.ts';
import type { Extent } from '../extent.ts';
import { SilentOutput } from '../silent-output.ts';
import type { Song } from '../song.ts';
import { FRAME_WAITS, sampleAt, WAITS_PER_SECOND } from './commands.ts';
import { countFrames, logWaits } from './frame-count.ts';
import { isVgmProgram } from './program.ts';

/** Twenty seconds of writes can wait their turn. */
const QUEUE_CAPACITY = 1 << 20;

/** Passes on what reaches the FM chip, and drops the rest. */
class FmOnly extends SilentOutput {
  readonly fm = new FmSection(QUEUE_CAPACITY, Number.POSITIVE_INFINITY);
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

/**
 * The FM chip's own output, from reset: left then right, signed 16-bit little-endian, at the chip rate, with no PSG,
 * filter or gain. A song that is not a log is timed as its log would be.
 */
export function renderRawFm(song: Song, chip: FmChip, extent: Extent): Uint8Array {
  const { program, region } = song;
  const isLog = isVgmProgram(program);
  const fmClock = isLog ? program.fmClock : FM_CLOCK[region];
  const waits = isLog ? logWaits(program, extent) : countFrames(song, extent).frames * FRAME_WAITS[region];
  const length = sampleAt(waits, fmClock);
  // Typed arrays follow the machine's byte order, and every machine that runs a browser is little-endian.
  const frames = new Int16Array(2 * length);
  const out = new FmOnly();
  out.fm.chip.output.chip = chip;
  out.fm.dac.rate = Math.round(chipRate(region));
  const driver = createChipDriver(program, out);
  for (let time = 0, done = 0; done < length; ) {
    out.at(0);
    driver.step();
    time += isLog ? Math.round(driver.stepSeconds * WAITS_PER_SECOND) : FRAME_WAITS[region];
    for (const end = Math.min(length, sampleAt(time, fmClock)); done < end; ) {
      const count = Math.min(MAX_BLOCK, end - done);
      out.fm.render(count);
      frames.set(FM_FRAMES.subarray(0, 2 * count), 2 * done);
      done += count;
    }
  }
  return new Uint8Array(frames.buffer);
}
