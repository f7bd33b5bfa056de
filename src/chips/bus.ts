/**
 * A lane is one of the console's sixteen ways to make a sound; these are the first of each kind.
 * Lanes are also the channel numbers of a chip song, and the bits of a mute mask.
 */
export const Lane = { Fm: 0, Psg: 6, Noise: 9, Dac: 10, Pwm: 12 } as const;
export const LANE_COUNT = 16;

export const LANE_NAMES: readonly string[] = [
  ...['FM1', 'FM2', 'FM3', 'FM4', 'FM5', 'FM6', 'PSG1', 'PSG2', 'PSG3', 'Noise'],
  ...['DAC', 'DAC2', 'PWM1', 'PWM2', 'PWM3', 'PWM4'],
];

/** A sample at one pitch. The same bytes at another rate are another `PcmSample`. */
export interface PcmSample {
  readonly kind: 'pcm';
  readonly name: string;
  /** Unsigned 8-bit, silence at $80. */
  readonly bytes: Uint8Array;
  /** Bytes a second. */
  readonly rate: number;
  /** The General MIDI drum that it is, if any. */
  readonly drumKey: number | null;
}

/** Silence, in a sample and on the DAC. */
export const PCM_CENTRE = 0x80;
export const FULL_GAIN = 256;

/** What a sound driver can do to the console. Every number is an integer, and no call allocates. */
export interface ChipBus {
  /** The calls that follow happen this many chip samples into the present step. Each step begins at 0. */
  at(samples: number): void;
  writeFm(port: number, register: number, value: number): void;
  writePsg(byte: number): void;
  /**
   * Plays a sample once on a DAC or PWM lane, in place of the one playing there. Gains run to `FULL_GAIN`.
   * The two DAC lanes use the left gain, are summed, and are heard only while the driver has register $2B on.
   */
  playSample(lane: number, sample: PcmSample, leftGain: number, rightGain: number): void;
  stopSample(lane: number): void;
  /** One byte of a stream that the driver times itself. Unlike a write to $2A it does not wait in the FM queue. */
  writeDac(byte: number): void;
  /** The 32X's output level for a stream that the driver times itself, -32768 to 32767. */
  writePwm(left: number, right: number): void;
}
