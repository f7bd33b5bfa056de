import { signedByte } from '../../basics/integers.ts';
import type { PcmSample } from '../../chips/bus.ts';
import type { Region } from '../../chips/console.ts';
import type { Program, SongKind } from '../song.ts';
import type { Rules } from './variants/rules.ts';

export const REST = 0x80;
export const FIRST_NOTE = 0x81;
export const FIRST_FLAG = 0xe0;

/** The drivers name a channel by the bits that address it on its chip; FM1-FM6 are 0, 1, 2, 4, 5 and 6. */
export const Code = { Fm3: 2, Fm6: 6, Psg1: 0x80, Psg3: 0xc0, Noise: 0xe0 } as const;

export type TrackKind = 'fm' | 'psg' | 'dac' | 'pwm';

export interface Channel {
  readonly kind: TrackKind;
  readonly code: number;
  readonly lane: number;
}

export interface TrackHeader extends Channel {
  /** Offset of its first event in the data. */
  readonly start: number;
  readonly transposition: number;
  readonly volume: number;
  readonly modulationControl: number;
  readonly envelope: number;
}

export interface Header {
  readonly kind: SongKind;
  readonly size: number;
  /** As written: an address, or an offset from the header. */
  readonly voicePointer: number;
  readonly divider: number;
  readonly tempo: number;
  readonly tracks: readonly TrackHeader[];
}

/** Track data, and what it takes to follow its pointers. */
export interface Bytecode {
  readonly rules: Rules;
  readonly data: Uint8Array;
  /** The Z80 address of `data[0]`. Drivers with relative pointers ignore it. */
  readonly base: number;
}

/** How a sound behaves when a game asks for it. */
export interface Conduct {
  /** An effect below the priority of the one playing is dropped. From $80 it always plays and holds nothing off. */
  readonly priority: number;
  /** It plays under other effects, and comes back when they end. */
  readonly background: boolean;
  /**
   * What a second request does: `extend` lets a continuous effect go round again, `wait` drops it until the effect
   * re-arms itself, `rise` plays it a semitone higher, and `rev` keeps the spin-dash count that any other effect clears.
   */
  readonly again: 'restart' | 'extend' | 'wait' | 'rise' | 'rev';
  /** Played in its place every other time, as rings change sides. */
  readonly twin: SmpsProgram | null;
  /** The main tempo while sped up, where the game has a table of them. */
  readonly fastTempo: number | null;
  /** Whether a driver that makes up for PAL's slower frames does so for this song. */
  readonly keepsPace: boolean;
}

export interface SmpsProgram extends Program, Bytecode {
  readonly driver: 'smps';
  readonly region: Region;
  readonly header: Header;
  /** Added to offsets that are shown, so that those of a song in a ROM are ROM addresses. */
  readonly origin: number;
  /** Tells a sound from others after it has been copied to another thread. */
  readonly fingerprint: number;
  readonly conduct: Conduct;
  /** 25 bytes each. The first `listedVoices` are the song's FM voices; the rest is whatever a stray index finds. */
  readonly voices: Uint8Array;
  readonly listedVoices: number;
  /** Where in `voices` each index of the voice flag leads; one that names another song is song × 256 + index. */
  readonly voiceSlots: ReadonlyMap<number, number>;
  /** The index among the song's `voices` of each `Track.psgSound` that it plays. */
  readonly psgVoices: ReadonlyMap<number, number>;
  /** Envelope 1 comes first. */
  readonly volumeEnvelopes: readonly (Uint8Array | null)[];
  readonly modulationEnvelopes: readonly Uint8Array[];
  /** By note byte. */
  readonly samples: ReadonlyMap<number, PcmSample>;
}

/** Whether pointers are little-endian Z80 addresses. The 68000 drivers have big-endian offsets. */
export function usesAddresses({ jumpBias }: Rules): boolean {
  return jumpBias === null;
}

/** What turns the pointers of the header at `headerAt` into offsets in the data. */
export function pointerShift(rules: Rules, base: number, headerAt: number): number {
  return usesAddresses(rules) ? -base : headerAt;
}

/** The offset that the pointer at `at` of a track leads to. It may lie outside the data. */
export function jumpTarget({ rules, data, base }: Bytecode, at: number): number {
  if (rules.jumpBias === null) return (data[at] | (data[at + 1] << 8)) - base;
  return at + rules.jumpBias + ((signedByte(data[at]) << 8) | data[at + 1]);
}
