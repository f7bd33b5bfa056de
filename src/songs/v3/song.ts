import { LANE_NAMES } from '../../chips/bus.ts';
import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import type { AlbumEntry, SongSource } from '../format.ts';
import type { Choice, Song, SongKind } from '../song.ts';
import { type Contents, PCM_CHOICE } from './bank/contents.ts';
import { factsOf } from './facts.ts';
import { listingsOf } from './listing.ts';
import { measure } from './measure.ts';
import { CONTROLS } from './play.ts';
import { type Bank, FIRST_EFFECT_REQUEST, FIRST_SONG_REQUEST, TICKS_PER_QUARTER, type V3Program } from './program.ts';
import { NUMBERS_AS_VOICES, Rehearsal } from './rehearsal.ts';
import { voicesOf } from './voices.ts';

export const FORMAT_ID = 'v3';
export const FORMAT_NAME = 'Sound Driver V3';

export function requestOf(kind: SongKind, number: number): number {
  return number + (kind === 'music' ? FIRST_SONG_REQUEST : FIRST_EFFECT_REQUEST);
}

function bankOf({ checksum: id, headers, sideEffects = headers.effect, resources }: Contents): Bank {
  const { timbres, envelopes, vibratos, kit, pcm, pwm } = resources;
  const [songs, effects] = [headers.music, sideEffects].map((list) => list.map((header) => header?.sound ?? null));
  return { id, songs, effects, timbres, envelopes, vibratos, kit, pcm, pwm, voices: NUMBERS_AS_VOICES };
}

function choicesOf({ resources }: Contents): Choice[] {
  const options = [
    { value: 'linear', label: '8-bit linear' },
    { value: 'delta', label: '4-bit delta' },
  ];
  return resources.pcm.some(Boolean) ? [{ id: PCM_CHOICE, label: 'PCM type', value: resources.pcmType, options }] : [];
}

function standInWarnings({ resources }: Contents, { timbres }: Rehearsal): string[] {
  const missing = [...timbres].filter((number) => number >= resources.timbreCount).sort((a, b) => a - b);
  const names = missing.map((number) => hex(number)).join(', ');
  return missing.length > 0 ? [`Factory voices stand in for the missing timbres: ${names}.`] : [];
}

export function loadSong(source: SongSource, contents: Contents, { title, kind, number }: AlbumEntry): Song {
  const { sound, fault } = contents.headers[kind][number] ?? {};
  if (!sound) throw new InputError(fault ?? `it has no entry ${number}`);
  const { region = 'ntsc' } = source.options;
  const request = requestOf(kind, number);
  const draft: V3Program = { driver: 'v3', region, bank: bankOf(contents), request };
  const rehearsal = new Rehearsal();
  const { endTick, loopTick, isCut } = measure(draft, rehearsal);
  const { voices, indices } = voicesOf(contents, rehearsal);
  const program: V3Program = { ...draft, bank: { ...draft.bank, voices: indices } };
  const lanes = new Set([...sound.tracks.map(({ lane }) => lane), ...rehearsal.lanes]);
  return {
    format: FORMAT_ID,
    formatName: FORMAT_NAME,
    title,
    kind,
    region,
    program,
    family: 'v3',
    channels: [...lanes].sort((a, b) => a - b).map((id) => ({ id, name: LANE_NAMES[id] })),
    voices,
    endTick,
    loopTick,
    ticksPerQuarter: TICKS_PER_QUARTER,
    facts: factsOf(contents, sound, request),
    warnings: [
      ...contents.warnings,
      ...(fault ? [`It plays in part, because ${fault}.`] : []),
      ...standInWarnings(contents, rehearsal),
      ...rehearsal.warnings,
      ...(isCut
        ? [`It passes the limit on a song’s length without an end or a loop, and is cut at tick ${endTick}.`]
        : []),
    ],
    controls: CONTROLS,
    listings: listingsOf(sound),
    choices: choicesOf(contents),
    savable: contents.bank !== undefined,
  };
}
