/**
 * How a knob's values are read. `takeover` leaves a control alone until the knob reaches it, and `absolute` jumps.
 * The rest are endless encoders, which send a step up and a step down as 1 and 127, 65 and 63, or 1 and 65.
 */
export const KNOB_MODES = ['takeover', 'absolute', 'complement', 'offset', 'signed'] as const;
export type KnobMode = (typeof KNOB_MODES)[number];

/** A knob, switch, key or pad, and the control on the page that it moves. */
export interface Mapping {
  readonly target: string;
  /** The input's name; null is any. */
  readonly port: string | null;
  readonly channel: number;
  readonly type: 'control' | 'key';
  readonly number: number;
  readonly mode: KnobMode;
}

/** What a mapping moves. */
export interface Target {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly trigger?: boolean;
  get(): number;
  set(value: number): void;
}

/** Each of a few values gets an equal share of the knob; of many, the middle of the knob gives the middle one. */
export function scaled(value: number, { min, max }: Target): number {
  const span = max - min;
  if (span <= 127) return min + Math.floor((value * (span + 1)) / 128);
  return min + Math.round(span * (value <= 64 ? value / 128 : (value - 1) / 126));
}

/** The steps that an encoder has turned, or null if the mode is not an encoder's. */
export function stepsOf(value: number, mode: KnobMode): number | null {
  if (mode === 'complement') return value < 64 ? value : value - 128;
  if (mode === 'offset') return value - 64;
  if (mode === 'signed') return value < 64 ? value : 64 - value;
  return null;
}

/** The encoder that would send this value again and again, as no ordinary knob does. */
export function encoderSending(value: number): KnobMode | null {
  if (value === 1 || value === 127) return 'complement';
  return value === 63 || value === 65 ? 'offset' : null;
}

export function isSameKnob(a: Mapping, b: Omit<Mapping, 'target' | 'mode'>): boolean {
  return a.type === b.type && a.number === b.number && a.channel === b.channel && (a.port ?? b.port) === b.port;
}
