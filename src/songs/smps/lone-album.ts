import { InputError } from '../../files/input-error.ts';
import type { Album, SongSource } from '../format.ts';
import type { Choice } from '../song.ts';
import type { Rip } from './rips/rip.ts';
import { voiceChanges } from './sequence/save.ts';
import type { Sequence } from './sequence/sequence.ts';
import { type SmpsSong, songOf } from './sequence/song.ts';
import { formatNameOf } from './variants/variants.ts';

interface LoneSong {
  readonly title: string;
  readonly sequence: Sequence;
  readonly rip: Rip | undefined;
  readonly choices: readonly Choice[];
  readonly voicesEnd?: number;
  /** Its voice table is in the data, but came from another file. */
  readonly borrowsVoices?: boolean;
  /** The file that holds this changed copy of the sequence's data. */
  store(data: Uint8Array): Uint8Array;
}

/** The album of a file that holds one song or effect. */
export function loneAlbum({ options }: SongSource, lone: LoneSong): Album {
  const { title, sequence, rip, choices, voicesEnd } = lone;
  const { variant, header } = sequence;
  const table = lone.borrowsVoices ? null : sequence.voicesAt;

  function load(): SmpsSong {
    const song = songOf(sequence, {
      title,
      region: options.region ?? 'ntsc',
      side: rip?.sideFor(variant) ?? {},
      voicesEnd,
    });
    return { ...song, choices, savable: table !== null && song.program.listedVoices > 0 };
  }

  return {
    format: variant.id,
    formatName: formatNameOf(variant),
    entries: [{ title, kind: header.kind, number: 0 }],
    load,
    save(_entry, edits) {
      if (table === null) throw new InputError('its voices are not in this file');
      const data = new Uint8Array(sequence.data);
      for (const [offset, byte] of voiceChanges(load().program, edits, table)) data[offset] = byte;
      return lone.store(data);
    },
  };
}
