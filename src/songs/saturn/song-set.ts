import type { ByteReader } from '../../files/byte-reader.ts';
import { InputError } from '../../files/input-error.ts';
import type { Sequence } from '../score/assemble.ts';
import { MAX_EVENTS } from '../score/limits.ts';
import { ScoreWriter } from '../score/writer.ts';
import { CHANNEL_COUNT } from '../song.ts';
import { bankOf, NO_BANK } from './messages.ts';
import { readSequence } from './sequence.ts';

/** The songs of one file, read together. */
export interface SongSet {
  /** By song number; a fault for each song that cannot be played. */
  readonly sequences: readonly (Sequence | InputError)[];
  /** The tone banks that any of them selects, rising. Giving banks to numbers in order needs them all. */
  readonly bankNumbers: readonly number[];
}

const TOO_MANY_TOGETHER = `the file's songs up to this one play more than the limit of ${MAX_EVENTS.toLocaleString('en')} events`;

function readOrFault(data: ByteReader, song: number, writer: ScoreWriter): Sequence | InputError {
  try {
    return readSequence(data, song, writer);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function selectedBanks({ writer, firstPatch }: Sequence): number[] {
  const firstPatches = Array.from({ length: CHANNEL_COUNT }, (_, channel) => firstPatch(channel));
  return [...writer.patchIds, ...firstPatches].map(bankOf);
}

/** Songs may share their events, so a small file could hold hundreds of the longest. One limit holds for them all. */
export function readSongSet(data: ByteReader, songs: readonly number[]): SongSet {
  let work = 0;
  const sequences = songs.map((song) => {
    if (work > MAX_EVENTS) return new InputError(TOO_MANY_TOGETHER);
    const writer = new ScoreWriter();
    const sequence = readOrFault(data, song, writer);
    work += writer.work;
    return work > MAX_EVENTS && !(sequence instanceof InputError) ? new InputError(TOO_MANY_TOGETHER) : sequence;
  });
  const numbers = new Set(sequences.flatMap((each) => (each instanceof InputError ? [] : selectedBanks(each))));
  return { sequences, bankNumbers: [...numbers].filter((bank) => bank !== NO_BANK).sort((a, b) => a - b) };
}
