import { sameBytes } from '../../../basics/bytes.ts';
import { numbers } from './chip-tables.ts';

export type Envelopes = readonly Uint8Array[];

/** Envelopes from number 1 on, with commas between them. */
function envelopes(text: string, ending = ''): Uint8Array[] {
  return text.split(',').map((envelope) => Uint8Array.from(numbers(`${envelope} ${ending}`)));
}

function replacing(list: Envelopes, number: number, text: string): Envelopes {
  return list.with(number - 1, envelopes(text)[0]);
}

export const SONIC_2_VOLUME: Envelopes = envelopes(
  `0*3 1*3 2*3 3*3 4*3 5*3 6*3 7, 0 2 4 6 8 10, 0 0 1 1 2 2 3 3 4 4 5 5 6 6 7 7, 0 0 2 3 4 4 5*3 6,
  0*10 1*14 2*8 3*8 4, 3*3 2*4 1*3 0*4, 0*6 1*5 2*5 3*3 4*3 5*3 6 7, 0*5 1*5 2*6 3*5 4*5 5*5 6*5 7*3,
  0 1 2 3 4 5 6 7 8 9 A B C D E F, 0*10 1*30 2*10 3*10 4, 4*3 3*3 2*3 1*7 2*5 3*5 4,
  4 4 3 3 2 2 1*20 2*20 3*20 4*20 5*20 6*20 7, E D C B A 9 8 7 6 5 4 3 2 1 0`,
  '80',
);

export const SONIC_1_VOLUME: Envelopes = SONIC_2_VOLUME.slice(0, 9);

const SLOW_DECAY = '0*10 1*10 2*10 3*10 4*10 5*10 6*10 7*10 8*10';

export const SONIC_AND_KNUCKLES_VOLUME: Envelopes = envelopes(`
  2 83, 0 2 4 6 8 10 83, 2 1 0 0 1 2*12 3*3 4*3 5 81, 0 0 2 3 4 4 5*3 6 6 81, 3 0 1*3 2 3 4 4 5 81,
  0 0 1 1 2 3 4 5 5 6 8 7 7 6 81, 1 C 3 F 2 7 3 F 80, 0*3 2 3 3 4 5 6 7 8 9 A B E F 83, 3 2 1 1 0 0 1 2 3 4 81,
  1 0*4 1*3 2*3 3*4 4*3 5 5 81, 10 20 30 40 30 20 10 0 F0 80, 0 0 1 1 3 3 4 5 83, 0 81, 2 83, 0 2 4 6 8 10 83,
  9*3 8*3 7*3 6*3 5*3 4*3 3*3 2*3 1*3 0*3 81, 1*3 0*3 81, 3 0 1*3 2 3 4 4 5 81, 0 0 1 1 2 3 4 5 5 6 8 7 7 6 81,
  A 5 0 4 8 83, 0*3 2 3 3 4 5 6 7 8 9 A B E F 83, 3 2 1 1 0 0 1 2 3 4 81, 1 0*4 1*3 2*3 3*4 4*3 5 5 81,
  10 20 30 40 30 20 10 0 80, 0 0 1 1 3 3 4 5 83, 0 2 4 6 8 16 83, 0 0 1 1 3 3 4 5 83, 4*4 3*4 2*4 1*4 83,
  0*4 1*4 2*4 3*4 4*4 5*4 6*4 7*4 8*4 9*4 A*4 81, 0 A 83, 0 2 4 81, 30 20 10 0*5 8 10 20 30 81,
  0 4*10 6*3 8 8 A 83, 0 2 3 4 6 7 81, 2 1 0*3 2 4 7 81, F 1 5 83, 8 6 2 3 4 5 6 7 8 9 A B C D E F 10 83,
  ${SLOW_DECAY} 9*8 83, 0 2*3 3*3 4*3 5 5 83`);

export const SONIC_3_VOLUME: Envelopes = replacing(SONIC_AND_KNUCKLES_VOLUME, 0x26, `${SLOW_DECAY} 9*10 83`);
export const SONIC_3D_VOLUME: Envelopes = replacing(SONIC_AND_KNUCKLES_VOLUME, 4, '0 0 2 3 4 4 5*3 6*9 7*9 8*8 81');

export const SONIC_3_MODULATION: Envelopes = envelopes(`
  1 2 1 0 FF FE FD FC FD FE FF 83, 0 1 2 1 0 FF FE FD FC FD FE FF 83, 0*4 13 26 39 4C 5F 72 7F 72 83,
  1 2 3 2 1 0 FF FE FD FE FF 0 82 0, 0 0 1 3 1 0 FF FD FF 0 82 2, 0*5 A 14 1E 14 A 0 F6 EC E2 EC F6 82 4,
  0*4 16 2C 42 2C 16 0 EA D4 BE D4 EA 82 3, 1 2 3 4 3 2 1 0 FF FE FD FC FD FE FF 0 82 1`);

const STRAY_POINTERS = '15 E 15 15 15 1E 15 2F 15 5C 15 5F 15 63 15 70 15';

/**
 * The Sonic 3 driver reads an envelope's jump target from its own code, so these envelopes play on into whatever lies
 * there. Each is given with what takes the place of its last two bytes.
 */
const FAULTY_JUMPS: readonly (readonly [Uint8Array, string])[] = [
  [SONIC_3_MODULATION[3], '82 9'],
  [SONIC_3_MODULATION[4], '82 6'],
  [SONIC_3_MODULATION[5], `${STRAY_POINTERS} 82 F`],
  [
    SONIC_3_MODULATION[6],
    `D5 13 D7 13 DE 13 F7 13 3 14 E 14 1D 14 26 14 37 14 42 14 57 14 61 14 6A 14 6C 14 6E 14 75 14 94 14 9B 14 A6 14
    B5 14 BB 14 CC 14 D7 14 EC 14 5 ${STRAY_POINTERS}`,
  ],
  [SONIC_3_MODULATION[7], '8 10 83'],
  [SONIC_AND_KNUCKLES_VOLUME[0x0a], '2 83'],
];

/** One of Sonic 3's own envelopes as its driver plays it. Any other, such as a hack's, stays as it is written. */
export function withFaultyJump(envelope: Uint8Array): Uint8Array {
  const ending = FAULTY_JUMPS.find(([written]) => sameBytes(envelope, written))?.[1];
  return ending === undefined ? envelope : Uint8Array.from([...envelope.subarray(0, -2), ...numbers(ending)]);
}

export const OUTRUNNERS_VOLUME: Envelopes = envelopes(
  `2 10, 0 2 4 6 8 10, 2 1 0 0 1 2*12 3*3 4*3 5 10, 0 0 2 3 4 4 5*3 6 6 10, 3 0 1*3 2 3 4 4 5 10,
  0 0 1 1 2 3 4 5 5 6 8 7 7 6 10, 1 C 3 F 2 7 3 F 10, 0 0 2 3 4 4 5*3 6*6 7*5 8*4, 3 2 1 1 0 0 1 2 3 4 10,
  1 0*4 1*3 2*3 3*4 4*3 5 5 10, 10 20 30 40 30 20 10 0 10, 0 0 1 1 3 3 4 5 10, 0 3 6 9 10, 0*3 2 2 3 3 8 A F 10,
  0 1 2 3 4 3 4 5 6 10, 3 2 1 0 0 1 1 2, 0 1 1 2*4 3*4 4*5 5*6 6`,
  '83',
);

export const RISTAR_VOLUME: Envelopes = envelopes(`
  C*3 B*3 A*3 9*3 8*3 7*3 6*3 5*3 4*3 3*3 2*3 1*3 2 81, 0 2 4 6 8 10 83, 0 0 1 1 3 3 4 5 83, 0 0 2 3 4 4 5*3 6 83,
  0*10 1*14 2*8 3*8 4 83, 4*4 3*4 2*4 1*4 83, 3 2 1 0 0 1 1 2 81, 0*5 1*5 2*6 3*5 4*5 5*5 6*5 7*3 83, 2 83,
  0 2 4 6 8 10 83, 2 1 0 0 1 2*12 3*3 4*3 5 81, 0 1 2 3 4*3 5*3 6 7 6 5 4 3 2 1 0 81, 3 0 1*3 2 3 4 4 5 81,
  0 0 1 1 2 3 4 5 5 6 8 7 7 6 81, 1 C 3 F 2 7 3 F 80, 0*3 2 3 3 4 5 6 7 8 9 A B E F 83, 0 0 1 1 3 3 4 5*3 82 4,
  1 0*4 1*3 2*3 3*4 4*3 5 5 81, 10 20 30 40 30 20 10 0 F0 80, 6 5 4 3 1 1 0*8 1 1 2 2 3 3 4 4 81,
  E E D D C C B*3 A*3 9*3 8*3 7*3 6 6 5 81, 3 0 80, 6*36 7*24 8*24 9*12 81, 0 3 6 9 83,
  7 6 5 4 3 2 1 2 1 2 1 2 1 2 1 2 1 2 1 2 1 2 3 4 81, 6 5 4 3*5 2*5 1*5 2*4 81, 6 6 5 5 4 3 2 1 0*5 1 1 2 2 3 81,
  0 1 2 3 3 4*3 5*3 6 6 7 A C C D D E 83, 0*4 1*5 2 2 3 3 4*4 3 3 2 2 1 81, 0 0 2 2 4 4 6 8 10 83`);

export const CHAOTIX_VOLUME: Envelopes = envelopes(`
  2 83, 0*3 2 4 6 8 10 83, 1 0*3 2 4 6 8 10 83, 4 3 2 1 0 0 1 1 2*3 81, 3 0 1*3 2 3 4 4 5 81,
  0*4 1*6 2*7 3*4 4*4 5*3 6*3 7 8 A C E 10 12 83,
  12 12 11 11 10 10 F*3 E*3 D*4 C*4 B*5 A*4 9*4 8*4 7*4 6*4 5*4 4*4 3*3 2*3 1*3 0 0 2 1 0 81, 2 1 0 0 1 1 2 81,
  6*5 5*5 4*3 3*6 2 81, 1 0*4 1*3 2*3 3*4 4*3 5 5 81, 10 20 30 40 30 20 10 0 F0 80, 0 0 1 1 3 3 4 5 83,
  0*4 1*4 2*4 3*4 4*4 5*4 6*4 7*4 8*4 9*4 A*4 81, 0 0 2 5 9 E 83`);

/** Envelope $48 lands in the table of PSG periods. */
export const CHAOTIX_STRAYS: ReadonlyMap<number, Uint8Array> = new Map([
  [0x48, envelopes('7E A 1 24 0 22 0 20 0 1F 0 1D 0 1B 0 1A 0 18 0 17 0 16 0 15 0 13 0 12 0 11 0 10 0 81')[0]],
]);

export const CHAOTIX_MODULATION: Envelopes = envelopes(`
  40 60 70 60 50 30 10 F0 D0 B0 90 83, 0 2 4 6 8 A C E 10 12 14 18 81, 0 0 1 3 1 0 FF FD FF 0 82 2,
  0*40 2 4 6 8 A C A 8 6 4 2 0 FE FC FA F8 F6 F4 F6 F8 FA FC FE 0 82 29,
  0*28 2 4 6 8 A C A 8 6 4 2 0 FE FC FA F8 F6 F4 F6 F8 FA FC FE 82 1B, 0*50 3 6 3 0 FD FA FA FD 0 82 33,
  0*16 2 4 2 0 FE FC FE 0 82 11, FE FF 0*16 1 1 0 0 FF FF 82 11, 3 2 1 0*3 1 81, 0*4 1*4 2 2 1*3 0*3 84 1 82 4`);
