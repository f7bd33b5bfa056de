import { InputError } from '../../../files/input-error.ts';
import type { SongKind } from '../../song.ts';
import { FIRST_FLAG } from '../program.ts';
import { hasPointer } from '../sequence/walk.ts';
import { type Action, OPERAND_COUNTS } from '../variants/actions.ts';
import type { Emitter } from './emitter.ts';

/** How many operands a command takes. */
export type Arity = readonly [fewest: number, most: number];

interface Macro {
  readonly takes: Arity;
  emit(out: Emitter, values: readonly number[]): void;
}

/** Emits the first of the actions that the driver has a flag for. */
function emitFlag(out: Emitter, actions: readonly Action[], values: readonly number[]): void {
  const { main, extended } = out.variant.rules.flags;
  const action = actions.find((each) => has(out, each));
  if (!action) throw new InputError(`the driver of ${out.variant.game} has no such flag`);
  out.byte(...(main.includes(action) ? [FIRST_FLAG + main.indexOf(action)] : [0xff, extended.indexOf(action)]));
  out.byte(...(hasPointer(action) ? values.slice(0, -1) : values));
  if (hasPointer(action)) out.jumpPointer(values[values.length - 1]);
}

function has({ variant: { rules } }: Emitter, action: Action): boolean {
  return rules.flags.main.includes(action) || rules.flags.extended.includes(action);
}

/** A macro whose operands are those of its flag. */
function flag(...actions: Action[]): Macro {
  const count = OPERAND_COUNTS[actions[0]] - (hasPointer(actions[0]) ? 1 : 0);
  return macro(count, count, (out, values) => emitFlag(out, actions, values));
}

function macro(fewest: number, most: number, emit: Macro['emit']): Macro {
  return { takes: [fewest, most], emit };
}

function bytes(count: number): Macro {
  return macro(count, count, (out, values) => out.byte(...values));
}

function track(fewest: number, most: number): Macro {
  return macro(fewest, most, (out, [start, ...settings]) => {
    out.headerPointer(start);
    out.byte(...Array.from({ length: most - 1 }, (_, index) => settings[index] ?? 0));
  });
}

/** The voice pointer is a header's first word. */
function beginHeader(count: number, emit: Macro['emit']): Macro {
  return macro(count, count, (out, values) => {
    out.headers.push(out.bytes.length);
    emit(out, values);
  });
}

/** The macro that counts the tracks also tells music from an effect. */
function countTracks(count: number, kind: SongKind): Macro {
  return macro(count, count, (out, values) => {
    out.kind ??= kind;
    out.byte(...values);
  });
}

const ADD_VOLUME: readonly Action[] = ['addVolume', 'addLimitedVolume'];
const ADD_PSG_VOLUME: readonly Action[] = ['addVolumeLater', 'addPsgVolume'];

const setVoice = macro(1, 2, (out, [voice, song]) => {
  const borrows = song !== undefined && has(out, 'anyVoiceOrEnvelope');
  emitFlag(out, ['voice', 'anyVoiceOrEnvelope'], borrows ? [voice | 0x80, song + 0x81] : [voice]);
});

const releaseFm1 = macro(0, 0, (out) => {
  if (has(out, 'releaseFm1')) emitFlag(out, ['releaseFm1'], []);
  else for (const register of [0x88, 0x8c]) emitFlag(out, ['writeRegister'], [register, 0x0f]);
});

const MACROS: Readonly<Record<string, Macro>> = {
  HeaderVoice: beginHeader(1, (out, [voices]) => out.headerPointer(voices)),
  HeaderVoiceNull: beginHeader(0, (out) => out.byte(0, 0)),
  HeaderVoiceUVB: beginHeader(0, (out) => {
    if (out.variant.sharedVoices === undefined) throw new InputError(`${out.variant.game} has no universal voice bank`);
    out.word(out.variant.sharedVoices, 'little');
  }),
  HeaderChan: countTracks(2, 'music'),
  HeaderTempo: bytes(2),
  HeaderDAC: track(1, 3),
  HeaderFM: track(3, 3),
  HeaderPSG: track(5, 5),
  HeaderTempoSFX: bytes(1),
  HeaderChanSFX: countTracks(1, 'effect'),
  HeaderSFXChannel: macro(4, 4, (out, [channel, ...values]) => {
    out.byte(0x80, channel);
    track(3, 3).emit(out, values);
  }),

  Jump: flag('jump'),
  Loop: flag('loop'),
  ConditionalJump: flag('leaveLoop'),
  ContinuousLoop: flag('jumpIfExtended'),
  Call: flag('call'),
  Return: macro(0, 1, (out) => emitFlag(out, ['return'], [])),
  Stop: flag('stop'),
  StopFM: flag('muteAndStop'),
  StopSpecial: flag('stopBackground', 'stop'),
  Fade: macro(0, 1, (out, [signal = 0xff]) =>
    emitFlag(out, ['endJingle', 'signalOrEndJingle'], has(out, 'endJingle') ? [] : [signal]),
  ),
  Nop: flag('signal', 'signalOrEndJingle'),
  PlaySound: flag('requestSound'),
  HaltMusic: flag('halt'),
  ClearPush: flag('rearm'),

  NoteFill: flag('fill', 'dividedFill'),
  SetTempoMod: flag('tempo', 'tempoAndCounter'),
  SetTempoDiv: flag('allDividers'),
  ChanTempoDiv: flag('divider'),

  Detune: flag('detune'),
  AlterNote: flag('detune'),
  ChangeTransposition: flag('transpose'),
  AlterPitch: flag('transpose'),
  SetNote: flag('setTransposition'),
  SpindashRev: flag('spinDash'),
  ResetSpindashRev: flag('resetSpinDash'),
  ModSet: flag('modulate', 'prepareModulation'),
  ModOn: macro(0, 1, (out, [control = 0x80]) =>
    emitFlag(out, ['modulationOn', 'modulationControl'], has(out, 'modulationOn') ? [] : [control]),
  ),
  ModOff: flag('modulationOff'),
  ModChange: flag('modulationControl'),
  ModChange2: flag('modulationControlByKind'),
  AlternateSMPS: flag('rawMode'),
  FM3SpecialMode: flag('specialMode'),

  AlterVol: flag(...ADD_VOLUME),
  FMAlterVol: macro(1, 2, (out, values) => {
    if (values.length === 2 && has(out, 'addSecondVolume')) emitFlag(out, ['addSecondVolume'], values);
    else emitFlag(out, ADD_VOLUME, values.slice(-1));
  }),
  PSGAlterVol: flag(...ADD_PSG_VOLUME),
  PSGAlterVolS2: macro(1, 1, (out, values) =>
    emitFlag(out, out.variant.dialect === 's2' ? ADD_VOLUME : ADD_PSG_VOLUME, values),
  ),
  SetVol: flag('setVolume'),

  Setvoice: setVoice,
  FMvoice: setVoice,
  PSGvoice: flag('envelope', 'psgEnvelope'),
  PSGform: flag('noise', 'noiseOrTone'),
  FMVolEnv: flag('fmEnvelope'),
  FMFlutter: flag('fmEnvelope'),
  Pan: macro(1, 2, (out, [side, depth = 0]) => emitFlag(out, ['pan'], [side + depth])),
  PlayDACSample: macro(1, 1, (out, [id]) => emitFlag(out, ['sample'], [id & 0x7f])),
  SSGEG: macro(4, 4, (out, [first, second, third, fourth]) => emitFlag(out, ['ssg'], [first, third, second, fourth])),
  FMICommand: flag('writeRegister'),
  MaxRelRate: releaseFm1,
  WeirdD1LRR: releaseFm1,
};

/** The header and flag macros of SMPS2ASM, by name in lower case. */
export const SONG_MACROS: ReadonlyMap<string, Macro> = new Map(
  Object.entries(MACROS).map(([name, each]) => [`smps${name.toLowerCase()}`, each]),
);
