import { InputError } from '../../files/input-error.ts';
import type { ChipVoice, FmVoice, KitVoice } from '../voice.ts';
import type { OperatorOrder } from './smps.ts';

/** Any voice that a patch file can hold. */
export type PatchVoice = ChipVoice | KitVoice;

/** The largest real bank has about 1,500 voices. */
export const MAX_VOICES = 20_000;

export interface PatchSource {
  readonly bytes: Uint8Array;
  /** The file as text with `\n` line ends, or the empty string if it is binary. */
  readonly text: string;
}

export interface Decoded {
  readonly voices: readonly PatchVoice[];
  /** Whole sentences: what the file holds that a voice cannot. */
  readonly warnings?: readonly string[];
}

/** What a format may have no room for. `losses.ts` finds each in a voice and puts it in words. */
export type Feature = 'name' | 'ssg' | 'am' | 'ams' | 'fms' | 'lfo' | 'ownLfo' | 'transpose' | 'noise' | 'anyShift';

export interface PatchWriter<T extends PatchVoice> {
  readonly extension: string;
  readonly kinds: readonly T['kind'][];
  /** Voices in one file. */
  readonly capacity: number;
  readonly lacks: readonly Feature[];
  /** What is left of a name that the format cannot hold as it is. */
  fitName?(name: string): string;
  /** Gets from one to `capacity` voices of its `kinds`. */
  write(voices: readonly T[]): Uint8Array;
}

/** One patch format. Its faults are `InputError`s. */
export interface PatchCodec<T extends PatchVoice = FmVoice> {
  /** What `--format` and `--to` call it. */
  readonly id: string;
  readonly name: string;
  /** The extensions that point to it when the content does not. */
  readonly extensions: readonly string[];
  /** The operator order that is assumed, if the bytes cannot tell it. */
  readonly order?: OperatorOrder;
  /** Whether the content is surely of this format. */
  recognises?(source: PatchSource): boolean;
  /** A test that songs can pass too. */
  resembles?(source: PatchSource): boolean;
  read(source: PatchSource, order?: OperatorOrder): Decoded;
  readonly writer: PatchWriter<T>;
}

export function checkVoiceCount(count: number): void {
  if (count > MAX_VOICES) throw new InputError(`it holds more than the limit of ${MAX_VOICES} voices`);
}

/** `what` is `a TFI instrument` or the like. */
export function checkSize(bytes: Uint8Array, size: number, what: string): void {
  if (bytes.length < size) throw new InputError(`${what} needs ${size} bytes, but there are only ${bytes.length}`);
}

/** Bytes after the data are ignored, but only if the data `fits`: else any file could pass for a format with no signature. */
export function checkRecord(bytes: Uint8Array, size: number, what: string, fits: (bytes: Uint8Array) => boolean): void {
  checkSize(bytes, size, what);
  if (bytes.length > size && !fits(bytes)) throw new InputError(`it has neither the size nor the content of ${what}`);
}

/** The writer of a format that holds one FM voice a file. */
export function singleWriter(
  extension: string,
  lacks: readonly Feature[],
  encode: (voice: FmVoice) => Uint8Array,
): PatchWriter<FmVoice> {
  return { extension, kinds: ['fm'], capacity: 1, lacks, write: ([voice]) => encode(voice) };
}
