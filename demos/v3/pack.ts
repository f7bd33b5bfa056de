import { bigEndian, littleEndian } from '../../src/basics/integers.ts';
import { LANE_NAMES } from '../../src/chips/bus.ts';
import { CHANNEL_IDS, CHANNEL_ORDER } from '../../src/songs/v3/program.ts';

export type Bytes = readonly number[];
/** Sequences by lane name, such as `FM1` or `DAC`. */
export type Tracks = Readonly<Record<string, Bytes>>;

const word = (value: number): number[] => bigEndian(value, 2);
const long = (value: number): number[] => bigEndian(value, 4);

/** Where each piece lies when they follow `start` bytes; 0 for an empty one. */
function addresses(start: number, pieces: readonly Bytes[]): number[] {
  let next = start;
  return pieces.map(({ length }) => {
    next += length;
    return length === 0 ? 0 : next - length;
  });
}

/** 32-bit addresses and then the pieces. The top vector has this form too. */
export function addressTable(pieces: readonly Bytes[]): number[] {
  const even = pieces.map((piece) => (piece.length % 2 === 0 ? piece : [...piece, 0]));
  return [...addresses(4 * even.length, even).flatMap(long), ...even.flat()];
}

/** A song for a driver with `pcmSlots` PCM channels. */
export function packSong(ntscTempo: number, tracks: Tracks, pcmSlots = 1): number[] {
  const lanes = [...CHANNEL_ORDER.slice(0, pcmSlots), ...CHANNEL_ORDER.slice(2)];
  const sequences = lanes.map((lane) => tracks[LANE_NAMES[lane]] ?? []);
  const slots = addresses(4 + 4 * lanes.length, sequences).flatMap((address) => [...word(address), 0, 0]);
  return [...word(ntscTempo), ...word(Math.round((ntscTempo * 6) / 5)), ...slots, ...sequences.flat()];
}

export function packEffect(priority: number, tracks: Tracks): number[] {
  const ids = Object.keys(tracks).map((name) => CHANNEL_IDS[LANE_NAMES.indexOf(name)]);
  const sequences = Object.values(tracks);
  const slots = addresses(2 + 6 * ids.length, sequences).flatMap((at, index) => [0, ids[index], ...word(at), 0, 0]);
  return [ids.length, priority, ...slots, ...sequences.flat()];
}

/** `waves` is by note number, and empty where there is none. */
export function packPcm(speed: number, waves: readonly Bytes[]): number[] {
  const recordsEnd = 4 * waves.length + 8 * waves.filter(({ length }) => length > 0).length;
  const records = addresses(recordsEnd, waves).map((at, key) =>
    at === 0 ? [] : [speed, 0, ...long(at), ...littleEndian(waves[key].length, 2)],
  );
  return [...addressTable(records), ...waves.flat()];
}

export function packPwm(rate: number, waves: readonly Bytes[]): number[] {
  const records = addresses(16 * waves.length, waves).flatMap((at, key) =>
    [at, waves[key].length, 0, rate].flatMap(long),
  );
  return [...records, ...waves.flat()];
}
