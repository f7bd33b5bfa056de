import { SMPS_VOICE_SIZE } from '../../../voices/formats/smps.ts';
import { type Bytecode, type Header, pointerShift } from '../program.ts';
import type { Action } from '../variants/actions.ts';
import type { Variant } from '../variants/variants.ts';
import { type Budget, type Step, type TrackWalk, type Walk, walkTracks } from './walk.ts';

/** Z80 addresses below this are the driver's own RAM; a song in the cartridge is seen from `BANK_START` on. */
export const Z80_RAM_END = 0x2000;
export const BANK_START = 0x8000;
/** More than a full Z80 bank of one-byte events. */
export const MAX_WALK_STEPS = 50_000;

/** A song or effect, read as one variant at one address. */
export interface Sequence extends Bytecode {
  readonly variant: Variant;
  readonly header: Header;
  readonly headerAt: number;
  /** The offset of its voice table, which may lie outside the data; null if it uses the driver's shared bank. */
  readonly voicesAt: number | null;
  readonly walk: Walk;
}

interface Placement {
  readonly base?: number;
  readonly headerAt?: number;
  readonly budget?: Budget;
  /** The walk stops after this many faults. */
  readonly tolerance?: number;
}

/** Resolves the pointers of a header as `readHeader` gives it, and walks its tracks. */
export function placeSequence(variant: Variant, written: Header, data: Uint8Array, placement: Placement): Sequence {
  const { base = 0, headerAt = 0, budget = { steps: MAX_WALK_STEPS }, tolerance = Infinity } = placement;
  const { rules } = variant;
  const shift = pointerShift(rules, base, headerAt);
  const header = { ...written, tracks: written.tracks.map((track) => ({ ...track, start: track.start + shift })) };
  const isShared = variant.sharedVoices !== undefined && header.voicePointer > 0 && header.voicePointer < Z80_RAM_END;
  const isHeader = (offset: number): boolean => offset >= headerAt && offset < headerAt + header.size;
  const walk = walkTracks({ rules, data, base }, header.tracks, isHeader, budget, tolerance);
  return {
    variant,
    rules,
    data,
    base,
    header,
    headerAt,
    voicesAt: isShared ? null : header.voicePointer + shift,
    walk,
  };
}

export function stepsWith({ steps }: TrackWalk, ...actions: Action[]): Step[] {
  return steps.filter(({ action }) => action !== null && actions.includes(action));
}

export function usesAction({ walk }: Sequence, ...actions: Action[]): boolean {
  return walk.tracks.some((track) => stepsWith(track, ...actions).length > 0);
}

/** The voices that FM tracks load, keyed as in `SmpsProgram.voiceSlots`. Those above 255 belong to other songs. */
export function usedVoices({ walk, data }: Sequence): number[] {
  const keys = walk.tracks
    .filter(({ header }) => header.kind === 'fm')
    .flatMap((track) => stepsWith(track, 'voice', 'anyVoice', 'anyVoiceOrEnvelope'))
    .map(({ operands, size }) => data[operands] + (size > 2 ? data[operands + 1] << 8 : 0));
  return [...new Set(keys)].sort((a, b) => a - b);
}

/** The bytes from the voice table's start to the next track or header, or to `end`. */
export function voiceTableSize({ voicesAt, walk, data, header, headerAt }: Sequence, end = data.length): number {
  if (voicesAt === null || voicesAt < 0 || (voicesAt >= headerAt && voicesAt < headerAt + header.size)) return 0;
  let limit = Math.min(end, voicesAt + 256 * SMPS_VOICE_SIZE, voicesAt < headerAt ? headerAt : end);
  for (const offset of walk.bytes.keys()) if (offset >= voicesAt && offset < limit) limit = offset;
  return Math.max(0, limit - voicesAt);
}
