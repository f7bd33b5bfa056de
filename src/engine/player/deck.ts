import type { ChipBus } from '../../chips/bus.ts';
import type { ChipDriver, Driver, HostControl } from '../../songs/driver.ts';
import { createChipDriver, createNoteDriver } from '../../songs/drivers.ts';
import type { EventKind, EventSink } from '../../songs/events.ts';
import { ChannelStates } from '../transcriber/channel-states.ts';
import { Transcriber } from '../transcriber/transcriber.ts';
import { BeatClock } from './beat-clock.ts';
import { ChipTap } from './chip-tap.ts';
import type { PlayableSong } from './messages.ts';

/**
 * One driver, somewhere in a song. Unconnected it runs in silence, which is how it seeks. The player keeps two,
 * so that one can be wound to the next place while the other is heard.
 */
export class Deck implements EventSink {
  readonly chipDriver: ChipDriver | null = null;
  /** The song time of the next step. */
  seconds = 0;
  /** The driver's own figures, as of its last step. */
  tick = 0;
  tickRate = 1;
  stepSeconds = 0;
  finished = false;
  /** The most ticks that one step has advanced at this rate. A chip driver hurries by running some frames twice. */
  longestStride = 0;
  /** Whether a game's pause or speed-up may have parted `seconds` from the song's own time. */
  hasStrayed = false;
  readonly clock: BeatClock;
  readonly #noteDriver: Driver | null = null;
  readonly #transcriber: Transcriber | null = null;
  readonly #tap: ChipTap | null = null;
  readonly #states = new ChannelStates();
  #sink: EventSink | null = null;

  constructor(song: PlayableSong) {
    const { program, region } = song;
    this.clock = new BeatClock(song);
    if (program.driver === 'score') {
      this.#noteDriver = createNoteDriver(program, this);
    } else {
      this.#transcriber = new Transcriber(this, region);
      this.#tap = new ChipTap(this.#transcriber);
      this.chipDriver = createChipDriver(program, this.#tap);
    }
    this.#readDriver();
    this.clock.rewind(this);
  }

  rewind(): void {
    this.chipDriver?.start();
    this.#noteDriver?.start();
    this.#transcriber?.reset();
    this.#tap?.reset();
    this.#states.reset();
    this.seconds = 0;
    this.#readDriver();
    this.longestStride = 0;
    this.hasStrayed = false;
    this.clock.rewind(this);
  }

  step(): void {
    this.chipDriver?.step();
    this.#noteDriver?.step();
    this.#transcriber?.endStep();
    this.#tap?.strikeHeldKeys();
    this.#readDriver();
    this.seconds += this.stepSeconds;
    this.clock.follow(this);
  }

  /** From here on the deck is heard. The board and the sink first learn the state that they have missed. */
  connect(board: ChipBus, sink: EventSink): void {
    this.#sink = sink;
    this.#tap?.connect(board);
    this.#states.restate(sink);
  }

  disconnect(): void {
    this.#sink = null;
    this.#tap?.disconnect();
  }

  control(name: HostControl, value: number): void {
    this.hasStrayed ||= name === 'pause' || name === 'speedUp';
    this.chipDriver?.control(name, value);
  }

  transposeChips(semitones: number): void {
    this.#tap?.transpose(semitones);
  }

  emit(kind: EventKind, channel: number, a: number, b: number): void {
    this.#states.emit(kind, channel, a, b);
    this.#sink?.emit(kind, channel, a, b);
  }

  /** V8 boxes a fraction that is read, at one place in the code, from more than four classes. There are five drivers. */
  #readDriver(): void {
    const chips = this.chipDriver;
    const notes = this.#noteDriver;
    if (chips) {
      const stride = (chips.tick - this.tick) | 0;
      this.longestStride = chips.tickRate === this.tickRate ? Math.max(this.longestStride, stride) : 0;
      this.tick = chips.tick;
      this.tickRate = chips.tickRate;
      this.stepSeconds = chips.stepSeconds;
      this.finished = chips.finished;
    } else if (notes) {
      this.tick = notes.tick;
      this.tickRate = notes.tickRate;
      this.stepSeconds = notes.stepSeconds;
      this.finished = notes.finished;
    }
  }
}
