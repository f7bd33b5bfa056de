import { hexDigits } from '../../../files/hex.ts';
import { FIRST_FLAG } from '../program.ts';
import type { Action, FlagTable } from './actions.ts';

/** By opcode, in hex. */
type Opcodes = Readonly<Record<string, Action>>;

/** `extended` holds the actions that follow the prefix $FF, from 0. */
function table(opcodes: Opcodes, extended: readonly Action[] = []): FlagTable {
  return {
    main: Array.from({ length: 0x100 - FIRST_FLAG }, (_, index) => opcodes[hexDigits(FIRST_FLAG + index)] ?? null),
    extended,
  };
}

/** What all drivers but OutRunners' agree on. */
const USUAL: Opcodes = {
  E0: 'pan',
  E1: 'detune',
  E2: 'signal',
  E7: 'tie',
  F2: 'stop',
  F6: 'jump',
  F7: 'loop',
  F8: 'call',
};

const USUAL_68K: Opcodes = {
  ...USUAL,
  E6: 'addVolume',
  E8: 'fill',
  EA: 'tempoAndCounter',
  EC: 'addVolumeLater',
  EF: 'voice',
  F0: 'modulate',
  F3: 'noise',
  F5: 'envelope',
};

const USUAL_Z80: Opcodes = {
  ...USUAL,
  E3: 'muteAndStop',
  E8: 'dividedFill',
  EB: 'leaveLoop',
  EC: 'addPsgVolume',
  EE: 'writeRegister',
  F0: 'prepareModulation',
  F1: 'modulationControlByKind',
  F3: 'noiseOrTone',
  F4: 'modulationControl',
  F5: 'psgEnvelope',
  F9: 'return',
  FB: 'transpose',
  FD: 'rawMode',
  FE: 'specialMode',
};

const EXTENDED_Z80: readonly Action[] = ['requestSound', 'halt', 'copyMemory', 'allDividers', 'ssg', 'fmEnvelope'];

const SONIC_1: Opcodes = {
  ...USUAL_68K,
  E3: 'return',
  E4: 'endJingle',
  E5: 'divider',
  E9: 'transpose',
  EB: 'allDividers',
  ED: 'rearm',
  EE: 'stopBackground',
  F1: 'modulationOn',
  F4: 'modulationOff',
  F9: 'releaseFm1',
};

export const SONIC_1_FLAGS: FlagTable = table(SONIC_1);

export const SONIC_2_FLAGS: FlagTable = table({ ...SONIC_1, EA: 'tempo', ED: 'skipByte', EE: 'nothing' });

export const OUTRUNNERS_FLAGS: FlagTable = table({
  E0: 'pan',
  E1: 'detune',
  E2: 'addVolume',
  E3: 'tie',
  E4: 'fill',
  E5: 'addVolumeLater',
  E6: 'addVolumeLater',
  E7: 'voice',
  E8: 'modulate',
  E9: 'stop',
  EA: 'noise',
  EB: 'skipByte',
  EC: 'envelope',
  ED: 'jump',
  EE: 'loop',
  EF: 'call',
  F0: 'return',
  F1: 'transpose',
  F2: 'signalEnd',
  F3: 'tempoAndCounter',
});

export const RISTAR_FLAGS: FlagTable = table(
  {
    ...USUAL_68K,
    E3: 'muteAndStop',
    E4: 'panAnimationOrOff',
    E5: 'addVolumeByKind',
    E9: 'lfoAndTremolo',
    EB: 'requestSound',
    ED: 'writeChannel',
    EE: 'writeRegister',
    F1: 'modulationControlByKind',
    F4: 'modulationControl',
    F9: 'return',
    FA: 'divider',
    FB: 'transpose',
    FC: 'modulationOn',
    FD: 'modulationOff',
    FE: 'specialMode',
  },
  [
    'ssgAndFullAttack',
    'halt',
    'allDividers',
    'duck',
    'unduck',
    'skipByte',
    'reverseFill',
    'jumpIfAsked',
    'palTempo',
    'palDuration',
  ],
);

export const SONIC_3_FLAGS: FlagTable = table(
  {
    ...USUAL_Z80,
    E2: 'signalOrEndJingle',
    E4: 'setVolume',
    E5: 'addSecondVolume',
    E6: 'addLimitedVolume',
    E9: 'spinDash',
    EA: 'sample',
    ED: 'setTransposition',
    EF: 'anyVoiceOrEnvelope',
    FA: 'modulationOff',
    FC: 'jumpIfExtended',
  },
  ['tempo', ...EXTENDED_Z80, 'resetSpinDash'],
);

export const CHAOTIX_FLAGS: FlagTable = table(
  {
    ...USUAL_Z80,
    E4: 'panAnimation',
    E5: 'addTwoVolumes',
    E6: 'addFmVolume',
    E9: 'lfo',
    EA: 'nothing',
    ED: 'writeChannel',
    EF: 'anyVoice',
    FA: 'divider',
    FC: 'slideMode',
  },
  ['tempoAndCounter', ...EXTENDED_Z80],
);
