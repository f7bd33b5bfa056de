import { clamp } from '../../basics/clamp.ts';
import { MIDDLE_C } from '../../basics/midi.ts';
import type { ByteReader } from '../../files/byte-reader.ts';
import {
  DECIBEL_SPAN,
  type Envelope,
  LFO_UNITS,
  type Lfo,
  LfoMode,
  LfoTarget,
  LfoWave,
  NEVER,
  SATURN_RATE,
  type Wave,
  type Zone,
} from '../../voices/sampled.ts';

/** Most of a layer is the registers of a slot of the SCSP, the Saturn's sound chip. */
export const Layer = {
  LowKey: 0,
  HighKey: 1,
  Source: 2,
  LoopStart: 6,
  End: 8,
  Rates: 10,
  Release: 12,
  LfoWaits: 14,
  TotalLevel: 15,
  Modulation: 16,
  Lfo: 20,
  Send: 23,
  Output: 24,
  BaseNote: 25,
  FineTune: 26,
  VelocityCurve: 29,
} as const;

/** Milliseconds over the whole range, for rates 1-31. Source: the SCSP manual's figures, as vgmtrans/vgmtrans has them. */
const ATTACK_TIMES = [
  8100, 6000, 4000, 3000, 2000, 1500, 1000, 760, 500, 380, 250, 190, 130, 95, 63, 47, 31, 24, 15, 12, 7.9, 6, 3.8, 3, 2,
  1.6, 1.1, 0.85, 0.53, 0.4, 0,
];
const FALL_TIMES = [
  118200, 88600, 59100, 44300, 29600, 22200, 14800, 11100, 7400, 5500, 3700, 2800, 1800, 1400, 920, 690, 460, 340, 230,
  170, 110, 85, 57, 43, 28, 22, 14, 11, 7.1, 5.4, 3.6,
];
/** The hardware LFO. Source: the SCSP manual's figures, as ElSemi's emulation in MAME has them. */
const LFO_HERTZ = [
  0.17, 0.19, 0.23, 0.27, 0.34, 0.39, 0.45, 0.55, 0.68, 0.78, 0.92, 1.1, 1.39, 1.6, 1.87, 2.27, 2.87, 3.31, 3.92, 4.79,
  6.15, 7.18, 8.6, 10.8, 14.4, 17.2, 21.5, 28.7, 43.1, 57.4, 86.1, 172.3,
];
const VIBRATO_CENTS = [0, 7, 13.5, 27, 55, 112, 230, 494];
const TREMOLO_DECIBELS = [0, 0.4, 0.8, 1.5, 3, 6, 12, 24];
/** Saw, square, triangle and noise: the nearest of our waves, and its strokes in one of the chip's cycles. */
const LFO_SHAPES = [
  { vibrato: LfoWave.Ramp, scale: 1, tremolo: LfoWave.HalfRise, strokes: 1 },
  { vibrato: LfoWave.Square, scale: 1, tremolo: LfoWave.HalfSquare, strokes: 2 },
  { vibrato: LfoWave.Triangle, scale: 2, tremolo: LfoWave.HalfTriangle, strokes: 2 },
  { vibrato: LfoWave.Random, scale: 2, tremolo: LfoWave.HalfRandom, strokes: 256 },
];
/** Where a velocity curve has its points, the last first. */
const CURVE_CORNERS = [7, 4, 1];
const SCALING_OFF = 15;
const FULL_OUTPUT = 7;

/** The time for a part of the whole range. Rate 0 never moves. */
function seconds(times: readonly number[], rate: number, part = 1): number {
  if (part === 0) return 0;
  return rate === 0 ? NEVER : (times[rate - 1] * part) / 1000;
}

/** `2222 2111 11HA AAAA` and `--KK KKLL LLLR RRRR`: the decays, hold and attack; key scaling, decay level and release. */
function readEnvelope(rates: number, release: number): Envelope {
  const drop = (((release >> 5) & 31) * 3) / DECIBEL_SPAN;
  return {
    start: (rates >> 5) & 1,
    attack: seconds(ATTACK_TIMES, rates & 31),
    hold: 0,
    decay: seconds(FALL_TIMES, (rates >> 6) & 31, drop),
    sustain: 1 - drop,
    fade: seconds(FALL_TIMES, rates >> 11, 1 - drop),
    release: seconds(FALL_TIMES, release & 31),
  };
}

/** `-RRR RRWW PPPw wLLL`: the rate, then wave and depth for pitch and for level. */
function readLfos(word: number, waits: boolean): Lfo[] {
  const cycle = 1 / LFO_HERTZ[(word >> 10) & 31];
  const common = { mode: waits ? LfoMode.Wheel : LfoMode.On, delay: 0, fadeIn: 0 };
  const [pitch, level] = [LFO_SHAPES[(word >> 8) & 3], LFO_SHAPES[(word >> 3) & 3]];
  const vibrato = (VIBRATO_CENTS[(word >> 5) & 7] / 100) * LFO_UNITS.semitone * pitch.scale;
  const tremolo = (-TREMOLO_DECIBELS[word & 7] / DECIBEL_SPAN) * 127 * LFO_UNITS.step;
  return [
    { ...common, target: LfoTarget.Pitch, wave: pitch.vibrato, depth: vibrato, stroke: cycle / pitch.strokes },
    { ...common, target: LfoTarget.Level, wave: level.tremolo, depth: tremolo, stroke: cycle / level.strokes },
  ].filter(({ depth }) => depth !== 0);
}

/** A curve is a slope, then three times a point, its level and the slope after it. */
export function curveAt(curve: Uint8Array, velocity: number): number {
  const corner = CURVE_CORNERS.find((at) => velocity > curve[at]);
  const run = corner === undefined ? velocity : velocity - curve[corner];
  const level = corner === undefined ? 0 : curve[corner + 1];
  const slope = curve[corner === undefined ? 0 : corner + 2];
  const shift = slope >> 4;
  const steep = Math.floor((run << shift) * (slope & 8 ? 1.5 : 1));
  const gentle = run >> shift;
  return clamp(level + [0, steep, run, gentle, 0, -gentle, -run, -steep][slope & 7], 1, 127);
}

/** The driver's own sums, at full channel volume, with their 256 steps of attenuation turned into 0-1. */
function levelsOf(velocities: Uint8Array, loudness: number): Float32Array {
  const levels = new Float32Array(velocities.length);
  for (let velocity = 0; velocity < levels.length; velocity++) {
    const struck = (velocities[velocity] * loudness) >> 8;
    levels[velocity] = (1 + ((struck * 127) >> 6)) / 256;
  }
  return levels;
}

/** 1-7, 6 dB apart. A layer that is heard only through the effects is played dry, and 0 is a mere modulator. */
export function outputLevel(layer: ByteReader): number {
  return layer.u8(Layer.Output) >> 5 || layer.u8(Layer.Send) & 7;
}

/** Samples a second at this key. No rate is stored; the base note implies it. */
export function rateAt(layer: ByteReader, key: number): number {
  return SATURN_RATE * 2 ** ((key - (layer.u8(Layer.BaseNote) & 127) + layer.s8(Layer.FineTune) / 256) / 12);
}

/** `velocities` is what the layer's curve makes of each velocity, and `bias` its voice's addition to the loudness. */
export function readLayer(layer: ByteReader, wave: Wave, pitched: boolean, velocities: Uint8Array, bias: number): Zone {
  const output = layer.u8(Layer.Output);
  const panSteps = 4 * (output & 15);
  const scaling = (layer.u16(Layer.Release) >> 10) & 15;
  return {
    lowKey: layer.u8(Layer.LowKey),
    highKey: layer.u8(Layer.HighKey),
    lowVelocity: 0,
    highVelocity: 127,
    wave,
    rate: pitched ? rateAt(layer, MIDDLE_C) : SATURN_RATE,
    pitched,
    levels: levelsOf(velocities, clamp(255 - layer.u8(Layer.TotalLevel) + bias, 0, 255)),
    gain: 2 ** (outputLevel(layer) - FULL_OUTPUT),
    pan: output & 16 ? 63 - panSteps : 64 + panSteps,
    envelope: readEnvelope(layer.u16(Layer.Rates), layer.u16(Layer.Release)),
    rateScaling: scaling === SCALING_OFF ? null : scaling,
    lfos: readLfos(layer.u16(Layer.Lfo), layer.u8(Layer.LfoWaits) >= 0x80),
    group: null,
  };
}
