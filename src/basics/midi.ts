/** MIDI's own numbers, which songs, the instrument and the ports all speak in. Channels count from 0. */

export const KEY_COUNT = 128;
export const MIDDLE_C = 60;
export const DRUM_CHANNEL = 9;
/** The middle of a controller that goes both ways, such as pan. */
export const CENTRE = 64;
/** The pitch wheel at rest, of 14 bits. */
export const BEND_CENTRE = 8192;

/** The controllers that mean something here. */
export const Controller = {
  BankHigh: 0,
  Wheel: 1,
  GlideTime: 5,
  DataHigh: 6,
  Volume: 7,
  Pan: 10,
  Expression: 11,
  BankLow: 32,
  DataLow: 38,
  Sustain: 64,
  Glide: 65,
  Sostenuto: 66,
  Hold: 69,
  Timbre: 74,
  DataUp: 96,
  DataDown: 97,
  NrpnLow: 98,
  NrpnHigh: 99,
  RpnLow: 100,
  RpnHigh: 101,
  AllSoundOff: 120,
  Reset: 121,
  AllNotesOff: 123,
  Mono: 126,
  Poly: 127,
} as const;

/** Whether a pedal or switch is down at this value. */
export function isOn(value: number): boolean {
  return value >= 64;
}
