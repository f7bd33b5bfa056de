import { signedByte } from '../../../basics/integers.ts';
import { hex, hexBytes } from '../../../files/hex.ts';
import type { Action } from '../variants/actions.ts';

type Operands = readonly number[];
type Words = string | ((operands: Operands) => string);

export function withSign(byte: number): string {
  return signedByte(byte) < 0 ? String(signedByte(byte)) : `+${byte}`;
}

const SIDES = ['silent', 'right', 'left', 'centre'];
const NOISE_RATES = ['high', 'middle', 'low', 'pitched by PSG3'];

const attenuation: Words = (operands) => `Attenuation ${withSign(operands.at(-1) ?? 0)}`;
const tempo: Words = ([value]) => `Main tempo ${hex(value)}`;
const voice: Words = ([index, song]) =>
  song === undefined ? `Voice ${hex(index)}` : `Voice ${hex(index & 0x7f)} of song ${hex(song & 0x7f)}`;
const envelope: Words = ([number]) => (number === 0 ? 'No volume envelope' : `Volume envelope ${hex(number)}`);
const noise: Words = ([control]) => `${control & 4 ? 'White' : 'Periodic'} noise, ${NOISE_RATES[control & 3]}`;
const modulation: Words = ([wait, speed, delta, steps]) =>
  `Modulation: wait ${wait}, speed ${speed}, change ${withSign(delta)}, ${steps} steps`;
const signal: Words = ([value]) => `Tell the game ${hex(value)}`;
const panAnimation: Words = ([mode, table, , , period]) =>
  mode === 0 ? 'Pan animation off' : `Pan animation ${table}, mode ${mode}, period ${period}`;
const lfo: Words = ([setting, depth]) => `LFO ${setting & 8 ? `rate ${setting & 7}` : 'off'}, depth ${hex(depth)}`;
const ssg: Words = (operands) => `SSG-EG ${hexBytes(operands)}`;

/** Flags with a pointer end so that its target can follow. */
const WORDS: Readonly<Record<Action, Words>> = {
  jump: 'Jump to',
  loop: ([counter, times]) => `Play ${times || 256} times (counter ${counter}) from`,
  leaveLoop: ([counter]) => `On the last pass (counter ${counter}) jump to`,
  jumpIfAsked: 'If the game asks, jump to',
  jumpIfExtended: 'If the effect was asked for again, jump to',
  call: 'Call',
  return: 'Return',
  stop: 'Stop',
  muteAndStop: 'Mute and stop',
  stopBackground: 'Stop the background effect',
  endJingle: 'Go back to the music',
  signal,
  signalOrEndJingle: (operands) => (operands[0] === 0xff ? 'Go back to the music' : signal(operands)),
  signalEnd: 'Tell the game that the song is over',
  requestSound: ([id]) => `Ask for sound ${hex(id)}`,
  halt: ([halts]) => (halts ? 'Halt the music' : 'Resume the music'),
  rearm: 'Let the effect be played again',
  copyMemory: 'Copy memory',
  nothing: 'No effect',
  skipByte: 'No effect',

  tie: 'Tie',
  fill: ([frames]) => (frames === 0 ? 'Note fill off' : `Note fill ${frames} frames`),
  dividedFill: ([frames]) => (frames === 0 ? 'Note fill off' : `Note fill ${frames} × dividing timing`),
  reverseFill: ([frames]) => (frames === 0 ? 'Note fill off' : `End notes ${frames} early`),
  tempo,
  tempoAndCounter: tempo,
  palTempo: ([value]) => `On PAL, main tempo ${hex(value)}`,
  palDuration: ([ticks]) => `On PAL, duration ${ticks}`,
  divider: ([value]) => `Dividing timing ${value}`,
  allDividers: ([value]) => `Dividing timing ${value} for all tracks`,

  detune: ([value]) => `Detune ${withSign(value)}`,
  transpose: ([value]) => `Transpose ${withSign(value)}`,
  setTransposition: ([value]) => `Set transposition to ${withSign((value - 0x40) & 0xff)}`,
  spinDash: 'Transpose by the spin-dash count',
  resetSpinDash: 'Clear the spin-dash count',
  modulate: modulation,
  prepareModulation: modulation,
  modulationOn: 'Modulation on',
  modulationOff: 'Modulation off',
  modulationControl: ([value]) =>
    value & 0x7f ? `Modulation envelope ${hex(value)}` : `Modulation ${value ? 'on' : 'off'}`,
  modulationControlByKind: ([psg, fm]) => `Modulation control ${hex(psg)} on PSG, ${hex(fm)} on FM`,
  slideMode: ([mode]) => `Slide mode ${mode === 1 ? 'on' : 'off'}`,
  rawMode: ([mode]) => `Raw frequencies ${mode === 1 ? 'on' : 'off'}`,
  specialMode: (operands) => `FM3 special mode ${hexBytes(operands)}`,

  addVolume: attenuation,
  addVolumeLater: attenuation,
  addVolumeByKind: ([psg, fm]) => `Attenuation ${withSign(psg)} on PSG, ${withSign(fm)} on FM`,
  addFmVolume: attenuation,
  addTwoVolumes: ([any, fm]) => `Attenuation ${withSign(any)}, and ${withSign(fm)} on FM`,
  addLimitedVolume: attenuation,
  addSecondVolume: attenuation,
  addPsgVolume: attenuation,
  setVolume: ([value]) => `Volume ${value & 0x7f} of 127`,
  duck: ([fm, psg]) => `Attenuation ${withSign(fm)} on all FM, ${withSign(psg)} on all PSG`,
  unduck: 'Undo the attenuation of all tracks',

  voice,
  anyVoice: voice,
  anyVoiceOrEnvelope: voice,
  envelope,
  psgEnvelope: envelope,
  fmEnvelope: ([number, mask]) => `Volume envelope ${hex(number)} on operators ${hex(mask)}`,
  noise,
  noiseOrTone: (operands) => (operands[0] === 0 ? 'Noise off' : noise(operands)),
  sample: ([index]) => `Play sample ${hex(index | 0x80)}`,
  pan: ([bits]) => `Pan ${SIDES[bits >> 6]}${bits & 0x37 ? `, LFO depth ${hex(bits & 0x37)}` : ''}`,
  panAnimation,
  panAnimationOrOff: panAnimation,
  lfo,
  lfoAndTremolo: lfo,
  ssg,
  ssgAndFullAttack: ssg,
  writeChannel: ([register, value]) => `Write ${hex(value)} to the channel's register ${hex(register)}`,
  writeRegister: ([register, value]) => `Write ${hex(value)} to register ${hex(register)}`,
  releaseFm1: "Fastest release for FM1's OP2 and OP4",
};

export function describeFlag(action: Action, operands: Operands): string {
  const words = WORDS[action];
  return typeof words === 'string' ? words : words(operands);
}
