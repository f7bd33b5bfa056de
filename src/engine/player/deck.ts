import type { ChipBus } from '../../chips/bus.ts';
import type { ChipDriver, Driver } from '../../songs/driver.ts';
import { createChipDriver, createNoteDriver } from '../../songs/drivers.ts';
import type { EventKind, EventSink } from '../../songs/events.ts';
import { ChannelStates } from '../transcriber/channel-states.ts';
import { Transcriber } from '../transcriber/transcriber.ts';
import { ChipTap } from './chip-tap.ts';
import type { PlayableSong } from './messages.ts';

/**
 * One driver, somewhere in a song. Unconnected it runs in silence, which is how it seeks. The player keeps two,
 * so that one can be wound to the next place while the other is heard.
 */
export class Deck implements EventSink {
  readonly driver: Driver;
  readonly chipDriver: ChipDriver | null = null;
  /** The song time of the next step. */
  seconds = 0;
  readonly #transcriber: Transcriber | null = null;
  readonly #tap: ChipTap | null = null;
  readonly #states = new ChannelStates();
  #sink: EventSink | null = null;

  constructor({ program, region }: PlayableSong) {
    if (program.driver === 'score') {
      this.driver = createNoteDriver(program, this);
    } else {
      this.#transcriber = new Transcriber(this, region);
      this.#tap = new ChipTap(this.#transcriber);
      this.chipDriver = createChipDriver(program, this.#tap);
      this.driver = this.chipDriver;
    }
  }

  rewind(): void {
    this.driver.start();
    this.#transcriber?.reset();
    this.#tap?.reset();
    this.#states.reset();
    this.seconds = 0;
  }

  step(): void {
    this.driver.step();
    this.#transcriber?.endStep();
    this.#tap?.strikeHeldKeys();
    this.seconds += this.driver.stepSeconds;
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

  transposeChips(semitones: number): void {
    this.#tap?.transpose(semitones);
  }

  emit(kind: EventKind, channel: number, a: number, b: number): void {
    this.#states.emit(kind, channel, a, b);
    this.#sink?.emit(kind, channel, a, b);
  }
}
