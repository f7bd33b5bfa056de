import type { Album, SongSource, VoiceEdits } from '../format.ts';
import type { Choice } from '../song.ts';
import type { Rip } from './rips/rip.ts';
import { holdsVoices, withEditedVoices } from './sequence/save.ts';
import type { Sequence } from './sequence/sequence.ts';
import { songOf } from './sequence/song.ts';
import { formatNameOf } from './variants/variants.ts';

export interface LoneSong {
  readonly title: string;
  readonly sequence: Sequence;
  readonly rip: Rip | undefined;
  readonly choices: readonly Choice[];
  /** The file that holds this changed copy of the sequence's data. */
  store(data: Uint8Array): Uint8Array;
}

/** The album of a file that holds one song or effect. */
export function loneAlbum({ options }: SongSource, { title, sequence, rip, choices, store }: LoneSong): Album {
  const { variant, header } = sequence;
  return {
    format: variant.id,
    formatName: formatNameOf(variant),
    entries: [{ title, kind: header.kind, number: 0 }],
    load: () => ({
      ...songOf(sequence, { title, region: options.region ?? 'ntsc', side: rip?.sideFor(variant) ?? {} }),
      choices,
      savable: holdsVoices(sequence),
    }),
    save: (_entry, edits: VoiceEdits) => store(withEditedVoices(sequence, edits)),
  };
}
