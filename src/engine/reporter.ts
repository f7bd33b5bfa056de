import { LANE_COUNT } from '../chips/bus.ts';
import type { EventKind } from '../songs/events.ts';
import type { Instrument } from './instrument/instrument.ts';
import { STATUS_SIZE } from './instrument/messages.ts';
import type { Player } from './player/player.ts';
import type { EventOutlet } from './player/song-sound.ts';
import { EVENT_FIELDS, EVENTS_AT, EVENTS_PER_REPORT, Field, REPORT_SIZE, STATUS_AT } from './report.ts';

const REPORT_SECONDS = 0.01;

/** Gathers what the page needs to know into one array, and posts it whenever there is news. */
export class Reporter implements EventOutlet {
  /** The audio-clock time of the song's next sample, and the length of one. */
  time = 0;
  sampleSeconds = 0;
  readonly #numbers = new Float64Array(REPORT_SIZE);
  readonly #status = new Int32Array(STATUS_SIZE);
  readonly #post: (numbers: Float64Array) => void;
  private lastPosted = Number.NEGATIVE_INFINITY;
  #handled = 0;

  /** `post` must copy the numbers before it returns. */
  constructor(post: (numbers: Float64Array) => void) {
    this.#post = post;
  }

  countMessage(): void {
    this.#handled++;
  }

  push(samplesAhead: number, kind: EventKind, channel: number, a: number, b: number): void {
    const numbers = this.#numbers;
    if (numbers[Field.EventCount] === EVENTS_PER_REPORT) this.#flush(true);
    const at = EVENTS_AT + numbers[Field.EventCount]++ * EVENT_FIELDS;
    numbers[at] = this.time + samplesAhead * this.sampleSeconds;
    numbers[at + 1] = kind;
    numbers[at + 2] = channel;
    numbers[at + 3] = a;
    numbers[at + 4] = b;
  }

  /** After each block. Events leave at once; the rest goes a hundred times a second, and only while it changes. */
  endBlock(player: Player, instrument: Instrument): void {
    const numbers = this.#numbers;
    const hasEvents = numbers[Field.EventCount] > 0;
    if (!hasEvents && this.time - this.lastPosted < REPORT_SECONDS) return;
    const wasMoving = numbers[Field.IsPlaying] + numbers[Field.IsSeeking] > 0;
    const statusChanged = instrument.writeStatus(this.#status);
    const hasNews = hasEvents || wasMoving || statusChanged || numbers[Field.Handled] !== this.#handled;
    if (!hasNews) return;
    numbers[Field.Handled] = this.#handled;
    numbers.set(this.#status, STATUS_AT);
    this.#describe(player);
    this.lastPosted = this.time;
    this.#flush(false);
  }

  #describe({ transport, sound }: Player): void {
    if (!transport) return;
    const numbers = this.#numbers;
    const { clock } = transport.decks.live;
    numbers[Field.Time] = this.time + transport.present * this.sampleSeconds;
    numbers[Field.Tick] = clock.tick + (transport.seconds - clock.seconds) * clock.tickRate;
    numbers[Field.TickRate] = clock.tickRate;
    numbers[Field.IsPlaying] = transport.isPlaying ? 1 : 0;
    numbers[Field.IsSeeking] = transport.isSeeking ? 1 : 0;
    for (let channel = 0; channel < LANE_COUNT; channel++) numbers[Field.Peaks + channel] = sound.takePeak(channel);
  }

  #flush(hasMore: boolean): void {
    this.#numbers[Field.HasMore] = hasMore ? 1 : 0;
    this.#post(this.#numbers);
    this.#numbers[Field.EventCount] = 0;
  }
}
