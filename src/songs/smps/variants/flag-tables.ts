import { FIRST_FLAG } from '../program.ts';
import type { Action, FlagTable } from './actions.ts';

type Opcodes = Readonly<Record<number, Action>>;

function table(opcodes: Opcodes, extended: readonly Action[] = []): FlagTable {
  return {
    main: Array.from({ length: 0x100 - FIRST_FLAG }, (_, index) => opcodes[FIRST_FLAG + index] ?? null),
    extended,
  };
}

/** What all drivers but OutRunners' agree on. */
const USUAL: Opcodes = {
  224: 'pan',
  225: 'detune',
  226: 'signal',
  231: 'tie',
  242: 'stop',
  246: 'jump',
  247: 'loop',
  248: 'call',
};

const USUAL_68K: Opcodes = {
  ...USUAL,
  230: 'addVolume',
  232: 'fill',
  234: 'tempoAndCounter',
  236: 'addVolumeLater',
  239: 'voice',
  240: 'modulate',
  243: 'noise',
  245: 'envelope',
};

const USUAL_Z80: Opcodes = {
  ...USUAL,
  227: 'muteAndStop',
  232: 'dividedFill',
  235: 'leaveLoop',
  236: 'addPsgVolume',
  238: 'writeRegister',
  240: 'prepareModulation',
  241: 'modulationControlByKind',
  243: 'noiseOrTone',
  244: 'modulationControl',
  245: 'psgEnvelope',
  249: 'return',
  251: 'transpose',
  253: 'rawMode',
  254: 'specialMode',
};

const EXTENDED_Z80: readonly Action[] = ['requestSound', 'halt', 'copyMemory', 'allDividers', 'ssg', 'fmEnvelope'];

const SONIC_1: Opcodes = {
  ...USUAL_68K,
  227: 'return',
  228: 'endJingle',
  229: 'divider',
  233: 'transpose',
  235: 'allDividers',
  237: 'rearm',
  238: 'stopBackground',
  241: 'modulationOn',
  244: 'modulationOff',
  249: 'releaseFm1',
};

export const SONIC_1_FLAGS: FlagTable = table(SONIC_1);

export const SONIC_2_FLAGS: FlagTable = table({ ...SONIC_1, 234: 'tempo', 237: 'skipByte', 238: 'nothing' });

export const OUTRUNNERS_FLAGS: FlagTable = table({
  224: 'pan',
  225: 'detune',
  226: 'addVolume',
  227: 'tie',
  228: 'fill',
  229: 'addVolumeLater',
  230: 'addVolumeLater',
  231: 'voice',
  232: 'modulate',
  233: 'stop',
  234: 'noise',
  235: 'skipByte',
  236: 'envelope',
  237: 'jump',
  238: 'loop',
  239: 'call',
  240: 'return',
  241: 'transpose',
  242: 'signalEnd',
  243: 'tempoAndCounter',
});

export const RISTAR_FLAGS: FlagTable = table(
  {
    ...USUAL_68K,
    227: 'muteAndStop',
    228: 'panAnimationOrOff',
    229: 'addVolumeByKind',
    233: 'lfoAndTremolo',
    235: 'requestSound',
    237: 'writeChannel',
    238: 'writeRegister',
    241: 'modulationControlByKind',
    244: 'modulationControl',
    249: 'return',
    250: 'divider',
    251: 'transpose',
    252: 'modulationOn',
    253: 'modulationOff',
    254: 'specialMode',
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
    226: 'signalOrEndJingle',
    228: 'setVolume',
    229: 'addSecondVolume',
    230: 'addLimitedVolume',
    233: 'spinDash',
    234: 'sample',
    237: 'setTransposition',
    239: 'anyVoiceOrEnvelope',
    250: 'modulationOff',
    252: 'jumpIfExtended',
  },
  ['tempo', ...EXTENDED_Z80, 'resetSpinDash'],
);

export const CHAOTIX_FLAGS: FlagTable = table(
  {
    ...USUAL_Z80,
    228: 'panAnimation',
    229: 'addTwoVolumes',
    230: 'addFmVolume',
    233: 'lfo',
    234: 'nothing',
    237: 'writeChannel',
    239: 'anyVoice',
    250: 'divider',
    252: 'slideMode',
  },
  ['tempoAndCounter', ...EXTENDED_Z80],
);
