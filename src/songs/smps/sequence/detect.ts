import { SMPS_VOICE_SIZE } from '../../../voices/formats/smps.ts';
import type { SongKind } from '../../song.ts';
import { type Header, usesAddresses } from '../program.ts';
import { SONIC_2, type Variant } from '../variants/variants.ts';
import { readHeader } from './header.ts';
import {
  BANK_START,
  MAX_WALK_STEPS,
  placeSequence,
  type Sequence,
  usedVoices,
  voiceTableSize,
  Z80_RAM_END,
} from './sequence.ts';
import type { Budget } from './walk.ts';

/** A reading that has no fault and explains this much of the file ends the search for a base. */
const CONVINCING_SHARE = 0.8;
/** Steps for trying every base of one variant. A wrong base usually fails within a few dozen. */
const SEARCH_STEPS = 80_000;

/** Bounds on real songs: their size, and the unused bytes between a header and the first track or voice. */
const LONGEST_SONG = 0x4000;
const LONGEST_GAP = 64;

/** A way to read a file, and how well it fits. */
export interface Reading {
  readonly sequence: Sequence;
  /** The walk's faults, and a half if its voices are not in the file: real effects borrow their neighbours'. */
  readonly faults: number;
  /** Bytes of header, tracks and voices. */
  readonly explained: number;
}

function judge(sequence: Sequence): Reading {
  const { header, walk, voicesAt } = sequence;
  const last = usedVoices(sequence).findLast((key) => key <= 0xff) ?? -1;
  const voiceBytes = Math.min(voiceTableSize(sequence), (last + 1) * SMPS_VOICE_SIZE);
  const lacksVoices = last >= 0 && voicesAt !== null && voiceBytes < SMPS_VOICE_SIZE;
  return {
    sequence,
    faults: walk.faults + (lacksVoices ? 0.5 : 0),
    explained: header.size + walk.bytes.size + voiceBytes,
  };
}

function isBetter(a: Reading, b: Reading): boolean {
  return a.faults === b.faults ? a.explained > b.explained : a.faults < b.faults;
}

/** The earliest of the best. */
function best(readings: readonly Reading[]): Reading | undefined {
  return readings.reduce<Reading | undefined>((top, next) => (!top || isBetter(next, top) ? next : top), undefined);
}

/** The best of the bases from `highest` down at which the tracks walk without a fault. */
function searchBases(variant: Variant, header: Header, data: Uint8Array, highest: number): Reading | undefined {
  const lowest = Math.max(BANK_START, Math.max(...header.tracks.map(({ start }) => start)) - data.length + 1);
  const budget: Budget = { steps: SEARCH_STEPS };
  let found: Reading | undefined;
  for (let base = highest; base >= lowest && budget.steps > 0; base--) {
    budget.steps -= header.tracks.length;
    const sequence = placeSequence(variant, header, data, { base, budget, tolerance: 0 });
    if (sequence.walk.faults > 0) continue;
    const reading = judge(sequence);
    if (!found || isBetter(reading, found)) found = reading;
  }
  return found;
}

/** Tracks or voices nearly always follow the header at once, which gives the base away. */
function inferBase(variant: Variant, header: Header, data: Uint8Array): Reading | undefined {
  const firstTrack = Math.min(...header.tracks.map(({ start }) => start));
  // An effect may share a track with one that lay before it in the game.
  const sharing = header.kind === 'effect' ? header.tracks.map(({ start }) => start) : [];
  const likely = [...new Set([firstTrack, Math.min(firstTrack, header.voicePointer), ...sharing])]
    .map((first) => first - header.size)
    .filter((base) => base >= BANK_START);
  const { ramBase } = variant;
  if (ramBase !== undefined && firstTrack > ramBase && firstTrack < Z80_RAM_END) likely.unshift(ramBase);
  const budget: Budget = { steps: MAX_WALK_STEPS };
  const guess = best(likely.map((base) => judge(placeSequence(variant, header, data, { base, budget }))));
  if (!guess || (guess.faults < 1 && guess.explained > data.length * CONVINCING_SHARE)) return guess;
  // A song that is cut or damaged can walk cleanly at a wrong base by skipping most of itself.
  const rival = searchBases(variant, header, data, firstTrack - header.size);
  return rival && rival.explained > guess.explained * CONVINCING_SHARE && isBetter(rival, guess) ? rival : guess;
}

/** The file as this variant and kind, or a clause on why it cannot be. */
export function readAs(variant: Variant, kind: SongKind, data: Uint8Array, base?: number): Reading | string {
  const header = readHeader(variant, kind, data);
  if (typeof header === 'string') return header;
  if (!usesAddresses(variant.rules) || base !== undefined) return judge(placeSequence(variant, header, data, { base }));
  return inferBase(variant, header, data) ?? 'its track pointers are not addresses that a Z80 song can have';
}

/** A voice of algorithm 4 has the volume mark on its second level in diagram order, and on its third in Sonic 2's. */
function hasSonic2Voices(sequence: Sequence): boolean {
  const { data, voicesAt } = sequence;
  return usedVoices(sequence).some((index) => {
    const at = (voicesAt ?? data.length) + index * SMPS_VOICE_SIZE;
    return (data[at] & 7) === 4 && data[at + 23] >= 0x80 && data[at + 22] < 0x80;
  });
}

/** Few Sonic 2 songs play from the cartridge, so there it needs evidence to beat a variant that fits as well. */
export function bestReading(readings: readonly Reading[]): Reading | undefined {
  const top = best(readings);
  const sonic2 = readings.find(({ sequence }) => sequence.variant === SONIC_2 && sequence.base >= BANK_START);
  if (!top || !sonic2 || sonic2.faults > top.faults) return top;
  if (hasSonic2Voices(sonic2.sequence)) return sonic2;
  const rival = best(readings.filter((reading) => reading !== sonic2));
  return rival?.faults === sonic2.faults ? rival : top;
}

/** Whether the bytes alone say that this is SMPS: a clean walk over much of the file, or a full header that fits. */
export function isConvincing({ sequence, explained }: Reading): boolean {
  const { header, walk, data, voicesAt, variant } = sequence;
  if (header.divider > 0x20) return false;
  const starts = header.tracks.map(({ start }) => start);
  const gap = Math.min(...starts, voicesAt === header.size ? voicesAt : Infinity) - header.size;
  const isFull = new Set(starts).size > 3;
  if (walk.faults > 0) return !variant.layout.fixed && gap === 0 && isFull && Math.max(...starts) < LONGEST_SONG;
  // Most bytes are notes or durations, so a single long run of them proves little.
  if (isFull && explained > data.length * CONVINCING_SHARE) return true;
  return gap <= LONGEST_GAP && (explained >= data.length / 2 || (isFull && explained > 256));
}
