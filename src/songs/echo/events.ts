import { Lane } from '../../chips/bus.ts';

export const Op = {
  FmNote: 0,
  FmOff: 1,
  FmVolume: 2,
  FmPitch: 3,
  FmInstrument: 4,
  FmPan: 5,
  FmLock: 6,
  PsgNote: 7,
  PsgOff: 8,
  PsgVolume: 9,
  PsgPitch: 10,
  PsgInstrument: 11,
  PsgLock: 12,
  NoiseNote: 13,
  NoiseType: 14,
  Sample: 15,
  SampleOff: 16,
  SampleLock: 17,
  Write: 18,
  SetFlags: 19,
  MaskFlags: 20,
  ShortWait: 21,
  Wait: 22,
  LoopStart: 23,
  LoopEnd: 24,
  Stop: 25,
} as const;
export type Op = (typeof Op)[keyof typeof Op];

/** One event of a stream. The low bits of a channel event's opcode are its channel. */
export interface StreamEvent {
  readonly offset: number;
  readonly size: number;
  readonly opcode: number;
  readonly op: Op;
  /** The operands, as far as it has any. */
  readonly first: number;
  readonly second: number;
}

interface Group {
  readonly from: number;
  readonly to: number;
  readonly op: Op;
  readonly operands: number;
}

/** An opcode in a gap joins the next group, as it does in Echo's chain of comparisons. */
const GROUPS: readonly Group[] = [
  { from: 0x00, to: 0x07, op: Op.FmNote, operands: 1 },
  { from: 0x08, to: 0x0a, op: Op.PsgNote, operands: 1 },
  { from: 0x0b, to: 0x0b, op: Op.NoiseNote, operands: 1 },
  { from: 0x0c, to: 0x0c, op: Op.Sample, operands: 1 },
  { from: 0x10, to: 0x17, op: Op.FmOff, operands: 0 },
  { from: 0x18, to: 0x1b, op: Op.PsgOff, operands: 0 },
  { from: 0x1c, to: 0x1c, op: Op.SampleOff, operands: 0 },
  { from: 0x20, to: 0x27, op: Op.FmVolume, operands: 1 },
  { from: 0x28, to: 0x2b, op: Op.PsgVolume, operands: 1 },
  { from: 0x30, to: 0x37, op: Op.FmPitch, operands: 2 },
  { from: 0x38, to: 0x3a, op: Op.PsgPitch, operands: 2 },
  { from: 0x3b, to: 0x3b, op: Op.NoiseType, operands: 1 },
  { from: 0x40, to: 0x47, op: Op.FmInstrument, operands: 1 },
  { from: 0x48, to: 0x4b, op: Op.PsgInstrument, operands: 1 },
  { from: 0xd0, to: 0xdf, op: Op.ShortWait, operands: 0 },
  { from: 0xe0, to: 0xe7, op: Op.FmLock, operands: 0 },
  { from: 0xe8, to: 0xeb, op: Op.PsgLock, operands: 0 },
  { from: 0xec, to: 0xec, op: Op.SampleLock, operands: 0 },
  { from: 0xf0, to: 0xf7, op: Op.FmPan, operands: 1 },
  { from: 0xf8, to: 0xf9, op: Op.Write, operands: 2 },
  { from: 0xfa, to: 0xfa, op: Op.SetFlags, operands: 1 },
  { from: 0xfb, to: 0xfb, op: Op.MaskFlags, operands: 1 },
  { from: 0xfc, to: 0xfc, op: Op.LoopEnd, operands: 0 },
  { from: 0xfd, to: 0xfd, op: Op.LoopStart, operands: 0 },
  { from: 0xfe, to: 0xfe, op: Op.Wait, operands: 1 },
  { from: 0xff, to: 0xff, op: Op.Stop, operands: 0 },
];

export function isLock(op: Op): boolean {
  return op === Op.FmLock || op === Op.PsgLock || op === Op.SampleLock;
}

function byOpcode(groups: readonly Group[]): readonly Group[] {
  return Array.from({ length: 256 }, (_, opcode) => groups.filter(({ to }) => opcode <= to)[0]);
}

export const EFFECT_GROUPS = byOpcode(GROUPS);
/** Music has no locks: there $E0-$EF are a gap, and so take an operand. */
export const MUSIC_GROUPS = byOpcode(GROUPS.filter(({ op }) => !isLock(op)));

/** With this bit, the first operand of a pitch event is a semitone and the only operand. */
export const SEMITONE_FORM = 0x80;
/** The opcode of a write to the FM chip's first port, which has the timers. */
export const WRITE_PORT_0 = 0xf8;
/** In semitones above C3. */
export const HIGHEST_PSG_NOTE = 71;
export const NO_LANE = -1;

export function isFm(op: Op): boolean {
  return op <= Op.FmLock;
}

export function isPsg(op: Op): boolean {
  return op >= Op.PsgNote && op <= Op.NoiseType;
}

export function isPcm(op: Op): boolean {
  return op >= Op.Sample && op <= Op.SampleLock;
}

/** FM channels are numbered as for the key register, $28, where 3 and 7 do not exist. */
export function fmLane(channel: number): number {
  return (channel & 3) === 3 ? NO_LANE : Lane.Fm + channel - (channel >> 2);
}

export function laneOf({ op, opcode }: StreamEvent): number {
  if (isFm(op)) return fmLane(opcode & 7);
  if (isPsg(op)) return Lane.Psg + (opcode & 3);
  return isPcm(op) ? Lane.Dac : NO_LANE;
}

/** The ticks that an event waits; 0 for all but the delays. */
export function waitOf({ op, opcode, first }: StreamEvent): number {
  if (op === Op.ShortWait) return (opcode & 15) + 1;
  return op === Op.Wait ? first || 256 : 0;
}

export function isUndefined({ op, opcode }: StreamEvent, isEffect: boolean): boolean {
  return opcode < (isEffect ? EFFECT_GROUPS : MUSIC_GROUPS)[opcode].from || (isFm(op) && (opcode & 3) === 3);
}

/** Semitones above C0 of an FM note event, `ooos sss1`, or of a pitch event in its semitone form, `1ooo ssss`. */
export function fmSemitones({ op, first }: StreamEvent): number {
  const packed = op === Op.FmNote ? first >> 1 : first & ~SEMITONE_FORM;
  return 12 * (packed >> 4) + Math.min(11, packed & 15);
}

/** Semitones above C3 of a PSG note event, or of a pitch event in its semitone form. */
export function psgSemitones({ op, first }: StreamEvent): number {
  return op === Op.PsgNote ? first >> 1 : first & ~SEMITONE_FORM;
}
