import { InputError } from '../../files/input-error.ts';
import { baseName } from '../../files/paths.ts';
import { identify } from '../../jobs/identify.ts';
import type { Album, SongSource } from '../../songs/format.ts';
import { isNoteSong } from '../../songs/song.ts';
import { fingerprint } from '../../voices/identity.ts';
import { type OperatorOrder, type PatchVoice, readPatches, withNames } from '../../voices/patch-formats.ts';
import { chooseEntries, type Input, type InputOptions, listInputs } from '../input.ts';
import { attempt, fail, warn } from '../output.ts';

export interface GatherOptions extends InputOptions {
  readonly order?: OperatorOrder;
}

/** The voices of one file. */
export interface Haul {
  readonly input: Input;
  readonly isSong: boolean;
  /** As the file has them, often without names. */
  readonly voices: readonly PatchVoice[];
  /** The same voices, each with a name. */
  readonly named: readonly PatchVoice[];
}

const ORDER_WORDS: Readonly<Record<OperatorOrder, string>> = {
  diagram: 'Operators were taken in diagram order, as in most SMPS games; for Sonic 2 or V3 give --order register.',
  register: 'Operators were taken in register order, as in Sonic 2 and V3; for the other give --order diagram.',
};

function fromPatchFile(input: Input, source: SongSource, options: GatherOptions): Haul {
  const patches = readPatches(source.file, options);
  const notes = [...patches.warnings, ...(patches.assumedOrder ? [ORDER_WORDS[patches.assumedOrder]] : [])];
  for (const note of notes) warn(`${baseName(input.path)}: ${note}`);
  return { input, isSong: false, voices: patches.voices, named: withNames(patches, input.path) };
}

/** One song keeps all its voices, and so their numbers. The songs of a ROM share many, which are taken once. */
function fromSongs(input: Input, album: Album, options: GatherOptions): Haul {
  const entries = chooseEntries(album, input.path, options);
  const [voices, named]: PatchVoice[][] = [[], []];
  const seen = new Set<string>();
  for (const entry of entries) {
    try {
      const song = album.load(entry);
      // What is left out for a stand-in would otherwise go unexplained.
      if (entries.length === 1 && !isNoteSong(song) && song.voices.some(({ standIn }) => standIn))
        for (const warning of song.warnings) warn(`${baseName(input.path)}: ${warning}`);
      for (const { voice, label, standIn } of song.voices) {
        if (standIn || voice.kind === 'sampled' || (entries.length > 1 && seen.has(fingerprint(voice)))) continue;
        seen.add(fingerprint(voice));
        voices.push(voice);
        named.push({ ...voice, name: voice.name || `${song.title} ${label}` });
      }
    } catch (error) {
      if (entries.length === 1) throw error;
      fail(error);
    }
  }
  return { input, isSong: true, voices, named };
}

/** Of the files in a folder or zip, those that have nothing to do with voices are passed over. */
function haulOf(input: Input, options: GatherOptions): Haul | undefined {
  const source = input.read();
  const isNamed = input.within === null;
  const identity = identify(source, !isNamed);
  const { kind } = identity;
  if (kind === 'patches' || (kind === 'unknown' && isNamed)) return fromPatchFile(input, source, options);
  const haul = kind === 'song' ? fromSongs(input, identity.open(), options) : undefined;
  if (haul?.voices.length) return haul;
  if (isNamed) throw new InputError('it holds no FM or PSG voices of its own', baseName(input.path));
  return undefined;
}

/** Every file of these files, folders and zips. A path that fails does not stop the rest. */
export function gatherInputs(paths: readonly string[], options: GatherOptions): Input[] {
  return paths.flatMap((path) => attempt(() => listInputs(path, options)) ?? []);
}

/** A file that fails does not stop the rest. */
export function gatherVoices(inputs: readonly Input[], options: GatherOptions): Haul[] {
  return inputs.flatMap((input) => attempt(() => haulOf(input, options)) ?? []);
}
