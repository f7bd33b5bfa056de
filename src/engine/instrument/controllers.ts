/** The MIDI controllers that mean something here. */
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

/** The middle of pan and timbre. */
export const CENTRE = 64;

/** Whether a pedal or switch is down at this value. */
export function isOn(value: number): boolean {
  return value >= 64;
}
