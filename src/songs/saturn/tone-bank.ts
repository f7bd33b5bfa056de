import { clamp } from '../../basics/clamp.ts';
import { MIDDLE_C } from '../../basics/midi.ts';
import { ByteReader } from '../../files/byte-reader.ts';
import type { NamedFile } from '../../files/file-set.ts';
import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import { baseName, stemOf } from '../../files/paths.ts';
import { SATURN_RATE, type SampledVoice, type Wave, type Zone } from '../../voices/sampled.ts';
import { guessMelodic, PLAIN_KIT, sustains } from '../score/stand-ins.ts';
import type { Usage } from '../score/survey.ts';
import type { WaveStore } from '../score/wave-store.ts';
import type { SongVoice } from '../song.ts';
import { curveAt, Layer, outputLevel, rateAt, readLayer } from './layer.ts';
import { LAYER_SIZE, layerCount, type ToneBankPlace, VOICE_HEADER_SIZE } from './layout.ts';
import { type KnownSample, knownSamples, nameVoice } from './sonic-jam.ts';
import { decodedLength, decodeSource, decodeWave, type Source } from './waves.ts';

export const USUAL_BEND_RANGE = 2;

const CURVE_SIZE = 10;
const WIDEST_BEND = { code: 13, semitones: 24 };
const PLAY_MODE = 0x70;
/** In a voice's header: what is added to the loudness of all its layers. */
const VOICE_BIAS = 3;
const NOISE = 1;
const SAVED_RATES = { least: 4000, most: 48_000 };

function sourceOf(layer: ByteReader): Source {
  return decodeSource(layer.u32(Layer.Source), layer.u16(Layer.LoopStart), layer.u16(Layer.End));
}

/** A rate for saving: the one at which the layer plays nearest to middle C, moved by octaves to a usual one. */
function recordedRate(layer: ByteReader): number {
  let rate = rateAt(layer, clamp(MIDDLE_C, layer.u8(Layer.LowKey), layer.u8(Layer.HighKey)));
  while (rate > SAVED_RATES.most) rate /= 2;
  while (rate < SAVED_RATES.least) rate *= 2;
  return Math.round(rate);
}

/** A kit gives most of its layers a key or two of their own. */
function isKit({ zones }: SampledVoice): boolean {
  const narrow = zones.filter(({ lowKey, highKey }) => highKey - lowKey < 2);
  return new Set(narrow.map(({ lowKey }) => lowKey)).size >= 3 && narrow.length > zones.length / 2;
}

/** What a program's layers come to. */
interface Program {
  readonly zones: readonly Zone[];
  readonly known: KnownSample | undefined;
  readonly usesFm: boolean;
}

export class ToneBank {
  readonly file: NamedFile;
  readonly place: ToneBankPlace;
  /** The file's name, and where in it the bank lies if that is not at its start. */
  readonly name: string;
  readonly #data: ByteReader;
  readonly #store: WaveStore;
  /** By program. The songs of a file ask for the same ones. */
  readonly #programs = new Map<number, Program>();
  readonly #curves = new Map<number, Uint8Array>();
  #known: ReadonlyMap<number, KnownSample> | undefined | null = null;

  /** Banks that are opened together share a store, and so its limit. */
  constructor(file: NamedFile, place: ToneBankPlace, store: WaveStore) {
    this.file = file;
    this.place = place;
    this.name = baseName(file.path) + (place.offset > 0 ? ` at ${hex(place.offset, 5)}` : '');
    this.#data = new ByteReader(file.bytes, 'big');
    this.#store = store;
  }

  /** In semitones. */
  bendRange(program: number): number {
    const voice = this.place.voices.at(program);
    const code = voice === undefined ? USUAL_BEND_RANGE : this.#data.u8(voice) & 15;
    return code >= WIDEST_BEND.code ? WIDEST_BEND.semitones : code;
  }

  /** Whether the program's layers modulate one another, which the sampler does not do. */
  usesFm(program: number): boolean {
    return this.#program(program).usesFm;
  }

  songVoice(program: number, label: string, usage: Usage | null): SongVoice {
    const { zones, known } = this.#program(program);
    const voice: SampledVoice = {
      kind: 'sampled',
      name: known?.name ?? `${stemOf(this.file.path)} ${label}${zones.length === 0 ? ' (empty)' : ''}`,
      response: 'decibel',
      bendRange: this.bendRange(program),
      zones,
    };
    const generalMidi = known?.generalMidi ?? (isKit(voice) ? PLAIN_KIT : guessMelodic(usage, sustains(voice)));
    return { label, program, voice, generalMidi };
  }

  #program(number: number): Program {
    const program = this.#programs.get(number) ?? this.#readProgram(number);
    this.#programs.set(number, program);
    return program;
  }

  /** A program that the bank lacks, or whose play mode the driver refuses, has no zones and is silent. */
  #readProgram(number: number): Program {
    const at = this.place.voices.at(number);
    const layers = this.#layers(number);
    const usesFm = layers.some((layer) => layer.u16(Layer.Modulation) !== 0);
    if (at === undefined || (this.#data.u8(at) & PLAY_MODE) !== 0) return { zones: [], known: undefined, usesFm };
    const sounding = layers.filter((layer) => this.#sounds(layer));
    return {
      zones: sounding.map((layer) => this.#zone(layer, this.#data.s8(at + VOICE_BIAS))),
      known: nameVoice(sounding.flatMap((layer) => this.#knownSample(sourceOf(layer)) ?? [])),
      usesFm,
    };
  }

  #layers(program: number): ByteReader[] {
    const voice = this.place.voices.at(program);
    if (voice === undefined) return [];
    return Array.from(
      { length: layerCount(this.#data, voice) },
      (_, index) => new ByteReader(this.#data.slice(voice + VOICE_HEADER_SIZE + index * LAYER_SIZE, LAYER_SIZE), 'big'),
    );
  }

  /** Unused layers have no keys, no output or no sample. */
  #sounds(layer: ByteReader): boolean {
    if (layer.u8(Layer.LowKey) > layer.u8(Layer.HighKey) || outputLevel(layer) === 0) return false;
    const { generator, offset, length } = sourceOf(layer);
    return (
      generator === NOISE || (generator === 0 && length > 0 && this.place.offset + offset >= this.place.samplesStart)
    );
  }

  #zone(layer: ByteReader, bias: number): Zone {
    const source = sourceOf(layer);
    const pitched = source.generator !== NOISE;
    const wave = pitched ? this.#wave(layer, source) : this.#store.noise(SATURN_RATE, 1);
    return readLayer(layer, wave, pitched, this.#velocities(layer.u8(Layer.VelocityCurve)), bias);
  }

  /** A velocity curve as a table. One that the bank lacks is taken to be its first. */
  #velocities(number: number): Uint8Array {
    const known = this.#curves.get(number);
    if (known) return known;
    const { offset } = this.place;
    const curves = this.#data.slice(offset, this.#data.u16(offset + 4)).subarray(this.#data.u16(offset + 2));
    const curve = curves.subarray(number * CURVE_SIZE < curves.length ? number * CURVE_SIZE : 0);
    const table = new Uint8Array(128).map((_, velocity) => curveAt(curve, velocity));
    this.#curves.set(number, table);
    return table;
  }

  #wave(layer: ByteReader, source: Source): Wave {
    const start = this.place.offset + source.offset;
    const size = (source.length * source.bits) / 8;
    if (!this.#data.has(start, size))
      throw new InputError(`the sample at ${hex(start, 5)} runs past the end of the file`);
    const key = JSON.stringify([this.file.path, this.place.offset, source]);
    return this.#store.get(key, decodedLength(source), () => ({
      name: this.#knownSample(source)?.name ?? `${stemOf(this.file.path)} ${hex(start, 5)}`,
      rate: recordedRate(layer),
      ...decodeWave(this.#data.slice(start, size), source),
    }));
  }

  #knownSample({ offset }: Source): KnownSample | undefined {
    if (this.#known === null) {
      const layers = this.place.voices.flatMap((_, program) => this.#layers(program));
      this.#known = knownSamples(new Set(layers.map((layer) => sourceOf(layer).offset)));
    }
    return this.#known?.get(offset);
  }
}
