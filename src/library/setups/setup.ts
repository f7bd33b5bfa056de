import { range } from '../../basics/integers.ts';
import { type InstrumentMode, PART_COUNT } from '../../engine/instrument/settings.ts';
import type { Mapping } from '../../midi/input/mapping.ts';
import type { Part } from '../../midi/input/part.ts';
import { sameData } from '../same-data.ts';
import type { KeptSong } from '../song-memory.ts';

export const MOST_NAME_LENGTH = 80;
export const MOST_MAPPINGS = 512;
export const MOST_ITEMS = 512;

/** All that decides what the keys do. */
export interface Setup {
  readonly name: string;
  /** At least one, in the order of their slots. */
  readonly parts: readonly Part[];
  /** The slot of the part that the editor shows. */
  readonly selected: number;
  readonly mode: InstrumentMode;
  /** Cents from A4 = 440 Hz. */
  readonly tuning: number;
  readonly mappings: readonly Mapping[];
  readonly genMdm: boolean;
  /** The effect sends, and the ports that songs go to. Their owners check them as they are applied. */
  readonly effects: unknown;
  readonly routing: unknown;
}

export interface SavedSetup {
  readonly id: string;
  readonly setup: Setup;
}

export interface SavedSong extends KeptSong {
  readonly id: string;
}

/** One step of a set list. What it leaves out stays as it is. */
export interface SetListItem {
  readonly id: string;
  readonly title: string;
  readonly setupId: string | null;
  readonly song: { readonly id: string; readonly title: string } | null;
}

export interface SetList {
  readonly id: string;
  readonly name: string;
  readonly items: readonly SetListItem[];
}

/** How the set list is stepped. It belongs to no set-up, since it must outlast each step. */
export interface StageSettings {
  readonly setListId: string | null;
  readonly itemId: string | null;
  /** The channel whose program changes choose an item. */
  readonly programs: number | 'any' | 'off';
  readonly mappings: readonly Mapping[];
}

export const DEFAULT_STAGE: StageSettings = { setListId: null, itemId: null, programs: 'off', mappings: [] };

/** What one tab was doing, for the next time it is loaded. */
export interface Session {
  readonly id: string;
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly setup: Setup;
  readonly stage: StageSettings;
}

export function selectedPart({ parts, selected }: Setup): Part {
  return parts.find(({ slot }) => slot === selected) ?? parts[0];
}

/** Undefined when all sixteen are taken. */
export function freeSlot({ parts }: Setup): number | undefined {
  return range(PART_COUNT).find((slot) => parts.every((part) => part.slot !== slot));
}

export function isSameButForName(a: Setup, b: Setup): boolean {
  return sameData({ ...a, name: '', selected: 0 }, { ...b, name: '', selected: 0 });
}
