import { WAITS_PER_SECOND } from './commands.ts';
import type { DrumHints } from './program.ts';
import type { Stream } from './stream.ts';

/** A drum is judged by its first 30 ms. Anything shorter than half of that is a piece of another sound. */
const LISTEN_WAITS = 0.03 * WAITS_PER_SECOND;
const SHORTEST_WAITS = LISTEN_WAITS / 2;
/** Bytes heard of one drum at most, which bounds the work. */
const MAX_BYTES = 768;
/** A DAC that has rested this long and is then written begins a sound. */
const REST_WAITS = 0.01 * WAITS_PER_SECOND;
/** Root-mean-square steps of a byte, below which a sample is only padding. */
const QUIETEST = 2;

/** General MIDI drums by the highest mean frequency that they have: kick, low and high tom, snare; else a hi-hat. */
const DRUMS: readonly (readonly [hertz: number, key: number])[] = [
  [130, 36],
  [200, 45],
  [300, 48],
  [4500, 38],
];
const CLOSED_HI_HAT = 42;
/** A swing must pass this share of the mean level to count as a crossing, so that hiss on a kick does not. */
const HYSTERESIS = 0.3;

/** The General MIDI drum that these bytes, which last `waits`, sound most like; null if they are next to silent. */
function classifyDrum(bytes: Uint8Array, waits: number): number | null {
  let [sum, squares] = [0, 0];
  for (const byte of bytes) {
    sum += byte;
    squares += byte * byte;
  }
  const mean = sum / bytes.length;
  const level = Math.sqrt(squares / bytes.length - mean * mean);
  if (!(level >= QUIETEST) || waits < SHORTEST_WAITS) return null;
  let [crossings, side] = [0, 1];
  for (const byte of bytes) {
    if (side * (byte - mean) > -HYSTERESIS * level) continue;
    crossings++;
    side = -side;
  }
  const hertz = (crossings * WAITS_PER_SECOND) / (2 * waits);
  return DRUMS.find(([highest]) => hertz <= highest)?.[1] ?? CLOSED_HI_HAT;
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
