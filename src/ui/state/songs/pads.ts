import { signal } from '@lit-labs/signals';
import type { Item } from '../../../jobs/collection.ts';
import type { Pad } from '../../work/song-worker.ts';
import { songWorker } from '../../work/songs.ts';
import { addTrigger } from '../learnable.ts';
import { notify } from '../notices.ts';
import { playback } from './playback.ts';
import { isSameItem } from './song.ts';

const MOST_PADS = 256;

/** The sound effects that can be fired. A learnt key goes by a pad's place. */
export const pads = signal<readonly Pad[]>([]);

/** The effects among these items, ready to be fired over the open song. One more than fit, to show that there are more. */
export async function loadPads(collection: number, items: readonly Item[]): Promise<Pad[]> {
  const effects = items.filter(({ kind }) => kind === 'effect').slice(0, MOST_PADS + 1);
  if (effects.length === 0) return [];
  return songWorker().call('loadEffects', collection, effects, { region: playback.song.get()?.region });
}

export function setPads(all: readonly Pad[]): void {
  pads.set(all.slice(0, MOST_PADS));
  if (all.length > MOST_PADS) notify({ text: `There are ${MOST_PADS} pads, so some of the effects have none.` });
}

/** A newer copy of an effect takes its pad, and the others go at the end, so no pad ever moves. */
export function addPads(added: readonly Pad[]): void {
  const all = pads.get().map((old) => added.find(({ item }) => isSameItem(item, old.item)) ?? old);
  setPads([...all, ...added.filter((pad) => !all.includes(pad))]);
}

export function firePad(index: number): void {
  const pad = pads.get()[index];
  if (pad) void playback.fire(pad.song);
}

for (let index = 0; index < MOST_PADS; index++) {
  addTrigger(`song.pad.${index}`, `Effect pad ${index + 1}`, () => firePad(index));
}
