import { Lane, type PcmSample } from '../../chips/bus.ts';
import type { Region } from '../../chips/console.ts';
import type { FmVoice } from '../../voices/voice.ts';
import type { Program } from '../song.ts';

/** The manual's sound source ID of each lane. It counts channels from 0, so its FM2 and FM5 are FM3 and FM6. */
export const CHANNEL_IDS: readonly number[] = [
  ...[0x00, 0x01, 0x02, 0x04, 0x05, 0x06, 0x80, 0xa0, 0xc0, 0xe0],
  ...[0x40, 0x41, 0x08, 0x0a, 0x0c, 0x0e],
];
/** The lanes as a song's header lists them and as the driver runs them: PCM, FM, PSG, noise, PWM. */
export const CHANNEL_ORDER: readonly number[] = [10, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13, 14, 15];
/** The channel whose operators can each have a pitch. */
export const FM3 = Lane.Fm + 2;
/** The channel that gives way to PCM. */
export const FM6 = Lane.Fm + 5;

export const FIRST_EFFECT_REQUEST = 0x01;
export const FIRST_SONG_REQUEST = 0x80;
export const FIRST_COMMAND_REQUEST = 0xf0;
export const MAX_EFFECT_TRACKS = 5;

/** A tempo is ticks a frame in 256ths. This one is that of all effects. */
export const ONE_TICK_A_FRAME = 0x100;
/** A minute, on NTSC. */
export const BEATS_AT_ONE_TICK_A_FRAME = 150;
export const TICKS_PER_QUARTER = 24;
export const QUIETEST = 127;
export const TABLE_SIZE = 256;

export function isPcmLane(lane: number): boolean {
  return lane >= Lane.Dac && lane < Lane.Pwm;
}

export interface TrackHeader {
  readonly lane: number;
  /** From the start of the sound's header. */
  readonly address: number;
  readonly transposition: number;
  readonly volume: number;
}

/** A song or an effect. */
export interface Sound {
  /** Its whole section, for a call may lead anywhere in it. */
  readonly section: Uint8Array;
  /** Where the section lies in the file, and where the header lies in the section. */
  readonly origin: number;
  readonly start: number;
  readonly tempo: Readonly<Record<Region, number>>;
  readonly priority: number;
  readonly tracks: readonly TrackHeader[];
}

export interface DrumRecord {
  readonly timbre: number;
  readonly volume: number;
  readonly key: number;
  readonly pan: number;
  readonly vibrato: number;
}

export function isBlankDrum({ timbre, volume, key, pan, vibrato }: DrumRecord): boolean {
  return (timbre | volume | key | pan | vibrato) === 0;
}

/** Where the bank's sounds are among a song's voices, or -1. */
export interface VoiceIndices {
  readonly timbres: readonly number[];
  readonly envelopes: readonly number[];
  readonly pcm: number;
  readonly pwm: number;
}

export const NO_VOICES: VoiceIndices = { timbres: [], envelopes: [], pcm: -1, pwm: -1 };

/** Everything that a request can reach. */
export interface Bank {
  /** A checksum of the file, by which an effect is known to be of the playing song's bank. */
  readonly id: number;
  readonly songs: readonly (Sound | null)[];
  readonly effects: readonly (Sound | null)[];
  /** One for every value of a byte, with stand-ins for those that the file lacks. */
  readonly timbres: readonly FmVoice[];
  /** A sequence's table number n is entry n - 1 here, for its 0 means none. */
  readonly envelopes: readonly Uint8Array[];
  readonly vibratos: readonly Uint8Array[];
  readonly kit: readonly DrumRecord[];
  readonly pcm: readonly (PcmSample | null)[];
  readonly pwm: readonly (PcmSample | null)[];
  readonly voices: VoiceIndices;
}

export interface V3Program extends Program {
  readonly driver: 'v3';
  readonly region: Region;
  readonly bank: Bank;
  /** The request number of the song or effect. */
  readonly request: number;
}

/** The song or effect that a request names, if the bank has it. */
export function soundOf({ songs, effects }: Bank, request: number): Sound | null {
  if (request < FIRST_EFFECT_REQUEST || request >= FIRST_COMMAND_REQUEST) return null;
  return (
    (request < FIRST_SONG_REQUEST ? effects[request - FIRST_EFFECT_REQUEST] : songs[request - FIRST_SONG_REQUEST]) ??
    null
  );
}
