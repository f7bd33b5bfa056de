import { ByteReader, hasSignature } from '../../files/byte-reader.ts';
import type { NamedFile } from '../../files/file-set.ts';
import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import { baseName, stemOf } from '../../files/paths.ts';
import type { KeyGroup, Wave } from '../../voices/sampled.ts';
import { decodePcm, type WaveStore } from '../score/wave-store.ts';
import { ADPCM_HEADER, decodeAdpcm } from './adpcm.ts';
import { type Chunk, ID_OFFSET, readChunks, VERSION, VERSION_OFFSET } from './chunks.ts';

/** The rate of the DS mixer, at which an untuned sample plays on middle C. */
export const MIXER_RATE = 32_728;

export const BankKind = { Whole: 0, Main: 1, NeedsMain: 2 } as const;
const Header = { MainId: 0x40, SampleSlots: 0x46, ProgramSlots: 0x48, Groups: 0x4a, Kind: 0x4b, Size: 0x50 } as const;
const Sample = { Format: 0x13, Loops: 0x15, Duty: 0x19, Rate: 0x20, Offset: 0x24, Intro: 0x28, Loop: 0x2c } as const;
const Format = { Pcm8: 0, Pcm16: 1, Adpcm: 2, Pulse: 3, Noise: 4 } as const;
const SAMPLES_A_WORD = [4, 2, 8];
const GROUP_SIZE = 8;
const MAX_PROGRAMS = 256;
/** Splits, and samples. A table's 16-bit offsets have room for fewer of either. */
const MAX_ENTRIES = 2048;
/** In a program's entry. */
const SPLIT_COUNT = 0x02;
const PULSE_CYCLE = 128;
/** The noise generator steps as often as a pulse's eighths do. */
const NOISE_HOLD = PULSE_CYCLE / 8;
const RECORDED_RATES = { least: 1000, most: 192_000 };

export function isSwdl(bytes: Uint8Array): boolean {
  return hasSignature(bytes, 'swdl');
}

/** What a search needs to know of a bank, without reading it through. */
export function peekSwdl(bytes: Uint8Array): { id: number; kind: number } | undefined {
  if (!isSwdl(bytes) || bytes.length < Header.Size) return undefined;
  return { id: new ByteReader(bytes, 'little').u16(ID_OFFSET), kind: bytes[Header.Kind] };
}

function pulse(eighths: number): Wave {
  const samples = new Int16Array(PULSE_CYCLE).fill(-0x7fff).fill(0x7fff, 0, (eighths % 8) * (PULSE_CYCLE / 8));
  return { name: `Pulse ${eighths}-8`, samples, rate: MIXER_RATE, loop: { start: 0, end: PULSE_CYCLE } };
}

/** An SWDL file: its tables of programs and samples, and the samples' data if it holds any. */
export class Swdl {
  readonly name: string;
  readonly stem: string;
  readonly data: ByteReader;
  readonly kind: number;
  readonly mainId: number;
  /** The offset of each program and sample entry, by its slot. */
  readonly programs: ReadonlyMap<number, number>;
  readonly samples: ReadonlyMap<number, number>;
  readonly groups = new Map<number, KeyGroup>();
  readonly #chunks: ReadonlyMap<string, Chunk>;
  readonly #path: string;
  readonly #store: WaveStore;

  /** Banks that are opened together share a store, and so its limit. */
  constructor({ path, bytes }: NamedFile, store: WaveStore) {
    const data = new ByteReader(bytes, 'little');
    const version = data.u16(VERSION_OFFSET);
    if (version !== VERSION) throw new InputError(`its SWDL version, ${hex(version, 4)}, is not supported`);
    this.name = baseName(path);
    this.stem = stemOf(path);
    this.data = data;
    this.#path = path;
    this.#store = store;
    this.kind = data.u8(Header.Kind);
    this.mainId = data.u16(Header.MainId);
    this.#chunks = new Map(readChunks(data, Header.Size, 16, 'eod ').map((chunk) => [chunk.tag, chunk]));
    this.programs = this.#slots('prgi', Math.min(MAX_PROGRAMS, data.u16(Header.ProgramSlots)));
    this.samples = this.#slots('wavi', data.u16(Header.SampleSlots));
    this.#checkCounts();
    this.#readGroups();
  }

  /** Of the program whose entry is at this offset. */
  splitCount(program: number): number {
    return this.data.u8(program + SPLIT_COUNT);
  }

  /** Undefined for an empty slot, and for a recording whose data is in a main bank. */
  wave(slot: number): Wave | undefined {
    const entry = this.samples.get(slot);
    if (entry === undefined) return undefined;
    const format = this.data.u8(entry + Sample.Format);
    if (format === Format.Noise) return this.#store.noise(MIXER_RATE, NOISE_HOLD);
    if (format === Format.Pulse) {
      const eighths = (this.data.u8(entry + Sample.Duty) & 7) + 1;
      return this.#store.get(`pulse ${eighths}`, PULSE_CYCLE, () => pulse(eighths));
    }
    if (format > Format.Noise) throw new InputError(`sample ${slot} is in the unknown format ${format}`);
    return this.kind === BankKind.NeedsMain ? undefined : this.#recording(slot, entry, format);
  }

  #recording(slot: number, entry: number, format: number): Wave {
    const { data } = this;
    const pool = this.#chunks.get('pcmd');
    const offset = data.u32(entry + Sample.Offset);
    const intro = data.u32(entry + Sample.Intro);
    const words = intro + data.u32(entry + Sample.Loop);
    if (!pool || offset + 4 * words > pool.size) throw new InputError(`sample ${slot} lies outside the sample data`);
    return this.#store.get(`${this.#path} ${slot}`, words * SAMPLES_A_WORD[format], () => {
      const bytes = data.slice(pool.offset + offset, 4 * words);
      const packed = format === Format.Adpcm;
      const samples = packed ? decodeAdpcm(bytes) : decodePcm(bytes, format === Format.Pcm8 ? 8 : 16, 'little');
      const start = Math.max(0, intro - (packed ? ADPCM_HEADER / 4 : 0)) * SAMPLES_A_WORD[format];
      const loops = data.u8(entry + Sample.Loops) === 1 && start < samples.length;
      const rate = data.u32(entry + Sample.Rate);
      return {
        name: `${this.stem} sample ${slot}`,
        samples,
        rate: rate >= RECORDED_RATES.least && rate <= RECORDED_RATES.most ? rate : MIXER_RATE,
        loop: loops ? { start, end: samples.length } : null,
      };
    });
  }

  #slots(tag: string, count: number): Map<number, number> {
    const chunk = this.#chunks.get(tag);
    const slots = new Map<number, number>();
    for (let slot = 0; chunk && slot < count; slot++) {
      const offset = this.data.u16(chunk.offset + 2 * slot);
      if (offset >= chunk.size) throw new InputError(`slot ${slot} of its ${tag} table points outside the table`);
      if (offset > 0) slots.set(slot, chunk.offset + offset);
    }
    return slots;
  }

  /** Slots may share an entry, so the file's size does not bound these. */
  #checkCounts(): void {
    const splits = [...this.programs.values()].reduce((sum, at) => sum + this.splitCount(at), 0);
    if (splits > MAX_ENTRIES) throw new InputError(`it has more than the limit of ${MAX_ENTRIES} splits`);
    if (this.samples.size > MAX_ENTRIES) throw new InputError(`it has more than the limit of ${MAX_ENTRIES} samples`);
  }

  #readGroups(): void {
    const chunk = this.#chunks.get('kgrp');
    const count = Math.min(this.data.u8(Header.Groups), Math.floor((chunk?.size ?? 0) / GROUP_SIZE));
    for (let index = 0; chunk && index < count; index++) {
      const id = this.data.u16(chunk.offset + index * GROUP_SIZE);
      const limit = this.data.s8(chunk.offset + index * GROUP_SIZE + 2);
      if (id > 0 && limit > 0) this.groups.set(id, { id, limit });
    }
  }
}
