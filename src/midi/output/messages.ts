import { sameBytes } from '../../basics/bytes.ts';
import { clamp } from '../../basics/clamp.ts';
import { BEND_CENTRE, Controller } from '../../basics/midi.ts';

/** One whole MIDI message, with its status byte. Channels count from 0. */
export type Message = readonly number[];
/** Messages that must go out together, such as the four of an NRPN. */
export type Packet = readonly Message[];

export const Sync = { Position: 0xf2, Clock: 0xf8, Start: 0xfa, Continue: 0xfb, Stop: 0xfc } as const;
export const SYSEX_START = 0xf0;
export const SYSEX_END = 0xf7;
export const CLOCKS_PER_SIXTEENTH = 6;

const LARGEST_14_BITS = 16383;

export function noteOn(channel: number, key: number, velocity: number): Message {
  return [0x90 | channel, key, velocity];
}

export function noteOff(channel: number, key: number): Message {
  return [0x80 | channel, key, 0];
}

export function controlChange(channel: number, controller: number, value: number): Message {
  return [0xb0 | channel, controller, value];
}

export function programChange(channel: number, program: number): Message {
  return [0xc0 | channel, program];
}

export function pitchWheel(channel: number, position: number): Message {
  return [0xe0 | channel, position & 127, position >> 7];
}

/** Where the wheel must be for a bend of so many cents, when its range is so many semitones. */
export function wheelPosition(cents: number, range: number): number {
  return clamp(Math.round(BEND_CENTRE + (BEND_CENTRE * cents) / (100 * range)), 0, LARGEST_14_BITS);
}

/** RPN 0, then the null RPN so that a stray data entry changes nothing. */
export function bendRange(channel: number, semitones: number): Packet {
  const { RpnHigh, RpnLow, DataHigh, DataLow } = Controller;
  const values = [0, 0, semitones, 0, 127, 127];
  return [RpnHigh, RpnLow, DataHigh, DataLow, RpnHigh, RpnLow].map((controller, index) =>
    controlChange(channel, controller, values[index]),
  );
}

export function nrpn(channel: number, parameter: number, value: number): Packet {
  return [
    controlChange(channel, Controller.NrpnHigh, parameter >> 7),
    controlChange(channel, Controller.NrpnLow, parameter & 127),
    controlChange(channel, Controller.DataHigh, value >> 7),
    controlChange(channel, Controller.DataLow, value & 127),
  ];
}

export function songPosition(sixteenths: number): Message {
  const position = Math.min(sixteenths, LARGEST_14_BITS);
  return [Sync.Position, position & 127, position >> 7];
}

export function byteCount(packet: Packet): number {
  let count = 0;
  for (const message of packet) count += message.length;
  return count;
}

/** No packet is like an empty one. */
export function isSamePacket(first: Packet = [], second: Packet = []): boolean {
  return first.length === second.length && first.every((message, index) => sameBytes(message, second[index]));
}
