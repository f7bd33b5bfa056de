import type { SongEvent } from '../../engine/timeline/pass.ts';
import { ChannelStates } from '../../engine/transcriber/channel-states.ts';
import { EventKind } from '../../songs/events.ts';

/** Follows the player's events even while no port is open, so that one can join in the middle of a song. */
export class SongWatch {
  isPlaying = false;
  /** The time of the latest event, which is ahead of what is heard. */
  time = -Infinity;
  #nextClock = 0;
  readonly #states = new ChannelStates();

  follow({ kind, channel, a, b }: SongEvent, time: number): void {
    this.time = time;
    if (kind === EventKind.Play) this.#states.reset();
    if (kind === EventKind.Play || kind === EventKind.Halt) this.isPlaying = kind === EventKind.Play;
    if (kind === EventKind.Play || kind === EventKind.Clock) this.#nextClock = kind === EventKind.Play ? a : a + 1;
    this.#states.emit(kind, channel, a, b);
  }

  /** What the player would emit if it started here. */
  entrance(): SongEvent[] {
    const events: SongEvent[] = [{ kind: EventKind.Play, channel: 0, a: this.#nextClock, b: 0 }];
    this.#states.restate({ emit: (kind, channel, a, b) => events.push({ kind, channel, a, b }) });
    return events;
  }
}
