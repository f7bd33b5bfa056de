import { baseIncrement, detuneOf, keyCodeOf } from '../../chips/fm/phase.ts';
import type { FmVoice } from '../../voices/voice.ts';
import { Envelope, referencePitch } from './envelope.ts';
import type { ChannelKey, OperatorKey } from './fields.ts';

// Nominal readings. The LFO's are those of an NTSC console.
const FEEDBACK = ['off', 'π/16', 'π/8', 'π/4', 'π/2', 'π', '2π', '4π'];
const LFO_HERTZ = [3.9, 5.4, 5.9, 6.2, 6.7, 9.5, 52, 83];
const TREMOLO_DECIBELS = [0, 1.4, 5.9, 11.8];
const VIBRATO_CENTS = [0, 3.4, 6.7, 10, 14, 20, 40, 80];
/** How much faster an envelope runs an octave up, by rate scaling. */
const SPEED_PER_OCTAVE = [0.5, 1, 2, 4].map((rates) => 2 ** (rates / 4));

export const SSG_SHAPES: readonly string[] = [
  ...['falling, repeated', 'falling once', 'falling and rising, repeated', 'falling, then full'],
  ...['rising, repeated', 'rising, then held', 'rising and falling, repeated', 'rising once'],
];

export function signed(value: number): string {
  return value === 0 ? '0' : `${value < 0 ? '−' : '+'}${Math.abs(value)}`;
}

export function decibels(attenuation: number): string {
  return `${signed(-Number(attenuation.toFixed(1)))} dB`;
}

export function duration(seconds: number): string {
  if (!Number.isFinite(seconds)) return 'hold';
  const [amount, unit] = seconds < 0.9995 ? [1000 * seconds, 'ms'] : [seconds, 's'];
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${unit}`;
}

export function semitones(count: number): string {
  return count !== 0 && count % 12 === 0 ? `${signed(count / 12)} oct` : `${signed(count)} st`;
}

function detuneCents(code: number, pitch: number): number {
  const base = baseIncrement(pitch, 0, 0);
  return 1200 * Math.log2(Math.max(1, base + detuneOf(code, keyCodeOf(pitch))) / Math.max(1, base));
}

/** A field in musical terms, at middle C. */
export function operatorReading(voice: FmVoice, index: number, key: OperatorKey): string {
  const operator = voice.operators[index];
  const value = operator[key];
  const envelope = (): Envelope => new Envelope(operator, referencePitch(voice));
  const readings: Record<OperatorKey, () => string> = {
    tl: () => decibels(0.75 * value),
    mul: () => `×${value || 0.5}`,
    dt: () => `${signed(Number(detuneCents(value, referencePitch(voice)).toFixed(1)))} ¢`,
    ar: () => (value === 0 ? 'never' : duration(envelope().attackSeconds)),
    d1r: () => (value === 0 ? 'hold' : duration(envelope().decaySeconds)),
    sl: () => decibels(3 * (value === 15 ? 31 : value)),
    d2r: () => (value === 0 ? 'hold' : duration(envelope().sustainSeconds)),
    rr: () => duration(envelope().releaseSeconds),
    rs: () => `×${Number(SPEED_PER_OCTAVE[value].toFixed(1))}/oct`,
    am: () => (value ? 'on' : 'off'),
    ssg: () => SSG_SHAPES[value - 8] ?? 'off',
  };
  return readings[key]();
}

export function channelReading(key: Exclude<ChannelKey, 'algorithm'>, value: number): string {
  if (key === 'feedback') return FEEDBACK[value];
  if (key === 'transpose') return semitones(value);
  if (key === 'lfo') return value < 0 ? 'off' : `${LFO_HERTZ[value]} Hz`;
  if (value === 0) return 'off';
  return key === 'ams' ? `${TREMOLO_DECIBELS[value]} dB` : `±${VIBRATO_CENTS[value]} ¢`;
}
