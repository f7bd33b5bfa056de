import type { Note } from './notes.ts';

/** Enough of a channel to hear its rhythm in; they bound the work on a long or dense song. */
const MOST_NOTES = 1200;
const MOST_PAIRS = 200;

function likeness(first: Note, second: Note): number {
  if (first.key === second.key) return 2;
  return first.drum ? 0.25 : 1;
}

/** How strongly a song's rhythms come back after each number of ticks: the autocorrelation of its onsets. */
export class Repeats {
  readonly #strengths: Float64Array;

  constructor(notes: readonly Note[], longestLag: number) {
    this.#strengths = new Float64Array(Math.ceil(longestLag) + 2);
    const channels: Note[][] = [];
    for (const note of notes) {
      channels[note.channel] ??= [];
      if (channels[note.channel].length < MOST_NOTES) channels[note.channel].push(note);
    }
    for (const channel of channels) if (channel) this.#add(channel);
  }

  /** Where notes fall on whole frames, a lag of 6.5 shows as 6 half of the time and as 7 the other half. */
  at(lag: number): number {
    const whole = Math.floor(lag + 1e-6);
    const late = Math.max(0, lag - whole);
    const early = 1 - late;
    const below = this.#strength(whole);
    const above = this.#strength(whole + 1);
    return Math.min(below + above, (early * below + late * above) / Math.sqrt(Math.max(early, late)));
  }

  #strength(lag: number): number {
    return lag < this.#strengths.length ? this.#strengths[lag] : 0;
  }

  #add(notes: readonly Note[]): void {
    // A channel of few notes still has a say: the slow parts mark the bars.
    const weight = 1 / Math.sqrt(notes.length);
    for (let first = 0; first < notes.length; first++) {
      const last = Math.min(notes.length, first + MOST_PAIRS);
      for (let second = first + 1; second < last; second++) {
        const lag = Math.floor(notes[second].tick) - Math.floor(notes[first].tick);
        if (lag >= this.#strengths.length) break;
        this.#strengths[lag] += weight * likeness(notes[first], notes[second]);
      }
    }
  }
}
