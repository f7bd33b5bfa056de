import { CLOCKS_PER_SAMPLE } from '../../chips/console.ts';
import type { Banks } from './banks.ts';
import { Command, StreamChip } from './commands.ts';
import { NEVER, Stream } from './stream.ts';

/** One DAC and two PWM sides need three. */
const MAX_STREAMS = 8;
const ALL_STREAMS = 0xff;

export function isStreamCommand(command: number): boolean {
  return command >= Command.StreamTarget && command <= Command.StreamBlock;
}

/** The streams of a log that feed our chips. */
export class Streams {
  readonly #streams: readonly Stream[];
  /** The streams from here on have never had a target. Most logs use one or none, and `dueBefore` runs very often. */
  #used = 0;

  constructor(banks: Banks, fmClock: number) {
    const sampleRate = Math.round(fmClock / CLOCKS_PER_SAMPLE);
    this.#streams = Array.from({ length: MAX_STREAMS }, () => new Stream(banks, sampleRate));
  }

  reset(): void {
    for (let index = 0; index < MAX_STREAMS; index++) this.#streams[index].reset();
    this.#used = 0;
  }

  stopAll(): void {
    for (let index = 0; index < MAX_STREAMS; index++) this.#streams[index].stop();
  }

  /** Carries out the stream command at `at`, and returns the stream that it was for, if that is one of ours. */
  command(bytes: Uint8Array, at: number, now: number): Stream | null {
    const id = bytes[at + 1];
    if (bytes[at] === Command.StreamStop && id === ALL_STREAMS) this.stopAll();
    let stream = this.#withId(id);
    if (bytes[at] === Command.StreamTarget) {
      if (bytes[at + 2] !== StreamChip.Fm && bytes[at + 2] !== StreamChip.Pwm) {
        stream?.reset();
        return null;
      }
      stream ??= this.#withId(-1);
      if (stream === null) return null;
      stream.id = id;
      this.#used = Math.max(this.#used, this.#streams.indexOf(stream) + 1);
    }
    stream?.command(bytes, at, now);
    return stream;
  }

  /** The stream whose item is due first, if that is before this sample. */
  dueBefore(sample: number): Stream | null {
    let first: Stream | null = null;
    for (let index = 0, due = sample; index < this.#used; index++) {
      if (this.#streams[index].due >= due) continue;
      first = this.#streams[index];
      due = first.due;
    }
    return first;
  }

  endStep(samples: number): void {
    for (let index = 0; index < MAX_STREAMS; index++) {
      if (this.#streams[index].due < NEVER) this.#streams[index].due -= samples;
    }
  }

  #withId(id: number): Stream | null {
    for (let index = 0; index < MAX_STREAMS; index++) if (this.#streams[index].id === id) return this.#streams[index];
    return null;
  }
}
