import { bigEndian } from '../../../basics/integers.ts';
import { FULL_GAIN } from '../../../chips/bus.ts';
import { Register } from '../../../chips/fm/registers.ts';
import { Code } from '../program.ts';
import {
  ALL_FM,
  channelWrites,
  FM_FROM_B,
  FM_FROM_C,
  globalWrite,
  keysOff,
  numbers,
  operatorWrites,
  PSG_FROM_C3,
  psgTable,
  psgTableZ80,
  SILENCE_PSG,
} from './chip-tables.ts';
import {
  CHAOTIX_FLAGS,
  OUTRUNNERS_FLAGS,
  RISTAR_FLAGS,
  SONIC_1_FLAGS,
  SONIC_2_FLAGS,
  SONIC_3_FLAGS,
} from './flag-tables.ts';
import type { Family68k, LevelRules, Rules, Writes } from './rules.ts';

const DAC_ON = globalWrite(Register.DacEnable, 0x80);
const DAC_OFF = globalWrite(Register.DacEnable, 0);
const CENTRE_FM6 = channelWrites([Code.Fm6], 0xb4, 0xc0);

function unplug(codes: readonly number[]): Writes {
  return [...channelWrites(codes, 0xb4, 0), ...keysOff(codes), ...SILENCE_PSG];
}

/** The tables lie end to end, and songs read from one into the next. */
function panTables(pans: string, starts: readonly number[]): number[][] {
  return starts.map((start) => numbers(pans).slice(start));
}

const FAMILY_68K: Family68k = {
  name: '68k',
  startsResting: false,
  modulatesRests: false,
  modulationAtEvent: 'waits',
  holdCommand: 0x80,
  limitsPlainVolume: true,
  noiseMutesTone: false,
  gentleFill: false,
  limitsPsgNotes: false,
};

const CARRIER_LEVELS: LevelRules = {
  operators: 'carriers',
  saturates: false,
  onChange: 'all',
  effectsMissVoice: false,
};

export const SONIC_1_RULES: Rules = {
  family: { ...FAMILY_68K, modulatesRests: true, limitsPlainVolume: false },
  flags: SONIC_1_FLAGS,
  jumpBias: 1,
  tempoMode: 'countdown',
  counterStartsAtZero: false,
  firstFrame: 'nothing',
  startUp: [...keysOff(ALL_FM), ...operatorWrites(0x40, 0x7f), ...SILENCE_PSG],
  withDac: CENTRE_FM6,
  withFm6: DAC_OFF,
  pause: unplug(ALL_FM),
  pauseClearsVoices: false,
  operatorOrder: 'diagram',
  levels: { ...CARRIER_LEVELS, onChange: 'unlessCarry', effectsMissVoice: true },
  panKeeps: 0x37,
  panAnimations: [],
  specialModeOffsets: [],
  fmOctave: FM_FROM_B,
  fmNoteC: 1,
  psgPeriods: psgTable({ 70: 0x0445, 73: 0x4efb, 75: 0x6000, 79: 0x6000, 125: 0x6000, 126: 0x039a, 127: 0x121c }),
  // The 68000's vector table.
  lowMemory: numbers(`FFFE00 206 3D6 3DE 3E6 3F2 3FA 402 40A 412 41A 426 432*13 200*3`).flatMap((address) =>
    bigEndian(address, 4),
  ),
  dacSwitch: 'eachSample',
  dacGain: FULL_GAIN,
  dacStopDropsFrame: true,
  retunedDrum: { drum: 0x83, from: 0x88 },
  effectsRunFirst: false,
  hasPriorities: true,
  fadeOut: { steps: 40, framesPerStep: 4, fmStep: 1, psgStep: 1 },
  fadeOutStopsEffects: true,
  fadeIn: { steps: 40, framesPerStep: 3, fmStep: 1, psgStep: 1 },
  palRepeat: 0,
  palRepeatsEffects: false,
};

const SONIC_2_SILENCE: Writes = [
  ...keysOff(ALL_FM),
  ...[0x30, 0x40, 0x50, 0x60, 0x70, 0x80].flatMap((group) => operatorWrites(group, 0xff)),
  ...SILENCE_PSG,
];

export const SONIC_2_RULES: Rules = {
  ...SONIC_1_RULES,
  family: { ...FAMILY_68K, startsResting: true, modulationAtEvent: 'steps' },
  flags: SONIC_2_FLAGS,
  jumpBias: null,
  tempoMode: 'carryRuns',
  firstFrame: 'tempoAndTracks',
  startUp: SONIC_2_SILENCE,
  withDac: [...CENTRE_FM6, ...DAC_ON],
  pause: SONIC_2_SILENCE,
  pauseClearsVoices: true,
  operatorOrder: 'register',
  levels: { ...CARRIER_LEVELS, onChange: 'unlessNegative' },
  psgPeriods: psgTable({
    70: 0xcbdd,
    73: 0x0d5e,
    79: 0x5600,
    112: 0x036e,
    113: 0x66dd,
    114: 0xdd04,
    115: 0x00cb,
    116: 0x7e8e,
    118: 0x38e0,
    120: 0x0c89,
    121: 0xf518,
  }),
  lowMemory: numbers('F3 31 80 1B'),
  dacSwitch: 'startUp',
  dacStopDropsFrame: false,
  retunedDrum: null,
  fadeOutStopsEffects: false,
  palRepeat: 5,
};

const Z80_LOW_MEMORY = numbers('F3 F3 ED 56');
/** FM3 is kept for the engine noise and FM6 for the DAC. */
export const OUTRUNNERS_FM: readonly number[] = [0, 1, 4, 5];

export const OUTRUNNERS_RULES: Rules = {
  ...SONIC_2_RULES,
  family: { ...FAMILY_68K, holdCommand: 0x83, noiseMutesTone: true },
  flags: OUTRUNNERS_FLAGS,
  tempoMode: 'carryDelays',
  counterStartsAtZero: true,
  startUp: unplug(OUTRUNNERS_FM),
  withDac: DAC_ON,
  pause: unplug(OUTRUNNERS_FM),
  pauseClearsVoices: false,
  levels: { ...CARRIER_LEVELS, saturates: true, onChange: 'unlessNegative' },
  psgPeriods: psgTable({ 70: 0, 71: 0, 119: 0x6795, 120: 0xdd7e, 123: 0x09e9, 125: 0x2b28 }),
  lowMemory: Z80_LOW_MEMORY,
  // The driver averages the drums with a second channel, which is for effects.
  dacGain: FULL_GAIN / 2,
  fadeOut: { steps: 64, framesPerStep: 4, fmStep: 1, psgStep: 1 },
  palRepeat: 0,
};

export const RISTAR_RULES: Rules = {
  ...SONIC_1_RULES,
  family: {
    ...FAMILY_68K,
    modulationAtEvent: 'carriesOver',
    holdCommand: null,
    noiseMutesTone: true,
    gentleFill: true,
    limitsPsgNotes: true,
  },
  flags: RISTAR_FLAGS,
  jumpBias: 2,
  tempoMode: 'carryDelays',
  firstFrame: 'tempoAndTracks',
  levels: CARRIER_LEVELS,
  panKeeps: 0x3f,
  panAnimations: panTables('40 80 40 C0 80 C0 80 C0 40', [0, 2, 5]),
  specialModeOffsets: numbers('0 180 1F4 260'),
  psgPeriods: [...PSG_FROM_C3, 0],
  lowMemory: [],
  dacGain: FULL_GAIN / 2,
  dacStopDropsFrame: false,
  retunedDrum: null,
  fadeOut: { steps: 24, framesPerStep: 17, fmStep: 8, psgStep: 1 },
};

const Z80_SILENCE: Writes = [
  ...operatorWrites(0x80, 0xff),
  ...operatorWrites(0x40, 0x7f),
  ...keysOff(ALL_FM),
  ...operatorWrites(0x90, 0),
  ...SILENCE_PSG,
  ...DAC_OFF,
  ...globalWrite(Register.Mode, 0),
];

export const SONIC_AND_KNUCKLES_RULES: Rules = {
  family: { name: 'z80', wrapsOctaves: false, keyOffThaws: false, holdsPsgWrites: false, padsRawNotes: true },
  flags: SONIC_3_FLAGS,
  jumpBias: null,
  tempoMode: 'carryDelays',
  counterStartsAtZero: false,
  firstFrame: 'tracks',
  startUp: Z80_SILENCE,
  withDac: CENTRE_FM6,
  withFm6: [],
  pause: [...unplug(ALL_FM.slice(0, 5)), ...keysOff([Code.Fm6])],
  pauseClearsVoices: false,
  operatorOrder: 'diagram',
  levels: { ...CARRIER_LEVELS, operators: 'marked' },
  panKeeps: 0x3f,
  panAnimations: [],
  specialModeOffsets: numbers('0 132 18E 1E4 234 27E 2C2 2F0'),
  fmOctave: FM_FROM_C,
  fmNoteC: 0,
  psgPeriods: psgTableZ80({ 240: 0xcbdd }),
  lowMemory: Z80_LOW_MEMORY,
  dacSwitch: 'whilePlaying',
  dacGain: FULL_GAIN,
  dacStopDropsFrame: true,
  retunedDrum: null,
  effectsRunFirst: true,
  hasPriorities: false,
  fadeOut: { steps: 40, framesPerStep: 6, fmStep: 1, psgStep: 0 },
  fadeOutStopsEffects: false,
  fadeIn: { steps: 64, framesPerStep: 2, fmStep: 1, psgStep: 0 },
  palRepeat: 5,
  palRepeatsEffects: true,
};

export const SONIC_3D_RULES: Rules = { ...SONIC_AND_KNUCKLES_RULES, psgPeriods: psgTableZ80({ 240: 0x01cb }) };
export const SONIC_3_RULES: Rules = { ...SONIC_3D_RULES, palRepeat: 6 };

export const CHAOTIX_RULES: Rules = {
  ...SONIC_AND_KNUCKLES_RULES,
  family: { name: 'z80', wrapsOctaves: true, keyOffThaws: true, holdsPsgWrites: true, padsRawNotes: false },
  flags: CHAOTIX_FLAGS,
  withDac: [],
  pause: unplug(ALL_FM),
  levels: { ...CARRIER_LEVELS, operators: 'marked', saturates: true },
  psgPeriods: psgTableZ80({}),
  panAnimations: panTables('C0 80 C0 40 C0 80', [0, 1, 2, 3]),
  dacSwitch: 'startUp',
  effectsRunFirst: false,
  hasPriorities: true,
};
