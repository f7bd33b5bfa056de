import { ByteReader, hasSignature } from '../../files/byte-reader.ts';
import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import { stemOf } from '../../files/paths.ts';
import type { Album, AlbumEntry, SongFormat, SongSource } from '../format.ts';
import { assembleSong } from '../score/assemble.ts';
import { ScoreWriter } from '../score/writer.ts';
import { CHANNEL_COUNT, type Song } from '../song.ts';
import { readAreaMap } from './area-map.ts';
import { findCandidates } from './find-banks.ts';
import { hasSongShape, isResolution, type SequenceBankPlace, scan, songTableAt } from './layout.ts';
import { bankOf, NO_BANK } from './messages.ts';
import { SaturnOrchestra } from './orchestra.ts';
import { isPlaceholder, readSequence } from './sequence.ts';

const NAMES = { format: 'saturn', formatName: 'Sega Saturn sequence' } as const;

/** A bank at the very start needs only its table and one sound header, so that damage to one song spares the rest. */
function sequenceBanksOf(data: ByteReader): readonly SequenceBankPlace[] {
  const songs = songTableAt(data, 0);
  const inside = scan(data.bytes).sequenceBanks.filter(({ offset }) => offset > 0);
  return songs?.some((song) => hasSongShape(data, song)) ? [{ offset: 0, songs }, ...inside] : inside;
}

function beginsWithSongTable(data: ByteReader): boolean {
  const [first] = songTableAt(data, 0) ?? [];
  return first !== undefined && data.has(first, 2) && isResolution(data.u16(first));
}

function whyNot(data: ByteReader): string {
  const [first] = songTableAt(data, 0) ?? [];
  if (first !== undefined && !data.has(first, 16)) return 'it is cut short before its first song';
  if (first !== undefined) return "it has a Saturn bank's table, but its songs are in an earlier format or damaged";
  if (scan(data.bytes).toneBanks.length > 0)
    return 'it is a Saturn tone bank and holds no song, so open a .SEQ file with it';
  if (readAreaMap(data.bytes, 0)) return 'it is a Saturn area map and holds no song, so open a .SEQ file with it';
  if (hasSignature(data.bytes, 'pQES')) return 'it is a PlayStation sequence, not a Saturn one';
  return 'no Saturn sequence bank was found in it';
}

/**
 * The tone banks that the songs select. Numbering them in order needs every song's, not just the one's that plays.
 * The songs share one writer, so that together they stay within its limit.
 */
function selectedBanks(data: ByteReader, songs: readonly number[]): number[] {
  const numbers = new Set<number>();
  const writer = new ScoreWriter();
  for (const song of songs) {
    try {
      const { firstPatch } = readSequence(data, song, writer);
      for (let channel = 0; channel < CHANNEL_COUNT; channel++) numbers.add(bankOf(firstPatch(channel)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return [...numbers, ...writer.patchIds.map(bankOf)];
}

function load(source: SongSource, songs: readonly number[], { number, title }: AlbumEntry): Song {
  const data = new ByteReader(source.file.bytes, 'big');
  const sequence = readSequence(data, songs[number]);
  const selected = new Set([...sequence.writer.patchIds.map(bankOf), ...selectedBanks(data, songs)]);
  const numbers = [...selected].filter((bank) => bank !== NO_BANK).sort((a, b) => a - b);
  const orchestra = new SaturnOrchestra(source, findCandidates(source), numbers, sequence.writer.warnings);
  const facts = [{ label: 'Offset', text: hex(songs[number], 5) }];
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
    const stem = stemOf(source.file.path);
    const titles = banks.flatMap((bank, index) =>
      bank.songs.map((song, number) => {
        const place = `${banks.length > 1 ? ` bank ${index}` : ''}${songs.length > 1 ? ` song ${number}` : ''}`;
        return `${stem}${place}${isPlaceholder(data, song) ? ' (empty)' : ''}`;
      }),
    );
    const entries = titles.map((title, number): AlbumEntry => ({ title, kind: 'music', number }));
    return { ...NAMES, entries, load: (entry) => load(source, songs, entry) };
  },
};
