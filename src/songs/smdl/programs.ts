import type { ByteReader } from '../../files/byte-reader.ts';
import { reading } from '../../files/input-error.ts';
import { type Envelope, LFO_COUNT, type Lfo, type SampledVoice, type Wave, type Zone } from '../../voices/sampled.ts';
import { stageMilliseconds } from './envelope-times.ts';
import { DEPTH_SCALE, lfoMode } from './shaping.ts';
import { MIXER_RATE, type Swdl } from './swdl.ts';

const Program = { Volume: 0x04, Lfos: 0x10, Splits: 0x60 } as const;
const Split = { Range: 0x02, Keys: 0x04, Velocities: 0x08, Sample: 0x12, Sound: 0x14, Group: 0x1a, Envelope: 0x20 };
/** A sample's own entry holds the same settings as a split does, as defaults. */
const SampleDefaults = { Sound: 0x04, Envelope: 0x30 } as const;
const LFO_SIZE = 16;
const SPLIT_SIZE = 48;
const FULL = 127;
export const USUAL_BEND_RANGE = 2;

/** A bank, with the main bank that holds its samples if it needs one. */
export interface Bank {
  readonly own: Swdl;
  readonly main: Swdl | null;
}

const fraction = (value: number): number => Math.min(FULL, value) / FULL;

function readEnvelope(data: ByteReader, at: number): Envelope {
  const seconds = (offset: number): number => stageMilliseconds(data.u8(at + offset), data.u8(at + 1) || 1) / 1000;
  return {
    start: fraction(data.u8(at + 8)),
    attack: seconds(9),
    decay: seconds(10),
    sustain: fraction(data.u8(at + 11)),
    hold: seconds(12),
    fade: seconds(13),
    release: seconds(14),
  };
}

function readLfo(data: ByteReader, at: number): Lfo {
  return {
    mode: lfoMode(data.u8(at + 1)),
    target: data.u8(at + 2),
    wave: data.u8(at + 3),
    depth: DEPTH_SCALE * data.s32(at + 4),
    stroke: data.u16(at + 8) / 1000,
    delay: data.u16(at + 10) / 1000,
    fadeIn: data.u16(at + 12) / 1000,
  };
}

/** A zone for all keys. At `sound` lie the tuning (which includes the sample's rate), root, transposition, volume and pan. */
function readZone(data: ByteReader, sound: number, envelope: number, wave: Wave, programVolume: number): Zone {
  const volume = programVolume * fraction(data.u8(sound + 4));
  return {
    lowKey: 0,
    highKey: FULL,
    lowVelocity: 0,
    highVelocity: FULL,
    wave,
    rate: MIXER_RATE * 2 ** ((data.s8(sound + 3) + data.s16(sound) / 256) / 12),
    pitched: true,
    levels: new Float32Array(FULL + 1).map((_, velocity) => (velocity / FULL) * volume),
    gain: 1,
    pan: Math.min(FULL, data.u8(sound + 5)),
    envelope: readEnvelope(data, envelope),
    rateScaling: null,
    lfos: [],
    group: null,
  };
}

function waveOf({ own, main }: Bank, slot: number): Wave | undefined {
  return own.wave(slot) ?? (main ? reading(main.name, () => main.wave(slot)) : undefined);
}

/** That of the program's first split. Hardly any program has two that differ. */
export function bendRangeOf(bank: Swdl, program: number): number {
  const at = bank.programs.get(program);
  if (at === undefined || bank.splitCount(at) === 0) return USUAL_BEND_RANGE;
  return bank.data.u8(at + Program.Splits + Split.Range);
}

function readSplits(bank: Bank, at: number): Zone[] {
  const { data, groups } = bank.own;
  const lfos = Array.from({ length: LFO_COUNT }, (_, index) => readLfo(data, at + Program.Lfos + index * LFO_SIZE));
  const volume = fraction(data.u8(at + Program.Volume));
  const offsets = Array.from({ length: bank.own.splitCount(at) }, (_, n) => at + Program.Splits + n * SPLIT_SIZE);
  return offsets.flatMap((split) => {
    const wave = waveOf(bank, data.u16(split + Split.Sample));
    if (!wave) return [];
    const [lowKey, highKey] = data.slice(split + Split.Keys, 2);
    const [lowVelocity, highVelocity] = data.slice(split + Split.Velocities, 2);
    const group = groups.get(data.u8(split + Split.Group)) ?? null;
    const zone = readZone(data, split + Split.Sound, split + Split.Envelope, wave, volume);
    return [{ ...zone, lowKey, highKey, lowVelocity, highVelocity, lfos, group }];
  });
}

/** A program that the bank lacks has no zones: it is silent, as on the DS. */
export function programVoice(bank: Bank, program: number): SampledVoice {
  const at = bank.own.programs.get(program);
  return {
    kind: 'sampled',
    name: `${bank.own.stem} program ${program}${at === undefined ? ' (empty)' : ''}`,
    response: 'squared',
    bendRange: bendRangeOf(bank.own, program),
    zones: at === undefined ? [] : readSplits(bank, at),
  };
}

/** One sample across the keyboard, for a main bank, which has no programs. */
export function sampleVoice(bank: Swdl, slot: number): SampledVoice | undefined {
  const at = bank.samples.get(slot);
  const wave = bank.wave(slot);
  if (at === undefined || !wave) return undefined;
  const zones = [readZone(bank.data, at + SampleDefaults.Sound, at + SampleDefaults.Envelope, wave, 1)];
  return { kind: 'sampled', name: wave.name, response: 'squared', bendRange: USUAL_BEND_RANGE, zones };
}
