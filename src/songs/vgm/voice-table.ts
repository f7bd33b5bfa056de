import { isCarrier, OPERATOR_OFFSETS, OPERATOR_REGISTERS, REGISTER_ORDER } from '../../voices/registers.ts';

/** A voice is kept as the image of a channel: a byte for every fourth register from $30 to $B4. */
export const IMAGE_SIZE = 34;
export const WIRING = placeOf(0xb0);
export const ROUTING = placeOf(0xb4);
export const PAN_BITS = 0xc0;
export const MAX_TOTAL_LEVEL = 127;

/** By place in an image, the bits that belong to the voice. */
export const VOICE_BITS = new Uint8Array(IMAGE_SIZE);
for (const [group, bits] of [0x7f, 0x7f, 0xdf, 0x9f, 0x1f, 0xff, 0x0f].entries()) {
  VOICE_BITS.fill(bits, placeOf(OPERATOR_REGISTERS[group]), placeOf(OPERATOR_REGISTERS[group] + 0x10));
}
VOICE_BITS[WIRING] = 0x3f;
VOICE_BITS[ROUTING] = 0x37;

/** A log's voices, each as it was at its loudest key-on. */
export interface VoiceTable {
  readonly images: readonly Uint8Array[];
  /** Each image's `timbreHash`. */
  readonly hashes: readonly number[];
  /** The LFO's rate when each was first played, where it used one. */
  readonly lfos: readonly (number | null)[];
}

export function placeOf(register: number): number {
  return (register - 0x30) >> 2;
}

export function registerAt(place: number): number {
  return 0x30 + 4 * place;
}

/** The place of an operator's total level. */
function levelPlace(operator: number): number {
  return placeOf(0x40 + OPERATOR_OFFSETS[operator]);
}

/** The operator, 0-3 for OP1-OP4, that a place below `WIRING` belongs to. */
export function operatorAt(place: number): number {
  return REGISTER_ORDER[place & 3];
}

export function isLevelPlace(place: number): boolean {
  return (registerAt(place) & 0xf0) === 0x40;
}

/** For each algorithm, the places of its carriers' total levels. */
const CARRIER_LEVELS = Array.from({ length: 8 }, (_, algorithm) =>
  Uint8Array.from([0, 1, 2, 3].filter((operator) => isCarrier(algorithm, operator)).map(levelPlace)),
);

/** The total level of the loudest carrier, which is how drivers set a note's volume. */
export function volumeOf(image: Uint8Array, algorithm = image[WIRING]): number {
  const places = CARRIER_LEVELS[algorithm & 7];
  let volume = MAX_TOTAL_LEVEL;
  for (let index = 0; index < places.length; index++) volume = Math.min(volume, image[places[index]] & MAX_TOTAL_LEVEL);
  return volume;
}

/** For each algorithm, `VOICE_BITS` without the carriers' levels. */
const TIMBRE_BITS = Array.from({ length: 8 }, (_, algorithm) =>
  VOICE_BITS.map((bits, place) => (CARRIER_LEVELS[algorithm].includes(place) ? 0 : bits)),
);

/** A hash of all but the carriers' levels and the pan. */
export function timbreHash(image: Uint8Array): number {
  const bits = TIMBRE_BITS[image[WIRING] & 7];
  let hash = 0;
  for (let place = 0; place < IMAGE_SIZE; place++)
    hash = Math.imul(hash ^ (image[place] & bits[place]), 0x01000193) + 1;
  return hash >> 2;
}

/** How far the carriers' balance differs, at the quieter of the two volumes, where a level may have hit the floor. */
export function balanceGap(a: Uint8Array, b: Uint8Array): number {
  const volumeA = volumeOf(a);
  const volumeB = volumeOf(b);
  const volume = Math.max(volumeA, volumeB);
  const places = CARRIER_LEVELS[a[WIRING] & 7];
  let gap = 0;
  for (let index = 0; index < places.length; index++) {
    const levelA = Math.min(MAX_TOTAL_LEVEL, (a[places[index]] & MAX_TOTAL_LEVEL) - volumeA + volume);
    const levelB = Math.min(MAX_TOTAL_LEVEL, (b[places[index]] & MAX_TOTAL_LEVEL) - volumeB + volume);
    gap = Math.max(gap, Math.abs(levelA - levelB));
  }
  return gap;
}

export function totalLevelOf(image: Uint8Array, operator: number): number {
  return image[levelPlace(operator)] & MAX_TOTAL_LEVEL;
}

function hasTimbreOf(a: Uint8Array, b: Uint8Array): boolean {
  const bits = TIMBRE_BITS[a[WIRING] & 7];
  for (let place = 0; place < IMAGE_SIZE; place++) if ((a[place] ^ b[place]) & bits[place]) return false;
  return true;
}

/** Of the voices that differ from this image only in their carriers' levels, the nearest in balance; or -1. */
export function findVoice({ images, hashes }: VoiceTable, image: Uint8Array): number {
  const hash = timbreHash(image);
  let best = -1;
  let bestGap = MAX_TOTAL_LEVEL + 1;
  for (let index = hashes.indexOf(hash); index >= 0 && bestGap > 0; index = hashes.indexOf(hash, index + 1)) {
    const gap = balanceGap(images[index], image);
    if (gap >= bestGap || !hasTimbreOf(images[index], image)) continue;
    best = index;
    bestGap = gap;
  }
  return best;
}
