import { Mixer } from '../../../src/engine/mixer.ts';
import { playable } from '../../../src/engine/player/messages.ts';
import { readReport } from '../../../src/engine/report.ts';
import { analyse } from '../../../src/engine/timeline/analyse.ts';
import { EventKind } from '../../../src/songs/events.ts';

export const RATE = 48_000;
const BLOCK = 128;

/** The audio thread's mixer with a song loaded, run by hand. */
export class Rig {
  events = [];
  report = null;
  frames = 0;
  mixer = new Mixer({ chip: 'ym3438', region: 'ntsc', lowPass: false }, RATE, (numbers) => {
    this.report = readReport(numbers.slice());
    this.events.push(...this.report.events);
  });

  constructor(song, ...messages) {
    this.timeline = analyse(song);
    this.send({ type: 'load', song: playable(song, this.timeline) }, ...messages);
  }

  get time() {
    return this.frames / RATE;
  }

  send(...messages) {
    for (const message of messages)
      this.mixer.handle({ type: 'player', message: typeof message === 'string' ? { type: message } : message });
    return this;
  }

  /** The song bus's left side for the next `seconds`. */
  run(seconds) {
    const samples = new Float32Array(Math.ceil((seconds * RATE) / BLOCK) * BLOCK);
    const unused = new Float32Array(BLOCK);
    for (let at = 0; at < samples.length; at += BLOCK, this.frames += BLOCK) {
      this.mixer.time = this.time;
      this.mixer.process(unused, unused, samples.subarray(at, at + BLOCK), unused);
    }
    return samples;
  }

  of(kind) {
    return this.events.filter((event) => event.kind === kind);
  }

  get keysStruck() {
    return this.of(EventKind.NoteOn).map(({ a }) => a);
  }

  /** The notes that are on, and any note-off that had no note. */
  get unmatched() {
    const counts = new Map();
    const faults = [];
    for (const { kind, channel, a } of this.events.filter((event) => event.kind <= EventKind.NoteOff)) {
      const note = `${channel}:${a}`;
      counts.set(note, (counts.get(note) ?? 0) + (kind === EventKind.NoteOn ? 1 : -1));
      if (counts.get(note) < 0) faults.push(`stray off ${note}`);
    }
    return [...faults, ...[...counts].filter(([, count]) => count > 0).map(([note]) => note)];
  }
}
