import { TIMBRE_ORDER } from '../../src/songs/v3/bank/resources.ts';
import { BEATS_AT_ONE_TICK_A_FRAME, ONE_TICK_A_FRAME, TABLE_SIZE } from '../../src/songs/v3/program.ts';
import { envelopeTable } from '../../src/songs/v3/tables.ts';
import { encodeSmpsVoice } from '../../src/voices/formats/smps.ts';
import { drumWave, factoryVoice } from '../sounds.ts';
import { compileTrack } from './notation.ts';
import { addressTable, type Bytes, packEffect, packPcm, packPwm, packSong, type Tracks } from './pack.ts';

/** Each as the bank states it, and in hertz. */
const [PCM_SPEED, PCM_HERTZ] = [1, 16_382];
const [PWM_RATE, PWM_HERTZ] = [4096, 22_050];

type TrackTexts = Readonly<Record<string, string>>;

export interface BankSource {
  /** Factory voices by ID. */
  readonly timbres: readonly string[];
  readonly envelopes: readonly string[];
  readonly vibratos: readonly Bytes[];
  /** FM drums by the key that strikes them. */
  readonly kit: Readonly<Record<number, { timbre: string; volume: number; key: number; pan: number }>>;
  /** Sampled drums by General MIDI key. */
  readonly pcm: readonly number[];
  readonly pwm: readonly number[];
  readonly songs: readonly { beatsPerMinute: number; tracks: TrackTexts }[];
  readonly effects: readonly { priority: number; tracks: TrackTexts }[];
}

function byKey(keys: readonly number[], make: (key: number) => Bytes): Bytes[] {
  return Array.from({ length: Math.max(...keys) + 1 }, (_, key) => (keys.includes(key) ? make(key) : []));
}

function padded(bytes: Bytes, length: number): number[] {
  return Array.from({ length }, (_, index) => bytes[index] ?? 0);
}

function voiceBytes(id: string): number[] {
  const voice = factoryVoice(id);
  return [...(voice.kind === 'fm' ? encodeSmpsVoice(voice, TIMBRE_ORDER, false) : envelopeTable(voice))];
}

export function buildBank({ timbres, envelopes, vibratos, kit, pcm, pwm, songs, effects }: BankSource): Uint8Array {
  const numberOf = (id: string): number => (timbres.includes(id) ? timbres.indexOf(id) : envelopes.indexOf(id) + 1);
  const compile = (tracks: TrackTexts): Tracks =>
    Object.fromEntries(Object.entries(tracks).map(([name, text]) => [name, compileTrack(text, numberOf)]));
  const tempoOf = (beatsPerMinute: number): number =>
    Math.floor((beatsPerMinute * ONE_TICK_A_FRAME) / BEATS_AT_ONE_TICK_A_FRAME);
  const drumOf = (key: number): Bytes => [numberOf(kit[key].timbre), kit[key].volume, kit[key].key, kit[key].pan];
  const pcmWaves = byKey(pcm, (key) => [...drumWave(key, PCM_HERTZ)]);
  const pwmWaves = byKey(pwm, (key) => [...drumWave(key, PWM_HERTZ)]);
  const sections = [
    packPcm(PCM_SPEED, pcmWaves),
    packPwm(PWM_RATE, pwmWaves),
    addressTable(songs.map(({ beatsPerMinute, tracks }) => packSong(tempoOf(beatsPerMinute), compile(tracks)))),
    addressTable(effects.map(({ priority, tracks }) => packEffect(priority, compile(tracks)))),
    envelopes.flatMap(voiceBytes),
    vibratos.flatMap((table) => padded(table, TABLE_SIZE)),
    byKey(Object.keys(kit).map(Number), drumOf).flatMap((record) => padded(record, 8)),
    timbres.flatMap(voiceBytes),
  ];
  return Uint8Array.from(addressTable(sections));
}
