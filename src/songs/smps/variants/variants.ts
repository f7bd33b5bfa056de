import { Lane } from '../../../chips/bus.ts';
import { type Channel, Code } from '../program.ts';
import { ALL_FM } from './chip-tables.ts';
import * as rules from './driver-rules.ts';
import * as drums from './drums.ts';
import * as envelopes from './envelopes.ts';
import type { Rules } from './rules.ts';

/** How a music header is laid out. */
interface HeaderLayout {
  /** The channels of its FM and DAC entries, in order. Null is an entry that the driver reads and then loses. */
  readonly channels: readonly (Channel | null)[];
  /** The driver ignores the two counts and the dividing timing. */
  readonly fixed?: boolean;
  /** Four PWM tracks follow the PSG tracks, if there are any of those. */
  readonly pwm?: boolean;
}

/** One game's SMPS: its driver's rules, and the side data that a lone song lacks. */
export interface Variant {
  /** The `--format` ID. */
  readonly id: string;
  readonly game: string;
  /** Variants of one dialect share their syntax, and can play each other's effects. */
  readonly dialect: string;
  readonly extensions: readonly string[];
  readonly rules: Rules;
  readonly layout: HeaderLayout;
  readonly hasEffects: boolean;
  /** What a rip's `DefDrv.txt` gives as its pointer format, tempo mode, voice order and FM channel order. */
  readonly definition: string;
  /** Where in Z80 RAM songs are unpacked to, if the driver does that. */
  readonly ramBase?: number;
  /** The address of the voice bank that the driver carries for all songs. */
  readonly sharedVoices?: number;
  /** Whether the driver misreads the jumps of its own envelopes. */
  readonly faultyJumps?: boolean;
  readonly volumeEnvelopes: envelopes.Envelopes;
  /** By number, what the driver finds for volume envelopes that songs name and its table lacks. */
  readonly strayEnvelopes?: ReadonlyMap<number, Uint8Array>;
  readonly modulationEnvelopes: envelopes.Envelopes;
  readonly drums: drums.DrumNames;
}

export function fmChannel(code: number): Channel {
  return { kind: 'fm', code, lane: Lane.Fm + ALL_FM.indexOf(code) };
}

const DAC: Channel = { kind: 'dac', code: Code.Fm6, lane: Lane.Dac };
const SIX_FM = ALL_FM.map(fmChannel);

export const SONIC_1: Variant = {
  id: 'smps-s1',
  game: 'Sonic the Hedgehog',
  dialect: 's1',
  extensions: ['smp'],
  rules: rules.SONIC_1_RULES,
  layout: { channels: [DAC, ...SIX_FM] },
  hasEffects: true,
  definition: '68k timeout default',
  volumeEnvelopes: envelopes.SONIC_1_VOLUME,
  modulationEnvelopes: [],
  drums: drums.SONIC_1_DRUMS,
};

export const SONIC_2: Variant = {
  ...SONIC_1,
  id: 'smps-s2',
  game: 'Sonic the Hedgehog 2',
  dialect: 's2',
  extensions: ['sm2', 'sax', 'sfx'],
  rules: rules.SONIC_2_RULES,
  definition: 'z80 overflow2 hardware',
  ramBase: 0x1380,
  volumeEnvelopes: envelopes.SONIC_2_VOLUME,
  drums: drums.SONIC_2_DRUMS,
};

export const SONIC_AND_KNUCKLES: Variant = {
  id: 'smps-sk',
  game: 'Sonic & Knuckles',
  dialect: 's3k',
  extensions: ['s3k'],
  rules: rules.SONIC_AND_KNUCKLES_RULES,
  layout: { channels: [DAC, ...SIX_FM.slice(0, 5), null] },
  hasEffects: true,
  definition: 'z80 overflow default',
  sharedVoices: 0x17d8,
  faultyJumps: true,
  volumeEnvelopes: envelopes.SONIC_AND_KNUCKLES_VOLUME,
  modulationEnvelopes: envelopes.SONIC_3_MODULATION,
  drums: drums.SONIC_3_DRUMS,
};

export const SONIC_3: Variant = {
  ...SONIC_AND_KNUCKLES,
  id: 'smps-s3',
  game: 'Sonic the Hedgehog 3',
  rules: rules.SONIC_3_RULES,
  volumeEnvelopes: envelopes.SONIC_3_VOLUME,
};

const SONIC_3D: Variant = {
  ...SONIC_AND_KNUCKLES,
  id: 'smps-s3d',
  game: 'Sonic 3D Blast',
  rules: rules.SONIC_3D_RULES,
  sharedVoices: 0x181a,
  volumeEnvelopes: envelopes.SONIC_3D_VOLUME,
  drums: drums.SONIC_3D_DRUMS,
};

const RISTAR: Variant = {
  id: 'smps-ristar',
  game: 'Ristar',
  dialect: 'ristar',
  extensions: ['rst'],
  rules: rules.RISTAR_RULES,
  layout: { channels: [DAC, { ...DAC, lane: Lane.Dac + 1 }, ...SIX_FM] },
  hasEffects: true,
  definition: 'rst overflow default 16 17 0 1 2 4 5 6',
  volumeEnvelopes: envelopes.RISTAR_VOLUME,
  modulationEnvelopes: [],
  drums: drums.RISTAR_DRUMS,
};

const OUTRUNNERS: Variant = {
  id: 'smps-outrunners',
  game: 'OutRunners',
  dialect: 'outrunners',
  extensions: ['ors'],
  rules: rules.OUTRUNNERS_RULES,
  layout: { channels: [DAC, ...rules.OUTRUNNERS_FM.map(fmChannel)], fixed: true },
  hasEffects: false,
  definition: 'z80 overflow hardware 16 0 1 4 5',
  volumeEnvelopes: envelopes.OUTRUNNERS_VOLUME,
  modulationEnvelopes: [],
  drums: drums.OUTRUNNERS_DRUMS,
};

const CHAOTIX: Variant = {
  id: 'smps-chaotix',
  game: "Knuckles' Chaotix",
  dialect: 'chaotix',
  extensions: ['skc', 'sf3'],
  rules: rules.CHAOTIX_RULES,
  layout: { channels: SIX_FM, pwm: true },
  hasEffects: true,
  definition: 'z80 overflow default 0 1 2 4 5 6',
  volumeEnvelopes: envelopes.CHAOTIX_VOLUME,
  strayEnvelopes: envelopes.CHAOTIX_STRAYS,
  modulationEnvelopes: envelopes.CHAOTIX_MODULATION,
  drums: drums.CHAOTIX_DRUMS,
};

/** Where a file reads equally well as several, the earlier one is taken. */
export const VARIANTS: readonly Variant[] = [
  SONIC_1,
  SONIC_2,
  SONIC_AND_KNUCKLES,
  SONIC_3,
  SONIC_3D,
  RISTAR,
  OUTRUNNERS,
  CHAOTIX,
];

export function variantWithId(id: string | undefined): Variant | undefined {
  return VARIANTS.find((variant) => variant.id === id);
}

export function formatNameOf({ game }: Variant): string {
  return `SMPS (${game})`;
}
