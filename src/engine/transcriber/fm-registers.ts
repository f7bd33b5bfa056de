import { isCarrier, OPERATOR_OFFSETS } from '../../voices/registers.ts';

export const FM_LANES = 6;
/** An `FmWrite` event's address is port × 256 + register. */
export const FM_ADDRESSES = 512;

export const FmRegister = {
  Lfo: 0x22,
  Mode: 0x27,
  Keys: 0x28,
  Dac: 0x2b,
  FirstOfChannel: 0x30,
  Level: 0x40,
  /** A pitch's high byte lies 4 above its low byte, and takes effect when the low byte is written. */
  Pitch: 0xa0,
  OperatorPitch: 0xa8,
  Algorithm: 0xb0,
  Pan: 0xb4,
} as const;
export const HIGH_BYTE = 4;
export const BOTH_SIDES = 0xc0;
/** The lane whose operators can have pitches of their own, and the one that the DAC replaces. */
export const SPECIAL_LANE = 2;
export const DAC_LANE = 5;

/** Hundredths of a decibel in a step of total level. */
export const FM_LEVEL_STEP = 75;
export const QUIETEST_FM = 127;

/** Where a lane has the register that the first channel has at `register`. */
export function fmAddress(lane: number, register: number): number {
  return (lane < 3 ? lane : 256 + lane - 3) + register;
}

/** The low bits of register $28 for a lane. */
export function keyCode(lane: number): number {
  return lane < 3 ? lane : lane + 1;
}

/** The lane that a register belongs to. Those of the whole chip count as the first lane's. */
export function laneOfAddress(address: number): number {
  if (address < FmRegister.FirstOfChannel) return 0;
  if (address >= FmRegister.OperatorPitch && address < FmRegister.Algorithm) return SPECIAL_LANE;
  return (address >> 8) * 3 + (address & 3);
}

export function isPitchAddress(address: number): boolean {
  return (address & 0xf0) === FmRegister.Pitch;
}

/** Puts registers as they are at power-on: all 0 but the pans. */
export function powerOn(registers: Uint8Array): Uint8Array {
  registers.fill(0);
  for (let lane = 0; lane < FM_LANES; lane++) registers[fmAddress(lane, FmRegister.Pan)] = BOTH_SIDES;
  return registers;
}

/** The total level of a lane's loudest carrier. */
export function carrierLevel(registers: Uint8Array, lane: number): number {
  const algorithm = registers[fmAddress(lane, FmRegister.Algorithm)];
  let level = QUIETEST_FM;
  for (let operator = 0; operator < 4; operator++) {
    if (!isCarrier(algorithm, operator)) continue;
    level = Math.min(level, registers[fmAddress(lane, FmRegister.Level + OPERATOR_OFFSETS[operator])]);
  }
  return level;
}
