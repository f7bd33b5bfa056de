import type { PcmSample } from '../../chips/bus.ts';
import type { Region } from '../../chips/console.ts';
import type { FmVoice, PsgVoice } from '../../voices/voice.ts';
import type { Program } from '../song.ts';

/** A stream names an instrument with one byte. */
export const SLOT_COUNT = 256;

/** The FM chip's timer A paces samples and its timer B paces ticks. A stream may change both. */
export const TimerRegister = { AHigh: 0x24, ALow: 0x25, B: 0x26 } as const;
export const DEFAULT_TIMER_A = 1019;
export const DEFAULT_TIMER_B = 0xc9;

/** The length of a tick, in chip samples. */
export function tickLength(timerB: number): number {
  return 16 * (256 - timerB);
}

/** How long one byte of a sample lasts, in chip samples. */
export function byteLength(timerA: number): number {
  return 1024 - timerA;
}

/** Timer A after a write to the chip's first port. */
export function timerAAfter(timerA: number, register: number, value: number): number {
  if (register === TimerRegister.AHigh) return (value << 2) | (timerA & 3);
  return register === TimerRegister.ALow ? (timerA & ~3) | (value & 3) : timerA;
}

/** One slot of the pointer list, read as one type. */
export interface Instrument<Sound> {
  readonly slot: number;
  readonly sound: Sound;
  /** Its place in the song's voices, or -1. */
  readonly voice: number;
}

interface SampleInstrument extends Instrument<PcmSample> {
  /** False for a stand-in, which keeps its own rate whatever timer A says. */
  readonly timed: boolean;
}

export interface EchoProgram extends Program {
  readonly driver: 'echo';
  readonly region: Region;
  readonly isEffect: boolean;
  readonly stream: Uint8Array;
  /** A slot has no type of its own, so it may be in more than one of these. */
  readonly fm: readonly Instrument<FmVoice>[];
  readonly envelopes: readonly Instrument<PsgVoice>[];
  readonly samples: readonly SampleInstrument[];
  /** The values that the stream gives timer A, so that the driver can prepare its samples at each rate. */
  readonly sampleTimers: readonly number[];
}
