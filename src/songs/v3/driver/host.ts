import type { Region } from '../../../chips/console.ts';
import type { DriverOutput } from '../../driver.ts';
import type { Bank, Sound } from '../program.ts';
import type { Clock } from './clock.ts';
import type { Fade } from './fade.ts';
import type { Track } from './track.ts';

/** What a track needs of the driver. */
export interface Host {
  readonly out: DriverOutput;
  readonly region: Region;
  readonly clock: Clock;
  /** The sound whose listing is on show, if any. */
  readonly listed: Sound | null;
  communication: number;
  /** Commands and ticks run so far, by which a loader can tell a song that costs too much. */
  work: number;
  request(number: number, bank: Bank): void;
  trackEnded(track: Track): void;
}

/** The music or the effects: a track for each lane, and the masters that they share. */
export interface Side {
  readonly tracks: Track[];
  /** Null for the effects. */
  readonly fade: Fade | null;
  volume: number;
  transposition: number;
}
