import { clamp } from '../../basics/clamp.ts';
import { isBlackKey, keyName } from '../../basics/key-names.ts';
import type { Span } from '../../engine/player/messages.ts';
import type { Timeline } from '../../engine/timeline/analyse.ts';
import { beatAt, secondsOfBeat } from '../../engine/timeline/bars.ts';
import type { Note } from '../../engine/timeline/notes.ts';
import { type Surface, themeColour } from '../controls/canvas.ts';
import { CHANNEL_COLOURS } from '../style/colours.ts';

export interface RollView {
  /** The song time at the playhead. */
  readonly seconds: number;
  readonly pixelsPerSecond: number;
  readonly audible: number;
  readonly isPlaying: boolean;
  readonly loops: boolean;
  readonly span: Span | null;
}

/** The playhead's place, as a share of the width. */
export const PLAYHEAD = 0.25;
const RULER_HEIGHT = 16;
const DRUM_HEIGHT = 4;
const MOST_DRUM_ROWS = 8;
const FEWEST_KEYS = 24;
/** The highest and lowest notes of a song are often stray ones. This share at each end is drawn at the edge. */
const STRAY_SHARE = 0.002;
/** Beats closer than this get no lines. */
const LEAST_BEAT_PIXELS = 10;
const FONT = '10px Inter, system-ui, sans-serif';

/** Draws a song's notes around the playhead. A frame costs the same whatever the song's length. */
export class RollPicture {
  readonly #timeline: Timeline;
  /** The notes that sound in each second. */
  readonly #bySecond: Note[][] = [];
  readonly #lowest: number;
  readonly #highest: number;
  readonly #drumRows: Map<number, number>;

  constructor(timeline: Timeline) {
    this.#timeline = timeline;
    for (const note of timeline.notes) {
      for (let second = Math.floor(note.start); second <= note.end; second++) {
        this.#bySecond[second] ??= [];
        this.#bySecond[second].push(note);
      }
    }
    const keys = Uint8Array.from(
      timeline.notes.filter(({ drum }) => !drum),
      ({ key }) => key,
    ).sort();
    const stray = Math.floor(keys.length * STRAY_SHARE);
    const [low, high] = keys.length > 0 ? [keys[stray], keys[keys.length - 1 - stray]] : [60, 60];
    const margin = Math.max(1, Math.ceil((FEWEST_KEYS - high + low) / 2));
    [this.#lowest, this.#highest] = [low - margin, high + margin];
    const drums = [...new Set(timeline.notes.filter(({ drum }) => drum).map(({ key }) => key))].sort((a, b) => a - b);
    this.#drumRows = new Map(
      drums.map((key, index) => [key, Math.floor(index * Math.min(1, MOST_DRUM_ROWS / drums.length))]),
    );
  }

  paint(surface: Surface, view: RollView): void {
    const { pen, width, height } = surface;
    const { seconds: length, loopSeconds } = this.#timeline;
    const [playhead, drumsTop] = [width * PLAYHEAD, height - this.#drumsHeight];
    const origin = playhead - view.seconds * view.pixelsPerSecond;
    pen.font = FONT;
    this.#paintKeys(surface, drumsTop);
    this.#paintPass(surface, view, origin, 0);
    // What comes after the end is the loop again.
    if (loopSeconds !== null && view.loops)
      this.#paintPass(surface, view, origin + (length - loopSeconds) * view.pixelsPerSecond, loopSeconds);
    if (view.span) {
      pen.fillStyle = themeColour('good');
      pen.globalAlpha = 0.12;
      pen.fillRect(
        origin + view.span.from * view.pixelsPerSecond,
        0,
        (view.span.to - view.span.from) * view.pixelsPerSecond,
        height,
      );
      pen.globalAlpha = 1;
    }
    this.#paintKeyNames(surface, drumsTop);
    pen.fillStyle = themeColour('text');
    pen.fillRect(Math.round(playhead), 0, 1, height);
  }

  get #drumsHeight(): number {
    return this.#drumRows.size === 0 ? 0 : Math.min(MOST_DRUM_ROWS, this.#drumRows.size) * DRUM_HEIGHT + 5;
  }

  #keyHeight(drumsTop: number): number {
    return (drumsTop - RULER_HEIGHT) / (this.#highest - this.#lowest + 1);
  }

  #topOf(key: number, drumsTop: number): number {
    return RULER_HEIGHT + (this.#highest - clamp(key, this.#lowest, this.#highest)) * this.#keyHeight(drumsTop);
  }

  #paintKeys({ pen, width, height }: Surface, drumsTop: number): void {
    pen.fillStyle = themeColour('panel');
    pen.fillRect(0, 0, width, RULER_HEIGHT);
    pen.fillRect(0, drumsTop, width, height - drumsTop);
    pen.globalAlpha = 0.55;
    for (let key = Math.max(0, this.#lowest); key <= this.#highest; key++) {
      if (!isBlackKey(key)) pen.fillRect(0, this.#topOf(key, drumsTop), width, this.#keyHeight(drumsTop));
    }
    pen.globalAlpha = 1;
  }

  #paintKeyNames({ pen }: Surface, drumsTop: number): void {
    for (let key = 12 * Math.ceil(this.#lowest / 12); key < this.#highest; key += 12) {
      const bottom = Math.max(RULER_HEIGHT + 12, this.#topOf(key, drumsTop) + this.#keyHeight(drumsTop));
      pen.fillStyle = themeColour('well');
      pen.fillRect(0, bottom - 11, 22, 11);
      pen.fillStyle = themeColour('muted');
      pen.fillText(keyName(key), 4, bottom - 2);
    }
  }

  /** The song from `begin` to its end, with its second 0 at `origin`. */
  #paintPass(surface: Surface, view: RollView, origin: number, begin: number): void {
    const from = Math.max(begin, -origin / view.pixelsPerSecond);
    const to = Math.min(this.#timeline.seconds, (surface.width - origin) / view.pixelsPerSecond);
    if (to < from) return;
    this.#paintBeats(surface, view, origin, { from, to });
    for (let second = Math.floor(from); second <= to; second++) {
      for (const note of this.#bySecond[second] ?? []) {
        const isFirstSight = second === Math.floor(from) || note.start >= second;
        if (isFirstSight && note.start >= begin - 1e-3) this.#paintNote(surface, view, origin, note);
      }
    }
    surface.pen.globalAlpha = 1;
  }

  #paintBeats({ pen, height }: Surface, { pixelsPerSecond }: RollView, origin: number, { from, to }: Span): void {
    const timeline = this.#timeline;
    const [first, last] = [Math.ceil(beatAt(timeline, from) - 0.05), beatAt(timeline, to) - 0.05];
    const isCrowded = (last - first) * LEAST_BEAT_PIXELS > (to - from) * pixelsPerSecond;
    for (let beat = first; beat < last && !isCrowded; beat++) {
      const [x, isBar] = [origin + secondsOfBeat(timeline, beat) * pixelsPerSecond, beat % timeline.beatsPerBar === 0];
      pen.fillStyle = themeColour(isBar ? 'line' : 'panel');
      pen.fillRect(x, isBar ? 0 : RULER_HEIGHT, 1, height);
      pen.fillStyle = themeColour('muted');
      if (isBar) pen.fillText(String(beat / timeline.beatsPerBar + 1), x + 5, 12);
    }
    if (timeline.loopSeconds === null) return;
    const x = origin + timeline.loopSeconds * pixelsPerSecond;
    pen.fillStyle = themeColour('cool');
    pen.fillRect(x, 0, 1, height);
    pen.fillText('loop', x + 24, 12);
  }

  #paintNote({ pen, width, height }: Surface, view: RollView, origin: number, note: Note): void {
    const [left, right] = [origin + note.start * view.pixelsPerSecond, origin + note.end * view.pixelsPerSecond];
    const [playhead, drumsTop, isHeard] = [
      width * PLAYHEAD,
      height - this.#drumsHeight,
      (view.audible >> note.channel) & 1,
    ];
    const sounds = view.isPlaying && isHeard && left <= playhead && right > playhead;
    pen.globalAlpha = sounds ? 1 : isHeard ? (right <= playhead ? 0.45 : 0.85) : 0.12;
    pen.fillStyle = sounds ? '#fff' : CHANNEL_COLOURS[note.channel];
    if (note.drum) {
      pen.fillRect(left, height - 2 - ((this.#drumRows.get(note.key) ?? 0) + 1) * DRUM_HEIGHT, 4, DRUM_HEIGHT - 1);
    } else {
      pen.fillRect(
        left,
        this.#topOf(note.key, drumsTop),
        Math.max(2, right - left - 1),
        Math.max(2.5, this.#keyHeight(drumsTop) - 0.5),
      );
    }
  }
}
