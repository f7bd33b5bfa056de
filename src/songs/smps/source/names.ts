import { FIRST_NOTE, REST } from '../program.ts';
import { VARIANTS, type Variant } from '../variants/variants.ts';

const SEMITONES: Readonly<Record<string, number>> = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };
const ACCIDENTALS: Readonly<Record<string, number>> = { s: 1, b: -1, '': 0 };

const CONSTANTS: Readonly<Record<string, number>> = {
  nrst: REST,
  smpsnoattack: 0xe7,
  pannone: 0x00,
  panright: 0x40,
  panleft: 0x80,
  pancentre: 0xc0,
  pancenter: 0xc0,
  cfm3: 2,
  cfm4: 4,
  cfm5: 5,
  cfm6: 6,
  cpsg1: 0x80,
  cpsg2: 0xa0,
  cpsg3: 0xc0,
  cnoise: 0xe0,
  smpspitch00: 0,
  psgdelta: 12,
  // Songs are assembled as the games shipped them.
  fixmusicandsfxdatabugs: 0,
  fixbugs: 0,
};

/** The highest PSG notes, which songs use to pitch the noise: A5 and A6, or Bb5, Bb6 and B6. */
const PSG_LIMITS = {
  '68k': { nmaxpsg: 0xc6, nmaxpsg1: 0xd2, nmaxpsg2: 0xd2 },
  z80: { nmaxpsg: 0xc7, nmaxpsg1: 0xd3, nmaxpsg2: 0xd4 },
} as const;

function byPattern(name: string): number | undefined {
  const [, letter, accidental, octave] = /^n([a-g])([sb]?)([0-7])$/.exec(name) ?? [];
  if (letter) return FIRST_NOTE + Number(octave) * 12 + SEMITONES[letter] + ACCIDENTALS[accidental];
  const [, envelope] = /^[fs]tone_([\da-f]{2})$/.exec(name) ?? [];
  if (envelope) return Number.parseInt(envelope, 16);
  const [, octaves, direction] = /^smpspitch(0\d|10)(hi|lo)$/.exec(name) ?? [];
  return octaves ? (Number(octaves) * (direction === 'hi' ? 12 : -12)) & 0xff : undefined;
}

/** Looks up, in lower case, the names that SMPS2ASM defines for a driver. */
export function builtInNames(variant: Variant, driverNumber: number): (name: string) => number | undefined {
  const names = new Map<string, number>(Object.entries({ ...CONSTANTS, ...PSG_LIMITS[variant.rules.family.name] }));
  names.set('sonicdriverver', driverNumber).set('sourcedriver', driverNumber);
  for (const { drums } of VARIANTS.filter(({ dialect }) => dialect === variant.dialect)) {
    for (const [id, { name }] of drums) if (name) names.set(`d${name.toLowerCase()}`, id);
  }
  return (name) => names.get(name) ?? byPattern(name) ?? names.get(name.replace(/_s3$/, ''));
}
