export const FM_CHANNELS = 6;
export const OPERATORS = 4;

/** The registers of the whole chip, on port 0. */
export const Register = {
  /** `---- errr`: enable, rate. */
  Lfo: 0x22,
  TimerHigh: 0x24,
  TimerLow: 0x25,
  /** `mm-- ---a`: channel 3's mode, and timer A's run bit. */
  Mode: 0x27,
  /** `4321 -pcc`: a key for each operator, then the port and the channel within it. */
  Keys: 0x28,
  Dac: 0x2a,
  /** `e--- ----`: the DAC takes the place of channel 6. */
  DacEnable: 0x2b,
} as const;

export const LFO_ENABLE = 8;

/** The channel, 0-5, that a byte for `Register.Keys` is meant for, or -1. */
export function keyedChannel(value: number): number {
  return (value & 3) === 3 ? -1 : (value & 4 ? 3 : 0) + (value & 3);
}
