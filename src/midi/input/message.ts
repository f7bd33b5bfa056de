import { BEND_CENTRE, Controller, isOn } from '../../basics/midi.ts';

export const Status = {
  NoteOff: 0x80,
  NoteOn: 0x90,
  KeyPressure: 0xa0,
  Control: 0xb0,
  Program: 0xc0,
  Pressure: 0xd0,
  Bend: 0xe0,
  SysEx: 0xf0,
  ActiveSensing: 0xfe,
  Reset: 0xff,
} as const;

/** A channel message. A note-on of velocity 0 has become a note-off, and a bend's 14 bits are in `a`. */
export interface Message {
  readonly status: number;
  /** 0-15. */
  readonly channel: number;
  readonly a: number;
  readonly b: number;
}

/** Null for a system message, and for one that is cut short or has a status byte among its data. */
export function readMessage(bytes: Uint8Array): Message | null {
  const [first, a, b = 0] = bytes;
  const [status, channel] = [first & 0xf0, first & 15];
  const length = status === Status.Program || status === Status.Pressure ? 2 : 3;
  if (status < Status.NoteOff || status === Status.SysEx || bytes.length < length || (a | b) > 127) return null;
  if (status === Status.Bend) return { status, channel, a: (b << 7) | a, b: 0 };
  return { status: status === Status.NoteOn && b === 0 ? Status.NoteOff : status, channel, a, b };
}

export function isPedal(controller: number): boolean {
  return controller === Controller.Sustain || controller === Controller.Sostenuto;
}

/** Whether it lets go of something. Such a message is never held back, since a note or a wheel could stick. */
export function isRelease({ status, a, b }: Message): boolean {
  if (status === Status.Bend) return a === BEND_CENTRE;
  if (status === Status.Pressure) return a === 0;
  if (status !== Status.Control) return status === Status.NoteOff;
  return a >= Controller.AllSoundOff || (isPedal(a) && !isOn(b)) || (a === Controller.Wheel && b === 0);
}

/** The cents of a universal master fine tuning, `F0 7F device 04 03 low high F7`, or null for any other message. */
export function readMasterTuning(bytes: Uint8Array): number | null {
  if (bytes.length !== 8 || bytes[1] !== 0x7f || bytes[3] !== 0x04 || bytes[4] !== 0x03) return null;
  return fineTuningCents(bytes[6] & 127, bytes[5] & 127);
}

export function fineTuningCents(high: number, low: number): number {
  return Math.round((100 * ((high << 7) + low - BEND_CENTRE)) / BEND_CENTRE) | 0;
}
