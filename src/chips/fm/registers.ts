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

/** By algorithm, a bit for each operator that is heard directly; bit 0 is OP1. */
const CARRIERS = Uint8Array.of(0b1000, 0b1000, 0b1000, 0b1000, 0b1010, 0b1110, 0b1110, 0b1111);

/** `operator` is 0-3 for OP1-OP4. */
export function isCarrier(algorithm: number, operator: number): boolean {
  return ((CARRIERS[algorithm & 7] >> operator) & 1) === 1;
}

/** The channel, 0-5, that a byte for `Register.Keys` is meant for, or -1. */
export function keyedChannel(value: number): number {
  return (value & 3) === 3 ? -1 : (value & 4 ? 3 : 0) + (value & 3);
}
