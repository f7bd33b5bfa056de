import { LANE_NAMES } from '../../chips/bus.ts';
import { hex } from '../../files/hex.ts';
import { stemOf } from '../../files/paths.ts';
import type { SongSource } from '../format.ts';
import type { Choice, Song, SongVoice } from '../song.ts';
import { factsOf, warningsOf } from './describe.ts';
import { laneOf, NO_LANE } from './events.ts';
import { readFm } from './instrument-files.ts';
import { listingsOf } from './listing.ts';
import { findPointerList } from './lists/find.ts';
import type { PointerList } from './lists/pointer-list.ts';
import type { EchoProgram } from './program.ts';
import type { Scan } from './scan.ts';
import { type FilledSlot, fillSlots } from './slots.ts';
import { soundedType, type Usage, usageOf } from './usage.ts';

export const FORMAT_ID = 'esf';
export const FORMAT_NAME = 'Echo stream';
export const KIND_CHOICE = 'kind';
const LIST_CHOICE = 'instruments';
const NO_LIST = 'stand-ins';
/** Samples that are no known drum go on the keys from here up. */
const FIRST_FREE_KEY = 60;

type Sounds = Pick<EchoProgram, 'fm' | 'envelopes' | 'samples'>;

/** Each sample on its General MIDI key where that is known and free. */
function sampleKit(slots: readonly FilledSlot[]): SongVoice[] {
  const taken = new Set<number>();
  let free = FIRST_FREE_KEY;
  const drums = slots.flatMap(({ sound }) => {
    if (sound.kind !== 'pcm' || free > 127) return [];
    const key = sound.drumKey === null || taken.has(sound.drumKey) ? free++ : sound.drumKey;
    taken.add(key);
    return [{ key, sound, pitch: key, attenuation: 0, pan: 64, group: 1 }];
  });
  const standIn = slots.every(({ sound, slot }) => sound.kind !== 'pcm' || slot.filledBy === null);
  return drums.length > 0 ? [{ label: 'Samples', voice: { kind: 'kit', name: 'Samples', drums }, standIn }] : [];
}

function voicesOf(slots: readonly FilledSlot[]): SongVoice[] {
  const chipVoices = slots.flatMap(({ use, slot, sound }) =>
    sound.kind === 'pcm' ? [] : [{ label: hex(use.slot), voice: sound, standIn: slot.filledBy === null }],
  );
  return [...chipVoices, ...sampleKit(slots)];
}

/** The slots come in the order of the song's voices, with the samples, which share one kit, last. */
function soundsOf(slots: readonly FilledSlot[], { loadedFm }: Usage, list: PointerList | undefined): Sounds {
  const kit = slots.findIndex(({ sound }) => sound.kind === 'pcm');
  const heard = slots.flatMap(({ use, sound }, voice) =>
    sound.kind === 'fm' ? [{ slot: use.slot, sound, voice }] : [],
  );
  const unheard = [...loadedFm]
    .filter((slot) => !heard.some((instrument) => instrument.slot === slot))
    .map((slot) => ({ slot, sound: readFm(list?.entry(slot)?.bytes ?? new Uint8Array(), ''), voice: -1 }));
  return {
    fm: [...heard, ...unheard],
    envelopes: slots.flatMap(({ use, sound }, voice) =>
      sound.kind === 'psg' ? [{ slot: use.slot, sound, voice }] : [],
    ),
    samples: slots.flatMap(({ use, slot, sound }) =>
      sound.kind === 'pcm' ? [{ slot: use.slot, sound, voice: kit, timed: slot.filledBy !== null }] : [],
    ),
  };
}

function choicesOf(isEffect: boolean, found: PointerList | undefined, usesList: boolean): Choice[] {
  const kinds = [
    { value: 'music', label: 'Music' },
    { value: 'effect', label: 'Sound effect' },
  ];
  const kind = { id: KIND_CHOICE, label: 'Play as', value: isEffect ? 'effect' : 'music', options: kinds };
  if (!found) return [kind];
  const lists = [
    { value: 'list', label: found.origin },
    { value: NO_LIST, label: 'Stand-ins' },
  ];
  return [kind, { id: LIST_CHOICE, label: 'Instruments', value: usesList ? 'list' : NO_LIST, options: lists }];
}

function soundingLanes({ events }: Scan): number[] {
  const lanes = new Set(events.filter(soundedType).map(laneOf));
  lanes.delete(NO_LANE);
  return [...lanes].sort((a, b) => a - b);
}

export function loadSong(source: SongSource, scan: Scan): Song {
  const { file, options } = source;
  const { region = 'ntsc' } = options;
  const { isEffect, stream } = scan;
  const usage = usageOf(scan);
  const found = findPointerList(source, stream, usage.uses);
  const list = options.choices?.[LIST_CHOICE] === NO_LIST ? undefined : found;
  const slots = fillSlots(usage.uses, list, options);
  const { sampleTimers } = usage;
  const program: EchoProgram = {
    driver: 'echo',
    region,
    isEffect,
    stream,
    sampleTimers,
    ...soundsOf(slots, usage, list),
  };
  const lanes = soundingLanes(scan);
  return {
    format: FORMAT_ID,
    formatName: FORMAT_NAME,
    title: stemOf(file.path),
    kind: isEffect ? 'effect' : 'music',
    region,
    program,
    family: 'echo',
    channels: lanes.map((id) => ({ id, name: LANE_NAMES[id] })),
    voices: voicesOf(slots),
    endTick: scan.endTick,
    loopTick: scan.loop?.tick ?? null,
    ticksPerQuarter: null,
    facts: factsOf(scan, slots, list, region),
    warnings: warningsOf(scan, slots, list),
    controls: isEffect ? ['volume'] : ['pause', 'volume'],
    listings: listingsOf(scan, lanes),
    choices: choicesOf(isEffect, found, list !== undefined),
    slots: slots.map(({ slot }) => slot),
  };
}
