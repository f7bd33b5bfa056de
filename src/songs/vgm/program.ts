import type { Program } from '../song.ts';
import type { VoiceTable } from './voice-table.ts';

/** The data blocks of one type, end to end. */
export interface DataBank {
  readonly bytes: Uint8Array;
  /** Where each block begins, and then where the last one ends. */
  readonly bounds: Int32Array;
}

export interface LogLoop {
  readonly offset: number;
  /** The waits before it. */
  readonly time: number;
}

/** A log that has been walked once: from `start` to `end` it holds only whole commands of known sizes. */
export interface Log {
  /** The whole file, unpacked. */
  readonly bytes: Uint8Array;
  readonly version: number;
  readonly start: number;
  readonly end: number;
  readonly loop: LogLoop | null;
  /** The waits of one pass. */
  readonly duration: number;
  readonly frameWaits: number;
  readonly fmClock: number;
  /** By block type, $00-$3F. */
  readonly banks: readonly DataBank[];
}

/** The commands that begin a drum, by rising offset, and the General MIDI key of each. */
export interface DrumHints {
  readonly offsets: Int32Array;
  readonly keys: Uint8Array;
}

export interface VgmProgram extends Program, Log {
  readonly driver: 'vgm';
  readonly voices: VoiceTable;
  readonly drums: DrumHints;
}

export function isVgmProgram(program: Program): program is VgmProgram {
  return program.driver === 'vgm';
}
