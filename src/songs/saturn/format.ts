import { ByteReader, hasSignature } from '../../files/byte-reader.ts';
import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import { stemOf } from '../../files/paths.ts';
import type { Album, AlbumEntry, SongFormat, SongSource } from '../format.ts';
import { assembleSong } from '../score/assemble.ts';
import type { Song } from '../song.ts';
import { readAreaMap } from './area-map.ts';
import { type Candidates, findCandidates } from './find-banks.ts';
import { hasSongShape, isResolution, type SequenceBankPlace, scan, songTableAt } from './layout.ts';
import { SaturnOrchestra } from './orchestra.ts';
import { isPlaceholder } from './sequence.ts';
import { readSongSet, type SongSet } from './song-set.ts';

const NAMES = { format: 'saturn', formatName: 'Sega Saturn sequence' } as const;
/** Four full banks. */
const MAX_SONGS = 1020;

/** A bank at the very start needs only its table and one sound header, so that damage to one song spares the rest. */
function sequenceBanksOf(data: ByteReader): readonly SequenceBankPlace[] {
  const songs = songTableAt(data, 0);
  const inside = scan(data.bytes).sequenceBanks.filter(({ offset }) => offset > 0);
  return songs.some((song) => hasSongShape(data, song)) ? [{ offset: 0, songs }, ...inside] : inside;
}

function beginsWithSongTable(data: ByteReader): boolean {
  const [first] = songTableAt(data, 0);
  return first !== undefined && data.has(first, 2) && isResolution(data.u16(first));
}

function whyNot(data: ByteReader): string {
  const [first] = songTableAt(data, 0);
  if (first !== undefined && !data.has(first, 16)) return 'it is cut short before its first song';
  if (first !== undefined) return "it has a Saturn bank's table, but its songs are in an earlier format or damaged";
  if (scan(data.bytes).toneBanks.length > 0)
    return 'it is a Saturn tone bank and holds no song, so open a .SEQ file with it';
  if (readAreaMap(data.bytes, 0)) return 'it is a Saturn area map and holds no song, so open a .SEQ file with it';
  if (hasSignature(data.bytes, 'pQES')) return 'it is a PlayStation sequence, not a Saturn one';
  return 'no Saturn sequence bank was found in it';
}

/** What the songs of a file share. It is worked out once, when the first of them is loaded. */
interface Shared extends SongSet {
  readonly candidates: Candidates;
}

function load(source: SongSource, shared: Shared, offset: number, { number, title }: AlbumEntry): Song {
  const sequence = shared.sequences[number];
  if (sequence instanceof InputError) throw sequence;
  const orchestra = new SaturnOrchestra(source, shared.candidates, shared.bankNumbers, sequence.writer.warnings);
  const facts = [{ label: 'Offset', text: hex(offset, 5) }];
  const song = assembleSong(source, sequence, orchestra, { ...NAMES, title, facts });
  const { choices, warnings, banks } = orchestra.report();
  return {
    ...song,
    choices,
    facts: [...song.facts, { label: 'Tone banks', text: banks.join(', ') || 'None' }],
    warnings: [...song.warnings, ...warnings],
  };
}

export const format: SongFormat = {
  ids: [NAMES.format],
  extensions: ['seq', 'snd', 'ton', 'bnk', 'map'],
  recognises({ file }) {
    const data = new ByteReader(file.bytes, 'big');
    return beginsWithSongTable(data) || sequenceBanksOf(data).length > 0;
  },
  open(source): Album {
    const data = new ByteReader(source.file.bytes, 'big');
    const banks = sequenceBanksOf(data);
    if (banks.length === 0) throw new InputError(whyNot(data));
    const songs = banks.flatMap((bank) => bank.songs);
    if (songs.length > MAX_SONGS) throw new InputError(`it has more than the limit of ${MAX_SONGS} songs`);
    const stem = stemOf(source.file.path);
    const titles = banks.flatMap((bank, index) =>
      bank.songs.map((song, number) => {
        const place = `${banks.length > 1 ? ` bank ${index}` : ''}${songs.length > 1 ? ` song ${number}` : ''}`;
        return `${stem}${place}${isPlaceholder(data, song) ? ' (empty)' : ''}`;
      }),
    );
    const entries = titles.map((title, number): AlbumEntry => ({ title, kind: 'music', number }));
    let shared: Shared | undefined;
    return {
      ...NAMES,
      entries,
      load(entry) {
        shared ??= { ...readSongSet(data, songs), candidates: findCandidates(source) };
        return load(source, shared, songs[entry.number], entry);
      },
    };
  },
};
