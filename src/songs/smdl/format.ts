import { hasSignature } from '../../files/byte-reader.ts';
import { InputError } from '../../files/input-error.ts';
import { stemOf } from '../../files/paths.ts';
import { decodeName, oneLine } from '../../files/text.ts';
import type { Album, SongFormat, SongSource } from '../format.ts';
import { assembleSong } from '../score/assemble.ts';
import type { Song } from '../song.ts';
import { SongBanks } from './banks.ts';
import { NAME_OFFSET, NAME_SIZE } from './chunks.ts';
import { readSequence, trackChunks } from './sequence.ts';
import { isSwdl } from './swdl.ts';

const NAMES = { format: 'smdl', formatName: 'Nintendo DS SMDL' } as const;

/** The Super Magic Drive copier also named its ROM dumps `.smd`, and marked their header so. */
function isCopierRom(bytes: Uint8Array): boolean {
  return bytes[8] === 0xaa && bytes[9] === 0xbb;
}

function refuseLookAlikes(bytes: Uint8Array): void {
  if (hasSignature(bytes, 'smdl')) return;
  if (isSwdl(bytes)) throw new InputError('it is a DS sample bank and holds no song, so open the .smd file with it');
  if (hasSignature(bytes, 'sedl')) throw new InputError('it is a DS sound-effect set (SEDL), which is not supported');
  if (isCopierRom(bytes) || hasSignature(bytes, 'SEGA', 0x100)) {
    throw new InputError('it is a Mega Drive ROM in which no known sound driver was found, not a DS song');
  }
}

function load(source: SongSource, title: string): Song {
  const { bytes } = source.file;
  const sequence = readSequence(bytes);
  const banks = new SongBanks(source, sequence.writer.warnings);
  const facts = [
    { label: 'Name', text: oneLine(decodeName(bytes.subarray(NAME_OFFSET, NAME_OFFSET + NAME_SIZE))) },
    { label: 'Tracks', text: `${sequence.tracks.length}` },
  ];
  const song = assembleSong(source, sequence, banks, { ...NAMES, title, facts });
  return { ...song, facts: [...song.facts, { label: 'Banks', text: [...banks.used].join(', ') || 'None' }] };
}

export const format: SongFormat = {
  ids: [NAMES.format],
  extensions: ['smd', 'smdl', 'swd', 'sed'],
  recognises: ({ file }) => hasSignature(file.bytes, 'smdl') || hasSignature(file.bytes, 'smdb'),
  open(source): Album {
    refuseLookAlikes(source.file.bytes);
    trackChunks(source.file.bytes);
    const title = stemOf(source.file.path);
    return { ...NAMES, entries: [{ title, kind: 'music', number: 0 }], load: () => load(source, title) };
  },
};
