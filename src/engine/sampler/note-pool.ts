import type { KeyGroup } from '../../voices/sampled.ts';
import { SamplerChannel } from './channel.ts';
import { Note } from './note.ts';

/** As many as the Saturn has, and twice the DS. */
export const POLYPHONY = 32;
/** The rest are for stolen notes to fade out in. */
const POOL_SIZE = 2 * POLYPHONY;

/** The sampler's notes, built once. Those in use come first. */
export class NotePool {
  readonly notes: Note[];
  /** How many are in use. A note that has freed itself counts until the next `sweep`. */
  count = 0;

  constructor() {
    const nobody = new SamplerChannel();
    this.notes = Array.from({ length: POOL_SIZE }, () => new Note(nobody));
  }

  /** A note to start, after stealing what its key group and the polyphony demand. */
  take(channel: SamplerChannel, group: KeyGroup | null, serial: number): Note {
    if (group) this.#makeRoom(group.limit, channel, group.id, serial);
    this.#makeRoom(POLYPHONY, null, 0, -1);
    this.sweep();
    if (this.count < POOL_SIZE) return this.notes[this.count++];
    let index = 0;
    while (!this.notes[index].stolen) index++;
    return this.notes[index];
  }

  /** Keeps the order, so that the mix adds up the same way however it is cut into blocks. */
  sweep(): void {
    let kept = 0;
    for (let index = 0; index < this.count; index++) {
      const note = this.notes[index];
      if (note.zone === null) continue;
      this.notes[index] = this.notes[kept];
      this.notes[kept++] = note;
    }
    this.count = kept;
  }

  /** With a channel, looks only at one of its groups, and spares the other zones of the key being struck. */
  #makeRoom(limit: number, channel: SamplerChannel | null, group: number, serial: number): void {
    let sounding = 0;
    let victim: Note | null = null;
    for (let index = 0; index < this.count; index++) {
      const note = this.notes[index];
      if (note.zone === null || note.stolen || note.serial === serial) continue;
      if (channel && (note.channel !== channel || note.zone.group?.id !== group)) continue;
      sounding++;
      if (victim === null || note.yieldsTo(victim)) victim = note;
    }
    if (sounding >= limit) victim?.steal();
    if (sounding > limit) this.#makeRoom(limit, channel, group, serial);
  }
}
