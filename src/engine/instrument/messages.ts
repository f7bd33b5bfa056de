import type { Voice } from '../../voices/voice.ts';
import type { InstrumentMode, PartSettings } from './settings.ts';

/** What one finger does to one note, by MPE or key pressure. */
export interface Touch {
  /** Cents. */
  readonly bend: number;
  /** 0-127. */
  readonly pressure: number;
  /** 0-127; 64 leaves the voice as it is. */
  readonly timbre: number;
}

/** What the page tells the instrument. A note's `id` is the sender's, and tells apart notes on the same key. */
export type InstrumentMessage =
  | { readonly type: 'mode'; readonly mode: InstrumentMode }
  | { readonly type: 'tuning'; readonly cents: number }
  /** For the part's later notes; with `edit`, also for those that sound with the settings or voice it replaces. */
  | { readonly type: 'settings'; readonly part: number; readonly settings: PartSettings; readonly edit: boolean }
  | { readonly type: 'voice'; readonly part: number; readonly voice: Voice; readonly edit: boolean }
  | {
      readonly type: 'noteOn';
      readonly part: number;
      readonly id: number;
      readonly key: number;
      readonly velocity: number;
      readonly touch?: Touch;
    }
  | { readonly type: 'noteOff'; readonly part: number; readonly id: number; readonly key: number }
  | { readonly type: 'touch'; readonly part: number; readonly id: number; readonly touch: Touch }
  | { readonly type: 'bend'; readonly part: number; readonly cents: number }
  | { readonly type: 'pressure'; readonly part: number; readonly value: number }
  | { readonly type: 'control'; readonly part: number; readonly controller: number; readonly value: number }
  | { readonly type: 'silence' };

/** The length of the array that `Instrument.writeStatus` fills: a word for each chip channel in use. */
export const STATUS_SIZE = 128;
