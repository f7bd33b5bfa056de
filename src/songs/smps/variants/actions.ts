import { FIRST_FLAG } from '../program.ts';

/**
 * Everything that a coordination flag does in some driver, with its number of operand bytes.
 * Where drivers disagree about a flag, each way is an action of its own. A pointer is always the last two operands.
 */
export const OPERAND_COUNTS = {
  jump: 2,
  loop: 4,
  leaveLoop: 3,
  jumpIfAsked: 2,
  jumpIfExtended: 2,
  call: 2,
  return: 0,
  stop: 0,
  muteAndStop: 0,
  stopBackground: 0,
  endJingle: 0,
  signal: 1,
  signalOrEndJingle: 1,
  signalEnd: 0,
  requestSound: 1,
  halt: 1,
  rearm: 0,
  copyMemory: 3,
  nothing: 0,
  skipByte: 1,

  tie: 0,
  fill: 1,
  dividedFill: 1,
  reverseFill: 1,
  tempo: 1,
  tempoAndCounter: 1,
  palTempo: 1,
  palDuration: 1,
  divider: 1,
  allDividers: 1,

  detune: 1,
  transpose: 1,
  setTransposition: 1,
  spinDash: 0,
  resetSpinDash: 0,
  modulate: 4,
  prepareModulation: 4,
  modulationOn: 0,
  modulationOff: 0,
  modulationControl: 1,
  modulationControlByKind: 2,
  slideMode: 1,
  rawMode: 1,
  specialMode: 4,

  addVolume: 1,
  addVolumeLater: 1,
  addVolumeByKind: 2,
  addFmVolume: 1,
  addTwoVolumes: 2,
  addLimitedVolume: 1,
  addSecondVolume: 2,
  addPsgVolume: 1,
  setVolume: 1,
  duck: 2,
  unduck: 0,

  voice: 1,
  anyVoice: 1,
  anyVoiceOrEnvelope: 1,
  envelope: 1,
  psgEnvelope: 1,
  fmEnvelope: 2,
  noise: 1,
  noiseOrTone: 1,
  sample: 1,
  pan: 1,
  panAnimation: 5,
  panAnimationOrOff: 1,
  lfo: 2,
  lfoAndTremolo: 2,
  ssg: 4,
  ssgAndFullAttack: 4,
  writeChannel: 2,
  writeRegister: 2,
  releaseFm1: 0,
} as const;

export type Action = keyof typeof OPERAND_COUNTS;

/** `main` starts at opcode $E0. If `extended` has entries, $FF is a prefix and the next byte counts into it. */
export interface FlagTable {
  readonly main: readonly (Action | null)[];
  readonly extended: readonly (Action | null)[];
}

const PREFIX = 0xff;

/** The size of the flag's opcode, which its operands follow. */
export function opcodeSize(flags: FlagTable, opcode: number): number {
  return opcode === PREFIX && flags.extended.length > 0 ? 2 : 1;
}

/** Null for a flag that this driver does not have. */
export function actionAt(flags: FlagTable, data: Uint8Array, at: number): Action | null {
  return (opcodeSize(flags, data[at]) === 2 ? flags.extended[data[at + 1]] : flags.main[data[at] - FIRST_FLAG]) ?? null;
}

export function operandCount(action: Action, firstOperand: number): number {
  if (action === 'anyVoice' || action === 'anyVoiceOrEnvelope') return firstOperand < 0x80 ? 1 : 2;
  if (action === 'panAnimationOrOff') return firstOperand === 0 ? 1 : 5;
  return OPERAND_COUNTS[action];
}
