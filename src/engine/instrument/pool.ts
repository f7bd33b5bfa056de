import type { ConsoleModel, SoundSource } from '../../chips/console.ts';
import { Chip, type Tuning } from './chip.ts';
import { Note, type Strike } from './note.ts';
import { consoleRack, extendedRack, type Rack, type Shelf, shelfFor } from './rack.ts';
import type { InstrumentMode } from './settings.ts';
import { Phase, type Slot } from './slot.ts';

/**
 * Far more than 48 voices need. A chip is lent to one channel at a time, which gives each part its own LFO and any
 * pan, and a stolen note can die away on its chip while the new one starts on another. Idle chips are skipped.
 */
const EXTENDED_CHIPS = 24;

/**
 * How well a free slot suits a note; the lowest is taken. Its chip may already play for the same channel, pan and LFO,
 * be unused, or play for another; or the slot's last note may still be dying away.
 */
const Fit = { Shared: 0, Empty: 1, Foreign: 2, Waiting: 3, None: 4 } as const;

function fitOf(slot: Slot, note: Note): number {
  const { chip } = slot;
  if (slot.phase !== Phase.Free || slot.isLentOut) return Fit.None;
  if (slot.isDamping) return Fit.Waiting;
  if (chip.users === 0) return Fit.Empty;
  const lfoSuits = chip.lfo === null || note.lfo === null || chip.lfo === note.lfo;
  return chip.owner === note.channel && chip.pan === note.pan && lfoSuits ? Fit.Shared : Fit.Foreign;
}

function bestFreeSlot({ slots }: Shelf, note: Note): Slot | null {
  let best: Slot | null = null;
  let bestFit: number = Fit.None;
  for (let index = 0; index < slots.length && bestFit > Fit.Shared; index++) {
    const fit = fitOf(slots[index], note);
    if (fit >= bestFit) continue;
    best = slots[index];
    bestFit = fit;
  }
  return best;
}

/** On a full shelf, cuts a releasing note, else one held by a pedal, else a keyed one; of those, the oldest. */
function makeRoom({ slots, limit }: Shelf, serial: number): void {
  let victim: Slot | null = null;
  let taken = 0;
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index];
    if (slot.phase !== Phase.Free || slot.isLentOut) taken++;
    if (slot.phase === Phase.Free || slot.note.serial === serial) continue;
    if (!victim || (slot.phase - victim.phase || slot.note.serial - victim.note.serial) < 0) victim = slot;
  }
  if (taken >= limit) victim?.cut();
}

/** All of an instrument's chips, and which of their channels gets each note. */
export class Pool implements SoundSource {
  readonly tuning: Tuning;
  /** The first `count` are the slots that play a note or are damping one. */
  readonly busy: Slot[];
  count = 0;
  mode: InstrumentMode = 'extended';
  readonly #chips: readonly Chip[];
  readonly #console: Rack;
  readonly #extended: Rack;
  /** Stands in for a note while its slot is being chosen. */
  readonly #trial = new Note();

  constructor(model: ConsoleModel) {
    this.tuning = { region: model.region, cents: 0 };
    this.#chips = Array.from({ length: 1 + EXTENDED_CHIPS }, (_, index) => new Chip(index, model, this.tuning));
    this.#console = consoleRack(this.#chips[0]);
    this.#extended = extendedRack(this.#chips.slice(1));
    this.busy = [this.#console, this.#extended].flatMap((rack) => Object.values(rack).flatMap(({ slots }) => slots));
  }

  get isIdle(): boolean {
    for (let index = 0; index < this.#chips.length; index++) if (this.#chips[index].isAwake) return false;
    return true;
  }

  setModel(model: ConsoleModel): void {
    this.tuning.region = model.region;
    for (const chip of this.#chips) chip.board.setModel(model);
  }

  /** Gives each copy of a strike a slot. */
  play(strike: Strike): void {
    const shelf = shelfFor(this.mode === 'console' ? this.#console : this.#extended, strike.sound);
    strike.copies = Math.min(strike.copies, shelf.limit);
    for (let copy = 0; copy < strike.copies; copy++) {
      this.#trial.begin(strike, copy);
      makeRoom(shelf, strike.serial);
      const slot = bestFreeSlot(shelf, this.#trial);
      if (!slot) return;
      slot.note.begin(strike, copy);
      this.#occupy(slot);
    }
  }

  /** Runs every note `samples` on. */
  update(samples: number): void {
    let kept = 0;
    for (let index = 0; index < this.count; index++) {
      const slot = this.busy[index];
      slot.listed = slot.update(samples);
      if (slot.listed) this.busy[kept++] = slot;
      else slot.chip.users--;
    }
    this.count = kept;
  }

  silence(): void {
    for (let index = 0; index < this.count; index++) this.busy[index].forget();
    this.count = 0;
    for (let index = 0; index < this.#chips.length; index++) this.#chips[index].reset();
  }

  render(left: Float32Array, right: Float32Array, start: number, count: number): void {
    for (let index = 0; index < this.#chips.length; index++) {
      if (this.#chips[index].isAwake) this.#chips[index].render(left, right, start, count);
    }
  }

  #occupy(slot: Slot): void {
    const { chip, note } = slot;
    slot.phase = Phase.Keyed;
    if (slot.isBorrowing) slot.borrows?.cut();
    if (!slot.listed) {
      slot.listed = true;
      this.busy[this.count++] = slot;
      chip.lend(note.channel, note.pan);
    }
    chip.lfo = note.lfo ?? chip.lfo;
  }
}
