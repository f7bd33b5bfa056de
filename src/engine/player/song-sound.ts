import { SoundBoard } from '../../chips/board.ts';
import type { ConsoleModel, SoundSource } from '../../chips/console.ts';
import { EventKind, type EventSink } from '../../songs/events.ts';
import { Instrument } from '../instrument/instrument.ts';
import { dampChips, hushChips, releaseChips } from './hush.ts';
import type { PlayableSong } from './messages.ts';
import { NoteSound } from './note-sound.ts';

/** Takes a player's events, each this many chip samples after the next sample to be rendered. */
export interface EventOutlet {
  push(samplesAhead: number, kind: EventKind, channel: number, a: number, b: number): void;
}

/** Where a song comes out: its own console or synth, and the outlet for its events, all at the same moment. */
export class SongSound implements EventSink, SoundSource {
  readonly board: SoundBoard;
  /** Null for a chip song. */
  notes: NoteSound | null = null;
  readonly #outlet: EventOutlet | null;
  #instrument: Instrument | null = null;
  #model: ConsoleModel;
  #muted = 0;
  #samplesAhead = 0;

  constructor(model: ConsoleModel, outlet: EventOutlet | null) {
    this.#model = model;
    this.#outlet = outlet;
    this.board = new SoundBoard(model);
  }

  /** The region stays the song's own. */
  setModel(model: ConsoleModel): void {
    this.#model = { ...model, region: this.#model.region };
    this.board.setModel(this.#model);
    this.#instrument?.setModel(this.#model);
  }

  /** Building it takes several audio blocks, so a live player has that done before anything sounds. */
  prepareInstrument(): Instrument {
    this.#instrument ??= new Instrument(this.#model);
    return this.#instrument;
  }

  load({ program, region, voices }: PlayableSong): void {
    this.silence();
    this.#model = { ...this.#model, region };
    this.setModel(this.#model);
    this.notes = null;
    if (program.driver !== 'score') return;
    this.notes = new NoteSound(this.prepareInstrument(), voices);
    this.notes.setMuted(this.#muted);
  }

  /** What follows happens this many samples after the next one to be rendered. */
  aim(samplesAhead: number): void {
    this.#samplesAhead = samplesAhead;
    this.board.beginStep(samplesAhead);
  }

  emit(kind: EventKind, channel: number, a: number, b: number): void {
    this.#outlet?.push(this.#samplesAhead, kind, channel, a, b);
    if (kind <= EventKind.Shape) this.notes?.schedule(this.#samplesAhead, kind, channel, a, b);
  }

  /** Lets the chips ring out. A note song's notes end by their own events. */
  release(): void {
    if (!this.notes) releaseChips(this.board);
  }

  /** Ends the chips' notes, so that none rings on into another part of the song. Samples play out. */
  damp(): void {
    if (!this.notes) dampChips(this.board);
  }

  hush(): void {
    if (this.notes) this.notes.scheduleHush(this.#samplesAhead);
    else hushChips(this.board);
  }

  /** Now, and with whatever is waiting. */
  silence(): void {
    this.board.reset();
    this.board.setMuted(this.#muted);
    this.notes?.silence();
  }

  setMuted(mask: number): void {
    this.#muted = mask;
    this.board.setMuted(mask);
    this.notes?.setMuted(mask);
  }

  takePeak(channel: number): number {
    return this.notes ? this.notes.takePeak(channel) : this.board.takePeak(channel);
  }

  render(left: Float32Array, right: Float32Array, start: number, count: number): void {
    this.board.render(left, right, start, count);
    if (this.notes) this.notes.render(left, right, start, count);
    else this.#instrument?.render(left, right, start, count);
  }
}
