import { hex } from '../../../files/hex.ts';
import { InputError } from '../../../files/input-error.ts';
import { mebibytes } from '../../../files/limits.ts';
import type { Album, AlbumEntry, SongSource } from '../../format.ts';
import { type Header, pointerShift } from '../program.ts';
import { readHeader } from '../sequence/header.ts';
import { voiceChanges } from '../sequence/save.ts';
import { placeSequence, type Sequence } from '../sequence/sequence.ts';
import { type SmpsSong, songOf } from '../sequence/song.ts';
import { formatNameOf } from '../variants/variants.ts';
import type { Game, RomSound } from './game.ts';
import { patchRom, romOf } from './image.ts';
import { findSonic1 } from './sonic-1.ts';
import { findSonic2 } from './sonic-2.ts';
import { findSonic3 } from './sonic-3.ts';

/** All that a 68000 can address. */
const MAX_ROM_BYTES = 16 * 1024 * 1024;

interface Listed extends RomSound {
  readonly header: Header;
  readonly entry: AlbumEntry;
}

/** The sounds whose headers make sense. Each keeps the number of its place in the game's table. */
function listSounds({ variant, sounds, titles }: Game): Listed[] {
  const names = titles.split(/,\s+/);
  return sounds.flatMap((sound) => {
    const { id, kind, place } = sound;
    const header = readHeader(variant, kind, place.data, place.headerAt);
    if (typeof header === 'string') return [];
    const shift = pointerShift(variant.rules, place.base, place.headerAt);
    if (!header.tracks.every(({ start }) => start + shift >= 0 && start + shift < place.data.length)) return [];
    const number = id - (sounds.find((first) => first.kind === kind)?.id ?? id);
    const title = kind === 'music' ? `${hex(id)} ${names[number] ?? 'Music'}` : `${hex(id)} Effect`;
    return [{ ...sound, header, entry: { title, kind, number } }];
  });
}

function findGame(rom: Uint8Array): { game: Game; listed: Listed[] } {
  // Sonic & Knuckles comes first, as it takes over from whatever is locked on to it.
  for (const find of [findSonic3, findSonic2, findSonic1]) {
    const game = find(rom);
    const listed = game ? listSounds(game) : [];
    if (game && listed.length > 0) return { game, listed };
  }
  throw new InputError('it is a Mega Drive ROM, but has no whole sound driver of Sonic 1, 2, 3 or Sonic & Knuckles');
}

/** The songs and effects of a Sonic game, or of a hack that has kept its driver. */
export function openRom({ file, options }: SongSource): Album {
  if (file.bytes.length > MAX_ROM_BYTES)
    throw new InputError(`it is over the limit of ${mebibytes(MAX_ROM_BYTES)} for a ROM`);
  const rom = romOf(file.bytes);
  const { game, listed } = findGame(rom);

  function soundOf({ kind, number }: AlbumEntry): Listed {
    const sound = listed.find(({ entry }) => entry.kind === kind && entry.number === number);
    if (!sound) throw new InputError(`it has no ${kind} number ${number}`);
    return sound;
  }

  /** The ROM address of a sound's voice table, unless that is packed. */
  function voicesAddress({ place }: Listed, { voicesAt, header }: Sequence): number | undefined {
    if (voicesAt === null) return game.driverAt === undefined ? undefined : game.driverAt + header.voicePointer;
    return place.origin === null ? undefined : place.origin + voicesAt;
  }

  function load(sound: Listed): { song: SmpsSong; voices: number | undefined } {
    const { data, origin } = sound.place;
    // A copy, so that the song does not take the whole ROM with it to another thread.
    const sequence = placeSequence(game.variant, sound.header, new Uint8Array(data), sound.place);
    const neighbours = listed.flatMap(({ place }) =>
      place.origin === null || origin === null ? [] : [place.origin + place.headerAt - origin],
    );
    const twin = listed.find(({ id, kind }) => id === sound.twin && kind === 'effect');
    const song = songOf(sequence, {
      title: sound.entry.title,
      region: options.region ?? 'ntsc',
      side: { ...game.side, source: 'the ROM' },
      origin: origin ?? 0,
      voicesEnd: Math.min(data.length, ...neighbours.filter((start) => start > (sequence.voicesAt ?? 0))),
      conduct: { ...sound.conduct, twin: twin ? load(twin).song.program : null },
    });
    const voices = voicesAddress(sound, sequence);
    return { song: { ...song, savable: voices !== undefined && song.program.listedVoices > 0 }, voices };
  }

  return {
    format: game.variant.id,
    formatName: formatNameOf(game.variant),
    entries: listed.map(({ entry }) => entry),
    load: (entry) => load(soundOf(entry)).song,
    save(entry, edits) {
      const { song, voices } = load(soundOf(entry));
      if (voices === undefined)
        throw new InputError('the voices of this song are packed in the ROM, and cannot be changed in place');
      return patchRom(file.bytes, voiceChanges(song.program, edits, voices));
    },
  };
}
