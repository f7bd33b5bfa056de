import { WAITS_PER_SECOND } from './commands.ts';
import type { DrumHints } from './program.ts';
import type { Stream } from './stream.ts';

/** A drum is judged by its first 45 ms. Anything shorter than a third of that is a piece of another sound. */
const LISTEN_WAITS = 0.045 * WAITS_PER_SECOND;
const SHORTEST_WAITS = LISTEN_WAITS / 3;
/** Bytes heard of one drum at most, which bounds the work. */
const MAX_BYTES = 1024;
/** A DAC that has rested this long and is then written begins a sound. */
const REST_WAITS = 0.01 * WAITS_PER_SECOND;
/** Root-mean-square steps of a byte, below which a sample is only padding. */
const QUIETEST = 2;

/** General MIDI drums by the highest mean frequency that they have: kick, low and high tom, snare; else a hi-hat. */
const DRUMS: readonly (readonly [hertz: number, key: number])[] = [
  [155, 36],
  [240, 45],
  [310, 48],
  [2000, 38],
];
const CLOSED_HI_HAT = 42;
/** A swing must pass this share of the mean level to count as a crossing, so that hiss on a kick does not. */
const HYSTERESIS = 0.3;

/** The General MIDI drum that these bytes, which last `waits`, sound most like; null if they are next to silent. */
function classifyDrum(bytes: Uint8Array, waits: number): number | null {
  if (waits < SHORTEST_WAITS) return null;
  // Every drum begins with a click, and a kick falls to its pitch, so the first third is left out.
  const body = bytes.subarray(Math.floor(bytes.length / 3));
  let sum = 0;
  let squares = 0;
  for (let at = 0; at < body.length; at++) {
    sum += body[at];
    squares += body[at] * body[at];
  }
  const mean = sum / body.length;
  const level = Math.sqrt(squares / body.length - mean * mean);
  if (!(level >= QUIETEST)) return null;
  const cyclesPerByte = countCrossings(body, mean, HYSTERESIS * level) / (2 * body.length);
  const hertz = (cyclesPerByte * bytes.length * WAITS_PER_SECOND) / waits;
  return DRUMS.find(([highest]) => hertz <= highest)?.[1] ?? CLOSED_HI_HAT;
}

function countCrossings(bytes: Uint8Array, middle: number, margin: number): number {
  let crossings = 0;
  for (let at = 0, side = 1; at < bytes.length; at++) {
    if (side * (bytes[at] - middle) > -margin) continue;
    crossings++;
    side = -side;
  }
  return crossings;
}

/** Finds where a log's DAC begins a drum: at a stream's start, a jump in the bank, or a write after a rest. */
export class DrumFinder {
  readonly #offsets: number[] = [];
  readonly #keys: number[] = [];
  readonly #heard = new Uint8Array(MAX_BYTES);
  #count = 0;
  /** The command that began the sound being listened to, or -1, and its time. */
  #offset = -1;
  #began = -LISTEN_WAITS;
  #lastWrite = -REST_WAITS;
  #jumped = false;

  jump(): void {
    this.#jumped = true;
  }

  /** A byte that the command at `at` writes to the DAC. */
  write(at: number, time: number, byte: number): void {
    const begins = this.#jumped || time - this.#lastWrite >= REST_WAITS;
    if (begins || time - this.#began > LISTEN_WAITS || this.#count === MAX_BYTES) this.#judge();
    if (begins && time - this.#began >= SHORTEST_WAITS) {
      this.#offset = at;
      this.#began = time;
    }
    if (this.#offset >= 0) this.#heard[this.#count++] = byte;
    this.#lastWrite = time;
    this.#jumped = false;
  }

  /** A stream that the command at `at` has just started. */
  start(at: number, time: number, stream: Stream): void {
    if (time - this.#began < SHORTEST_WAITS) return;
    this.#judge();
    this.#began = time;
    const count = Math.min(MAX_BYTES, stream.length, Math.ceil((stream.rate * LISTEN_WAITS) / WAITS_PER_SECOND));
    for (let index = 0; index < count; index++) this.#heard[index] = Math.max(0, stream.itemAt(index));
    this.#add(at, count, (count * WAITS_PER_SECOND) / stream.rate);
  }

  finish(): DrumHints {
    this.#judge();
    return { offsets: Int32Array.from(this.#offsets), keys: Uint8Array.from(this.#keys) };
  }

  #judge(): void {
    if (this.#offset >= 0) this.#add(this.#offset, this.#count, this.#lastWrite - this.#began);
    this.#offset = -1;
    this.#count = 0;
  }

  #add(at: number, count: number, waits: number): void {
    const key = classifyDrum(this.#heard.subarray(0, count), waits);
    if (key === null) return;
    this.#offsets.push(at);
    this.#keys.push(key);
  }
}
